"""ssel: the order of the phrases, and the translations on offer."""
