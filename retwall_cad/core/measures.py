"""How figures are rounded and written, in SI or in US units. The program itself works in SI."""

import math
from fractions import Fraction
from typing import Any

INCH = 25.4
FOOT = 0.3048
# In kN and kg.
POUND, POUND_MASS = 4.4482216152605e-3, 0.45359237
# In MPa.
PSI = 1000 * POUND / INCH**2

# For each SI unit: its US counterpart, and the size of that.
_US_UNITS = {
    "m": ("ft", FOOT),
    "mm": ("in", INCH),
    "1/m": ("1/ft", 1 / FOOT),
    "mm/m": ("in/ft", INCH / FOOT),
    "m²": ("ft²", FOOT**2),
    "mm²": ("in²", INCH**2),
    "mm²/m": ("in²/ft", INCH**2 / FOOT),
    "m³": ("yd³", (3 * FOOT) ** 3),
    "kg": ("lb", POUND_MASS),
    "kN": ("kip", 1000 * POUND),
    "kN/m": ("kip/ft", 1000 * POUND / FOOT),
    "kNm": ("kip-ft", 1000 * POUND * FOOT),
    "kNm/m": ("kip-ft/ft", 1000 * POUND),
    "kPa": ("psf", POUND / FOOT**2),
    "kPa/m": ("psf/ft", POUND / FOOT**3),
    "kN/m³": ("pcf", POUND / FOOT**3),
    "MPa": ("psi", PSI),
}


class Measures:
    name = "SI"
    # What the sheets and the report say of their plain numbers.
    lengths_are = "in mm"
    # In mm: what a leg of a bar, or a level, is given to.
    fine: float = 5
    # Decimals in a level; and as many digits follow the + of a chainage.
    _places = 3

    def __reduce__(self) -> str:
        """There is one of each, in any process."""
        return self.name

    def even(self, size: float) -> float:
        """The round size in place of a round metric one, in the same unit: an inch for 25 mm."""
        return size

    def unit(self, si: str) -> str:
        return si

    def size(self, si: str) -> float:
        """Of `unit(si)`, in `si`."""
        return 1

    def value(self, value: Any, si: str) -> Any:
        return value / self.size(si)

    def text(self, value: float, si: str, form: str = "g") -> str:
        return f"{value / self.size(si):{form}} {self.unit(si)}"

    def at_least(self, value: float, si: str) -> str:
        """Rounded up, to a step of no more than one of `si`."""
        step = 10.0 ** math.floor(math.log10(1 / self.size(si)))
        return f"{math.ceil(value / self.size(si) / step) * step:g} {self.unit(si)}"

    def length(self, mm: float, nearest: float = 1) -> str:
        """As a drawing gives it."""
        return f"{nearest * round(mm / nearest, 0) + 0.0:.0f}"

    def small(self, mm: float) -> str:
        """A spacing, a cover or a bore."""
        return f"{mm:g}"

    def worded(self, mm: float) -> str:
        """A length in running text."""
        return f"{mm:.0f} mm"

    def height(self, metres: float) -> str:
        return f"{metres:.2f} m"

    def scale(self, ratio: float) -> str:
        return f"1:{ratio:g}"

    def level(self, metres: float) -> str:
        return f"{round(self.value(metres, 'm'), self._places) + 0.0:.{self._places}f}"

    def chainage(self, metres: float) -> str:
        """As 1+250, or 12+50 in feet."""
        places = self._places
        whole, rest = divmod(round(abs(self.value(metres, "m")), places), 10**places)
        text = f"{whole:.0f}+{rest:0{2 * places + 1}.{places}f}".rstrip("0").rstrip(".")
        return ("-" if metres < 0 else "") + text


def _inches(eighths: int) -> str:
    whole, part = divmod(eighths, 8)
    # Latin-1 has the quarters.
    fraction = ("", " 1/8", "¼", " 3/8", "½", " 5/8", "¾", " 7/8")[part]
    return f"{whole if whole or not part else ''}{fraction}".strip()


class _Customary(Measures):
    name = "US"
    lengths_are = "in feet and inches"
    fine, _places = INCH / 2, 2

    def even(self, size: float) -> float:
        return round(size * INCH / 25, 9)

    def unit(self, si: str) -> str:
        return _US_UNITS.get(si, (si, 1))[0]

    def size(self, si: str) -> float:
        return _US_UNITS.get(si, (si, 1))[1]

    def text(self, value: float, si: str, form: str = "g") -> str:
        # A converted figure has no natural last digit.
        shown = float(f"{value / self.size(si):.4g}") if form == "g" else value / self.size(si)
        return f"{shown:{form}} {self.unit(si)}"

    def length(self, mm: float, nearest: float = 1) -> str:
        if not math.isfinite(mm):
            return "none"
        step = 1 if nearest == 1 else 2 if nearest < 25 else 4 * round(nearest / 25)
        feet, quarters = divmod(step * round(4 * abs(mm) / INCH / step), 48)
        inches = ("0" if feet and 0 < quarters < 4 else "") + _inches(2 * quarters)
        return ("-" if mm < -INCH / 8 else "") + (f"{feet}'-" if feet else "") + f'{inches}"'

    def small(self, mm: float) -> str:
        return f'{_inches(round(8 * mm / INCH))}"'

    def worded(self, mm: float) -> str:
        return self.length(mm)

    def height(self, metres: float) -> str:
        return self.length(1000 * metres)

    def scale(self, ratio: float) -> str:
        whole, part = divmod(Fraction(12 / ratio).limit_denominator(1000), 1)
        if part.denominator not in (1, 2, 4, 8, 16, 32):
            return super().scale(ratio)
        return " ".join(str(each) for each in (whole, part) if each) + '" = 1\'-0"'


SI, US = Measures(), _Customary()
MEASURES = {each.name: each for each in (SI, US)}
