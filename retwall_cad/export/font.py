"""The files of Roboto, the font that sheets and figures are printed in."""

import base64
import io
from pathlib import Path

import font_roboto  # type: ignore[import-untyped]

# By weight.
FILES = {
    weight: Path(font_roboto.font_files[name])
    for weight, name in ((400, "Roboto"), (500, "RobotoMedium"))
}
FOLDER = str(FILES[400].parent)


def embedded(letters: str) -> str:
    """CSS that carries just those letters, so that an SVG looks the same on any machine."""
    from fontTools import subset, ttLib  # type: ignore[import-untyped]

    faces = []
    for weight, file in FILES.items():
        font, stream = ttLib.TTFont(file, recalcTimestamp=False), io.BytesIO()
        cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
        cutter.populate(text=letters)
        cutter.subset(font)
        font.save(stream)
        source = f"url(data:font/ttf;base64,{base64.b64encode(stream.getvalue()).decode()})"
        faces.append(f"@font-face{{font-family:Roboto;font-weight:{weight};src:{source}}}")
    return "".join(faces)
