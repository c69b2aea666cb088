"""Counting the corpus for tdis and tord."""
