"""A stem and two slabs, each a cantilever. The other kinds start from its method."""
