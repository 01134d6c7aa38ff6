"""Bytes to text, whatever saved them."""

import codecs
import re
from contextlib import suppress

from gvrp.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_WESTERN = ("cp1252", "mac_roman", "cp850")
_COMMON_LETTERS = frozenset("áéíóúñüÁÉÍÓÚÑÜàèìòùâêîôûäöëïçãõåæøßÄÖÇÅØœ°º’–\xa0")
_SAMPLE = 200_000


def decode(data: bytes) -> tuple[str, str | None]:
    """The text with plain line ends, and a note if its encoding had to be guessed."""
    encoding, note = _marked_encoding(data), None
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if not encoding.startswith("utf-8"):
            raise InputError("The file is cut short or damaged: it is not valid text.") from None
        data = data.removeprefix(codecs.BOM_UTF8)
        text = data.decode(errors="replace")
        broken = text.count("\ufffd")
        if len(data) - len(text) > 2 * broken:
            note = "The file is UTF-8 with some damaged letters, shown as \ufffd. Check the names."
        else:
            encoding = _code_page(data)
            text = data.decode(encoding, errors="replace")
            note = f"The file is not UTF-8, so it was read as {encoding}. Check the names' accents."
    text = text.rstrip("\x00\x1a").replace("\ufeff", "")
    if len(_CONTROLS.findall(text, 0, _SAMPLE)) > min(len(text), _SAMPLE) / 50:
        raise InputError("The file is binary: neither text nor an XLSX, XLS or ODS workbook.")
    if not text or text.isspace():
        raise InputError("The file is empty.")
    text = _CONTROLS.sub("\ufffd", text)
    return text.replace("\r\n", "\n").replace("\r", "\n"), note


def _marked_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for zeros, others, encoding in (
        (head[1::2], head[::2], "utf-16-le"),
        (head[::2], head[1::2], "utf-16-be"),
    ):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) < len(others) / 10:
            return encoding
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Detectors misjudge short Western files, so they are asked only when no Western page fits."""
    lines = (line for line in data[: 20 * _SAMPLE].splitlines() if not line.isascii())
    sample = b"\n".join(lines)[:_SAMPLE] or data[-_SAMPLE:]
    high = bytes(byte for byte in sample if byte > 127)

    def fit(encoding: str) -> int:
        return sum(letter in _COMMON_LETTERS for letter in high.decode(encoding, errors="replace"))

    western = max(_WESTERN, key=fit)
    if fit(western) >= 0.8 * len(high) and not re.search(rb"[\x80-\xff]{4}", sample):
        return western
    from charset_normalizer import from_bytes

    with suppress(ValueError):
        pages = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gb18030", "cp949"]
        if best := from_bytes(sample, cp_isolation=pages).best():
            return best.encoding
    return western
