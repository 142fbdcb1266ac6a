"""Read lists and delimited tables."""
