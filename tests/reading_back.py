"""Written files, as other programs read them."""

import os
import re
import subprocess

import openpyxl


def pdf_text(program, path, *options):
    command = [program("pdftotext"), *(options or ["-raw"]), path, "-"]
    return subprocess.run(command, check=True, capture_output=True).stdout.decode()


def pdf_fonts(program, path):
    listed = subprocess.run([program("pdffonts"), path], check=True, capture_output=True, text=True)
    return [line.split()[0] for line in listed.stdout.splitlines()[2:]]


def packed(text):
    """Without spaces, so that it does not matter where a line was broken."""
    return re.sub(r"\s", "", text)


def recalculated(program, path, edits=None):
    """Rows of each sheet. openpyxl drops the stored values, so LibreOffice must work them out."""
    book, folder = openpyxl.load_workbook(path), path.parent / "recalculated"
    for (sheet, cell), value in (edits or {}).items():
        book[sheet][cell] = value
    folder.mkdir(exist_ok=True)
    book.save(folder / "in.xlsx")
    command = [program("soffice"), "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    command += [f"-env:UserInstallation={(folder / 'profile').as_uri()}", folder / "in.xlsx"]
    environment = os.environ | {"HOME": str(folder)}
    subprocess.run(command, check=True, capture_output=True, env=environment, timeout=120)
    return stored(folder / "out" / "in.xlsx")


def stored(path):
    return {
        sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path, data_only=True)
    }


def bvbs_records(path):
    """Each as its kind, header and geometry. The checksum is the guideline's."""
    *lines, last = path.read_bytes().decode("ascii").split("\r\n")
    assert last == ""
    for line in lines:
        kind, header, geometry, checksum = re.fullmatch(
            r"(BF[23]D)@H(.*)@G(.*)@C(\d+)@", line
        ).groups()
        assert int(checksum) == 96 - sum(map(ord, line[: line.rindex("C") + 1])) % 32
        fields = [(field[0], field[1:]) for field in header.split("@")]
        assert "".join(name for name, _ in fields) == "jriplnedgsv"
        yield kind, dict(fields), [(field[0], int(field[1:])) for field in geometry.split("@")]
