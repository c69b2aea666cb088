"""Reading and writing files: decoding, tables, XML, settings, limits and sorted counts."""
