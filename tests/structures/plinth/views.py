from retwall_cad.drafting.page import Page, placed
from retwall_cad.drafting.primitives import Line, titled
from retwall_cad.drafting.schedule_table import schedule_table

SCALE = 10


def pages(result, block):
    outline = tuple((x / SCALE, z / SCALE) for x, z in result.model.concrete[0].outline)
    view = titled([Line(outline, "concrete", closed=True)], 50, "SECTION THROUGH THE PLINTH")
    page = Page(result, block, "DETAILS", "A1")
    page.draw(placed(view, page.space[0], page.space[3]), SCALE)
    page.table, _ = schedule_table(result).part(0, page.spare)
    return [page]
