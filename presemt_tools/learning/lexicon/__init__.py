"""Compiling the dictionaries into one, and learning to respell unknown words."""
