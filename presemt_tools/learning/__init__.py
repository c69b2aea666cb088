"""From what a recipe names to the tables of a pair. Nothing here is imported to translate."""
