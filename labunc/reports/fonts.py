"""The font files of pages, plots and PDFs, found in the packages that carry them."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

_FOLDERS = {
    ("font_source_sans_pro", "files"): ("SourceSansPro-Regular.ttf", "SourceSansPro-Semibold.ttf"),
    ("matplotlib", "mpl-data/fonts/ttf"): ("DejaVuSans.ttf", "DejaVuSansMono.ttf", "STIXGeneralItalic.ttf"),
    ("ziamath", "fonts"): ("STIXTwoMath-Regular.ttf",),
}


@cache
def font_files() -> dict[str, Path]:
    """Each font's path by its file name. The packages are located, not imported."""
    files: dict[str, Path] = {}
    for (package, folder), names in _FOLDERS.items():
        spec = find_spec(package)
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError(f"The package {package}, which carries fonts, is not installed.")
        files |= {name: Path(spec.origin).parent / folder / name for name in names}
    return files
