"""Reads the LABUNC_* variables. Nothing is written to disk until it is needed."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

PACKAGE_DIR = Path(__file__).resolve().parent.parent
IN_CHECKOUT = not (PACKAGE_DIR / "templates").is_dir()
# A wheel carries docs/, templates/ and static/ inside the package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR.parent if IN_CHECKOUT else PACKAGE_DIR


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def words(name: str) -> list[str]:
    """A list given with commas or spaces between its items."""
    return text(name).replace(",", " ").split()


def integer(name: str, default: int, *, least: int = 1) -> int:
    given = text(name, str(default))
    if not given.isdecimal() or int(given) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number of at least {least}, not {given!r}.")
    return int(given)


def choice(name: str, default: str, choices: tuple[str, ...]) -> str:
    given = text(name, default).lower()
    if given not in choices:
        raise ImproperlyConfigured(f"{name} must be one of {', '.join(choices)}, not {given!r}.")
    return given


def flag(name: str) -> bool:
    return choice(name, "0", ("0", "1", "false", "true")) in ("1", "true")


def data_dir() -> Path:
    default = ASSETS_DIR / "data" if IN_CHECKOUT else Path(text("XDG_DATA_HOME", "~/.local/share")) / "labunc"
    return Path(text("LABUNC_DATA_DIR", str(default))).expanduser().resolve()


def sqlite_file() -> Path:
    return data_dir() / "labunc.sqlite3"


def make_data_dir() -> Path:
    folder = data_dir()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def given_secret_key() -> str:
    """Whoever guesses the key can make the link that creates the first administrator, so it must be long."""
    given = text("LABUNC_SECRET_KEY")
    if 0 < len(given) < 50:
        raise ImproperlyConfigured("LABUNC_SECRET_KEY needs at least 50 random characters: try openssl rand -hex 32.")
    return given


def secret_key() -> str:
    """The data folder's key, which is made on first use."""
    path = make_data_dir() / "secret_key"
    if not path.exists():
        # Written aside (mode 0600) and then linked, so that processes starting together all read one whole key.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            with contextlib.suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
