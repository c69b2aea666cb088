"""xfer: Apertium's structural transfer rules, under greedy or optimal coverage."""
