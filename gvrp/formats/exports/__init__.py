"""A plan in the formats of other programs, one file a format."""
