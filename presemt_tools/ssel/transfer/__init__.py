"""ssel, second half: from source words to weighted target readings."""
