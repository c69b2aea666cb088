"""Querying n-gram language models."""
