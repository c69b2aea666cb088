"""Extracting constructions from the aligned sentence pairs."""
