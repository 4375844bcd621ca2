"""Choosing the sizes and bars that a wall file leaves open."""
