"""The add-on's way into retwall_cad. Importing it raises MissingLibraries if it cannot work."""

from functools import partial

from retwall_freecad.libraries import ADDON, pip_command, require

require()

from retwall_cad import InputError, Result, __version__  # noqa: E402
from retwall_cad.apps import freecad_bridge as bridge  # noqa: E402
from retwall_cad.drafting.templates import TemplateError  # noqa: E402

__all__ = ["InputError", "Result", "TemplateError", "__version__"]

FIELDS, tidied, result, content = bridge.FIELDS, bridge.tidied, bridge.result, bridge.content
read_file, save_file = bridge.read_file, bridge.save_file
export_files = partial(bridge.export_files, pip=pip_command(ADDON))
