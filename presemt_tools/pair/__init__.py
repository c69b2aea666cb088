"""A language pair: its recipe, its build and its pipeline."""
