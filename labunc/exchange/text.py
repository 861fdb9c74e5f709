"""Bytes to text, in whichever encoding they were saved."""

import codecs
import re
from typing import NamedTuple

from labunc.exchange.errors import refusal

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
WESTERN = ("cp1252", "cp850", "mac_roman")
OTHER_SCRIPTS = ["cp1251", "cp1253", "cp932", "gb18030", "big5", "cp949", "koi8_r", "cp866"]
# Statistics cannot tell Western code pages apart on a few words, but units and accented letters can.
AT_HOME = re.compile(r"°[CF]|(?<![^\W\d])µ[A-Za-z]|± ?\d|m[²³]|(?<=[A-Za-z])[äöüßéèàçñ]")
WORD_IN_ANOTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}|(?:[\x81-\x9f][\x40-\xfc]){2}")
LINE_END = re.compile("\r+\n|[\r\f\x85\u2028\u2029]")
INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\x00\x02\x03\x11\x13\x1a]")
STRAY = re.compile("[\udc80-\udcff]")
BINARY = re.compile("[\x01\x04-\x08\x0e-\x10\x14-\x19]")


class Text(NamedTuple):
    content: str
    notes: list[str]


def decode(data: bytes | str) -> Text:
    """The text with plain line ends and no invisible marks, and a note if its encoding had to be inferred."""
    notes = []
    if isinstance(data, str):
        content = data
    elif encoding := _unicode_encoding(data):
        try:
            content = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(encoding, "ignore").count("\n") + 1
            raise refusal(
                f"Line {line} holds a byte that is not {encoding.upper()}, as the rest is. Save it again as UTF-8."
            ) from None
    else:
        encoding = _code_page(data)
        content = data.decode(encoding, "replace")
        notes.append(f"The file does not say how it is encoded and was read as {encoding}: check names and units.")
    if data[:5] == b"%PDF-" or BINARY.search(content, 0, 4096):
        raise refusal("This is not a text file or a spreadsheet.")
    return Text(INVISIBLE.sub("", LINE_END.sub("\n", content)), notes)


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    zeros = [head[start::4].count(0) > len(head) / 8 for start in range(4)]
    match zeros:
        case [False, True, True, True]:
            return "utf-32-le"
        case [True, True, True, False]:
            return "utf-32-be"
        case [False, True, False, True]:
            return "utf-16-le"
        case [True, False, True, False]:
            return "utf-16-be"
    # One stray byte does not make a UTF-8 file a legacy one.
    text = data.decode("utf-8", "surrogateescape")
    stray = len(STRAY.findall(text))
    return "utf-8" if 2 * stray <= len(text) - len(text.encode("ascii", "ignore")) else None


def _code_page(data: bytes) -> str:
    sample = data[:65536]
    if WORD_IN_ANOTHER_SCRIPT.search(sample):
        from charset_normalizer import from_bytes

        if best := from_bytes(sample, cp_isolation=OTHER_SCRIPTS).best():
            return best.encoding
    return max(WESTERN, key=lambda page: len(AT_HOME.findall(sample.decode(page, "replace"))))
