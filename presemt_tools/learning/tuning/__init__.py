"""Setting the weights against a score, on lines that the tables have not seen."""
