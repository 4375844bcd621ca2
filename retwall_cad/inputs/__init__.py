"""Reading a wall file: the kinds of value, units, and the keys that every structure has."""
