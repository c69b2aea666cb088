"""Pairing the sentences of two translated documents."""
