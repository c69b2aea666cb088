"""From a recipe to a built pair: the graph of cached steps, and the workers that run them."""
