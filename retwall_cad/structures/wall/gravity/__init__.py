"""A wall of plain concrete or masonry, which stands by its weight."""
