"""tord: the order of words and the function words of each phrase, as the target corpus has them."""
