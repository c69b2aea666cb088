"""Compiling the run time with Cython. setup.py loads this package alone, so it imports nothing else of ours."""
