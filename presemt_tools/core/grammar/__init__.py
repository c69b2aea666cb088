"""What holds in every language: clauses, persons and negation, read from Universal Dependencies tags."""
