"""ssel, first half: the order of phrases, and of the words that change places inside them."""
