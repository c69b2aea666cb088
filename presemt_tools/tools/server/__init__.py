"""`presemt serve`: two translation protocols, and a page for correcting drafts."""
