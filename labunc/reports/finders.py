"""Serves the packaged fonts as static files under ``fonts/``."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.contrib.staticfiles.finders import BaseFinder
from django.core.files.storage import FileSystemStorage

from labunc.reports.fonts import font_files


class _FontStorage(FileSystemStorage):
    prefix = "fonts"


class FontFinder(BaseFinder):
    def check(self, **kwargs: Any) -> list[Any]:
        return []

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        found = [str(file) for name, file in font_files().items() if Path(path) == Path(_FontStorage.prefix, name)]
        return found[0] if found and not find_all else found

    def list(self, ignore_patterns: Any) -> Iterator[tuple[str, FileSystemStorage]]:
        for name, file in font_files().items():
            yield name, _FontStorage(location=file.parent)
