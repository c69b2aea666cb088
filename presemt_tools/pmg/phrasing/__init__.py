"""From tagged words to phrases: pmg, and the target-side chunker."""
