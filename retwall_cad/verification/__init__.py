"""Checks of the bars as placed. They use nothing that the detailer worked out."""
