"""Learning the word forms and habits of tgen."""
