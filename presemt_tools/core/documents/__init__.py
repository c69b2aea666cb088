"""Translators' files. Each format gives segments with inline codes, and takes their translations back."""
