"""The log-linear classifier behind most choices on edges of lemmas."""
