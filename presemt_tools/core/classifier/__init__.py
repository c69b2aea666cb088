"""A log-linear classifier over clues about the context, which reordering and transfer share."""
