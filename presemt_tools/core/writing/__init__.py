"""How a language is written: its letters, marks, spacing, digits and capitals."""
