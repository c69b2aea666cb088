"""Edges that need no knowledge of either language: words as the sentence pairs have them, and jumps between them."""
