"""The stream between stages: its parts, reader, writer and filter loop."""
