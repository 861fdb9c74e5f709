import re
from io import BytesIO

from django.http import FileResponse


def attachment(content: bytes, name: str, content_type: str) -> FileResponse:
    """A file that the browser saves and never displays, under a name that is safe whatever a user typed into it."""
    stem, dot, suffix = re.sub(r"[^\w.()+ -]+", "_", name).strip(". ").rpartition(".")
    safe_name = f"{stem[:120]}{dot}{suffix[:120]}" or "file"
    return FileResponse(BytesIO(content), as_attachment=True, filename=safe_name, content_type=content_type)
