"""pmg: from text to tagged words and phrases."""
