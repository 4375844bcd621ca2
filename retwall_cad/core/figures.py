"""The one rule by which a figure is printed."""

import math

DIGITS = 4
# What is left of a zero after round-off.
NOISE = 1e-10


def figure(value: float, digits: int = DIGITS) -> str:
    """To significant figures, but with every digit before the point."""
    if not math.isfinite(value):
        return "none"
    if abs(value) <= NOISE and digits <= DIGITS:
        value = 0.0
    places = digits - 1 - math.floor(math.log10(abs(value))) if value else 0
    # Nudged, so that a half goes up whatever noise the arithmetic left in it.
    text = f"{value * (1 + 1e-13):.{min(max(places, 0), 30)}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text.replace("-", "−")
