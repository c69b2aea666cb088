"""The compiled dictionary, and guesses for the words that it lacks."""
