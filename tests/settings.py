"""The product's settings with a data folder of the test run's own, and quick password hashing."""

import atexit
import os
import shutil
import tempfile

os.environ["LABUNC_DATA_DIR"] = tempfile.mkdtemp(prefix="labunc-tests-")
atexit.register(shutil.rmtree, os.environ["LABUNC_DATA_DIR"], ignore_errors=True)

from labunc.settings.base import *  # noqa: E402, F403
from labunc.settings.base import DATA_DIR, DATABASES, PASSWORD_HASHERS  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher", *PASSWORD_HASHERS]
WHITENOISE_AUTOREFRESH = True

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, not memory, so that threads wait for each other as they do in production.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
