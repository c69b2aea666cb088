"""Structure selection (ssel): phrase order, dictionary look-up and learned transfer."""
