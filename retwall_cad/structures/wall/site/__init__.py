"""The ground, the water and the load cases, which no size of the wall changes."""
