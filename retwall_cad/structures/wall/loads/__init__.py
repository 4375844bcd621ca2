"""Weights and thrusts on a wall of given sizes."""
