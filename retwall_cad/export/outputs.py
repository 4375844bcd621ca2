"""The files of one result, by format. Each writer is imported only when it is asked for, since
importing some of them takes longer than designing a wall."""

import string
from collections.abc import Callable
from functools import cached_property, partial
from typing import Protocol

from retwall_cad.drafting import style
from retwall_cad.drafting.lettering import missing_from_font
from retwall_cad.drafting.office import OfficeBlock
from retwall_cad.drafting.page import Page, Sheet
from retwall_cad.drafting.templates import office_file
from retwall_cad.export.folder import digest
from retwall_cad.export.json_file import json_text
from retwall_cad.inputs.keys import Keys
from retwall_cad.report.parts import Calculation, Keep
from retwall_cad.results.result import Result

Files = dict[str, bytes]


class Presenter(Protocol):
    """What only the structure can give."""

    def pages(self, result: Result, block: OfficeBlock | None) -> list[Page]: ...

    def calculation(self, result: Result, keep: Keep | None) -> Calculation: ...


class Outputs:
    def __init__(self, result: Result, presenter: Presenter, keys: Keys) -> None:
        """`keys` are those of every structure, since a FreeCAD object may become any."""
        self.result, self._presenter, self._keys = result, presenter, keys
        self._letters = missing_from_font("".join(vars(result.spec.project).values()))
        # What the user should know of the files, as keys so that each is said once.
        self.cautions: dict[str, None] = {}

    def _caution(self, text: str) -> None:
        self.cautions[text] = None

    @cached_property
    def _json(self) -> bytes:
        return json_text(self.result).encode()

    @property
    def design(self) -> str:
        """Tells one design from another."""
        return digest(self._json)

    @cached_property
    def sheets(self) -> list[Sheet]:

        block = None
        if file := office_file("title_block.dxf"):
            from retwall_cad.export.office_block import read_block

            block, cautions = read_block(file)
            for caution in cautions:
                self._caution(f"{file}: {caution}")
        with style.notation(self.result.code):
            pages, asked = self._presenter.pages(self.result, block), self.result.spec.drawing
            sheets = [page.sheet(number, len(pages)) for number, page in enumerate(pages, 1)]
        if asked.size not in ("auto", sheets[0].size) or asked.scale not in (
            None,
            *(s.scale for s in sheets),
        ):
            used = f"{sheets[0].size} at {sheets[0].units.scale(sheets[0].scale)}"
            self._caution(
                f"the drawing does not fit the sheet and scale asked for, and is on {used}"
            )
        return sheets

    def _per_sheet(self, suffix: str, writer: Callable[[Sheet], bytes]) -> Files:
        return {
            (f"drawing-{number}.{suffix}" if number > 1 else f"drawing.{suffix}"): writer(sheet)
            for number, sheet in enumerate(self.sheets, 1)
        }

    @cached_property
    def _unprintable(self) -> str:
        from retwall_cad.export.pdf import unprintable

        return unprintable(self._letters)

    def _check_pdf_fonts(self) -> None:
        if self._unprintable:
            self._caution(f"a PDF cannot show {self._unprintable!r}; install a font that has them")

    def dxf(self) -> Files:
        from retwall_cad.export.dxf import dxf_bytes

        if self._letters:
            shown = "but its font cannot show them; change its text style"
            self._caution(f"the drawing holds {self._letters!r}, {shown}")
        return self._per_sheet("dxf", dxf_bytes)

    def csv(self) -> Files:
        from retwall_cad.export.csv_file import csv_bytes

        return {"schedule.csv": csv_bytes(self.result)} if self.result.reinforced else {}

    def json(self) -> Files:
        return {"result.json": self._json}

    def pdf(self) -> Files:
        from retwall_cad.export.pdf import drawing_pdf

        self._check_pdf_fonts()
        return {"drawing.pdf": drawing_pdf(self.result, self.sheets)}

    def report(self) -> Files:
        from retwall_cad.export.pdf import report_pdf

        self._check_pdf_fonts()
        return {
            "report.pdf": report_pdf(self.result, partial(self._presenter.calculation, self.result))
        }

    def xlsx(self) -> Files:
        from retwall_cad.export.xlsx import xlsx_bytes

        return {"schedule.xlsx": xlsx_bytes(self.result)}

    def bvbs(self) -> Files:
        from retwall_cad.export.bvbs import as_field, bvbs_bytes, header_texts

        if not self.result.schedule.items:
            return {}
        for text in (each for each in header_texts(self.result).values() if as_field(each) != each):
            self._caution(
                f"schedule.abs holds only ASCII, and no @: {text!r} is {as_field(text)!r} there"
            )
        return {"schedule.abs": bvbs_bytes(self.result)}

    def svg(self) -> Files:
        from retwall_cad.export.svg import svg_text

        try:
            from retwall_cad.export.font import embedded
        except ImportError:
            # As in FreeCAD. The viewer then takes a font of its own.
            styles = ""
        else:
            styles = embedded(
                string.printable + "°²³×Ø¼½¾" + "".join(vars(self.result.spec.project).values())
            )
        return self._per_sheet("svg", lambda sheet: svg_text(sheet, styles).encode())

    def ifc(self) -> Files:
        from retwall_cad.export.ifc import ifc_bytes

        return {"model.ifc": ifc_bytes(self.result)}

    def fcstd(self) -> Files:
        from retwall_cad.export.fcstd import fcstd_bytes

        return {"model.FCStd": fcstd_bytes(self.result, self.sheets, self._keys)}
