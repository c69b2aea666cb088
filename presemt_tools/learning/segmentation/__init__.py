"""Learning the stems and affixes of a language that has no tagger."""
