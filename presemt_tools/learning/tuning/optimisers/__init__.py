"""The search algorithms of `presemt tune`."""
