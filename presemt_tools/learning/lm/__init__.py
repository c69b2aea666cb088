"""Estimating n-gram language models, as KenLM binaries."""
