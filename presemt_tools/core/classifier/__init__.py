"""The log-linear classifier behind most choices on edges of lemmas. A `clue` is a binary feature of the context."""
