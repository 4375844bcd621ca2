"""A wall whose stem is held by a floor or a strut."""
