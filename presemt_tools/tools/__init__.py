"""What is done with a built pair: calling it from Python, and teaching, serving, scoring, explaining and sharing it."""
