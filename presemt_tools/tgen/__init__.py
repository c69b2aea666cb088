"""Token generation (tgen): word forms, the final choice and the finished text."""
