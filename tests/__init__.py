"""A package by name, since spylls installs one called `tests` that would otherwise hide it."""
