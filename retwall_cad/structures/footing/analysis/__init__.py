"""A footing's pressures, moments and shears, and the bars that resist them."""
