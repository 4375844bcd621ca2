"""A finished design of any structure, its summary, and advice on what fails."""
