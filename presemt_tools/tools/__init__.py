"""What is done with a built pair: scoring, explaining and sharing it."""
