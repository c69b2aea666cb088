"""Translating documents, whose formats are in core/documents."""
