"""Hierarchical phrase alignment and pattern-based transfer, after Imamura: `ssel --method patterns`."""
