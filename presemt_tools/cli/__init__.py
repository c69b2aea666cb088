"""One module per command. Its docstring is its usage."""
