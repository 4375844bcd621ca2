"""Concrete and masonry retaining walls. Each kind adds its own folder to what all share.

Sizes are in m and sections in mm. Whatever takes a Geometry also takes one holding arrays.
"""
