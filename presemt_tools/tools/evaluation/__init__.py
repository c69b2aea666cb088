"""Scores, and the tuning of weights against them."""
