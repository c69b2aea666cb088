"""Learning the taggers and phrasers of pmg."""
