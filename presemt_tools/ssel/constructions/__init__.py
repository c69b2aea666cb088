"""ssel: translations of several words at once, as the sentence pairs show them."""
