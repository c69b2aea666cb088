"""Estimate and query n-gram language models. Only `query` and `automaton` are for run time; the rest needs NumPy."""
