"""Translation equivalent selection: word choice (tdis) and word order (tord)."""
