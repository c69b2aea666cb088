"""Comparing two translations of a text: which lines changed, and whether the difference is significant."""
