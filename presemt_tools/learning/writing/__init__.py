"""Learning how a language is written, from its sentences, dictionary and text."""
