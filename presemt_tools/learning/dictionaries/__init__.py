"""Reading bilingual dictionaries: one module for each file format."""
