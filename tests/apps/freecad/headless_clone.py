"""The repository as the Addon Manager leaves it, before any library is installed."""

import sys
from pathlib import Path

import facts
import FreeCAD


class WithoutShapely:
    def find_spec(self, name, *_):
        if name == "shapely":
            raise ImportError("blocked for this test")


def work():
    from retwall_freecad import libraries

    metadata = FreeCAD.Metadata(
        str(Path(FreeCAD.getUserAppDataDir(), "Mod/retwall_cad/package.xml"))
    )
    found = {
        "classname": metadata.Content["workbench"][0].Classname,
        "version": str(metadata.Version),
    }
    sys.meta_path.insert(0, WithoutShapely())
    try:
        libraries.require()
    except libraries.MissingLibraries as error:
        found["message"] = str(error)
    return found


facts.report(work)
