"""pmg's second look at a tagger's analyses, learned from what the sentence pairs' other side shows."""
