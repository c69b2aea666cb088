"""Learning the orders and word choices of ssel."""
