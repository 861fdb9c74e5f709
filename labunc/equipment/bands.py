"""Bands as one line of text, such as `frequency: 45 Hz to 10 kHz; waveform: sine`."""

from collections.abc import Mapping
from contextlib import suppress

from engine.public.errors import Fault, quote
from engine.public.typed import split_number
from labunc.accounts.models import Lab
from labunc.core.decimals import admit, with_point


def bands_text(bands: Mapping[str, str]) -> str:
    return "; ".join(f"{name}: {band}" for name, band in bands.items())


def read_bands(text: str) -> dict[str, str]:
    """Returns what stands after each column's name. Raises Fault."""
    found: dict[str, str] = {}
    for entry in filter(str.strip, text.split(";")):
        name, _, band = (each.strip() for each in entry.partition(":"))
        if not (name and band):
            raise Fault("Start with the name of the column and a colon, as in frequency: 45 Hz to 10 kHz.")
        if name in found:
            raise Fault(f"Name {quote(name)} only once.")
        found[name] = band
    return found


def read_setting(text: str) -> tuple[float, str] | str:
    """Returns what is to be held against a band: a number with its unit, or else a word. Raises Fault."""
    admit(text, Lab.current().decimal_mark)
    with suppress(Fault):
        return split_number(with_point(text))
    return text
