"""Learning phrase pairs, jumps and word classes from the sentence pairs as they are written."""
