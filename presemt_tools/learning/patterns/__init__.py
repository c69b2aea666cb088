"""Imamura's hierarchical phrase alignment, and the transfer patterns that it gives."""
