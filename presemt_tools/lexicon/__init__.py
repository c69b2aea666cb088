"""Bilingual dictionaries: readers, the compiled trie and unknown words."""
