"""tdis: ranking each word's translations by their context."""
