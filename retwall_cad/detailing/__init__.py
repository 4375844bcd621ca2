"""Placing every bar. In mm, on the axes of the model."""


class CannotPlace(Exception):
    """The concrete has no space for the bars."""
