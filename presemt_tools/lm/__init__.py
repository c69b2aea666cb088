"""Estimate and query n-gram language models. Only `query` is for run time; the rest needs NumPy."""
