"""A built pair: its files, and the stages that it makes."""
