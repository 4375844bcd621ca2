"""What a wall with ribs adds to the report."""

from collections.abc import Iterator

from retwall_cad.members.figures import bar_words
from retwall_cad.report.chart import Axis, Figure
from retwall_cad.report.tables import Column, Table, table
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.report.figures import up_the_stem
from retwall_cad.structures.wall.ribbed.analysis import rib
from retwall_cad.structures.wall.ribbed.analysis.steel import ribbed_steel


def bands(wall: WallDesign) -> Iterator[Table]:
    """The pressures that the strips between ribs are designed for."""
    code = wall.basis.code

    def spaced(diameter: float, spacing: float, extra: float = 0) -> str:
        words = bar_words(code, {"diameter": diameter, "spacing": spacing})
        return f"{words} + {code.bar_name(extra)}" if extra else words

    columns: list[Column] = [("From", "mm"), ("To", "mm"), ("Pull", "kPa"), ("Push", "kPa")]
    note = "Factored, away from the ribs and on to them. A bar after + is extra in the end bays."
    for panel, held in ribbed_steel(wall.added).panels:
        rows = (
            (
                *(band.start, band.end),
                *(each[panel.within(band.start, band.end)].max() for each in panel.design[1:]),
                *(spaced(rows.through, band.pitch, rows.extra) for rows in band.rows),
                spaced(band.ties.diameter, band.pitch * band.ties.every),
            )
            for band in held
        )
        faces = (f"{face.capitalize()} face" for face in panel.faces)
        title = f"Bands of the {panel.member}"
        yield table(code.units, title, (*columns, *faces, "Ties"), rows, note)


def figures(wall: WallDesign) -> Iterator[Figure]:
    g, levels = wall.geometry, rib.levels_up(wall.geometry)
    shear, depth = rib.shear_and_depth(wall.basis, g, levels, rib.main_edge(g))
    most = wall.basis.code.beam_shear_limit(ribbed_steel(wall.added).frame.web, depth)
    found = {"Design shear, less the taper's share": shear, "The most with any links": most}
    curves = {name: (levels / 1000, values) for name, values in found.items()}
    yield up_the_stem(wall, "Shear up the rib that carries most.", Axis("Shear", "kN"), curves)
