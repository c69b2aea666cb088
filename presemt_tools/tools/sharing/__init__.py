"""A built pair as one file: packing it, installing it, and teaching it where there is no recipe."""
