"""The product's settings with a data folder and servers of the test run's own, and quick password hashing.

The tests run on SQLite and the filesystem transport, or with LABUNC_TEST_STACK=production on PostgreSQL and Redis.
"""

import atexit
import gc
import os
import tempfile
from contextlib import ExitStack

from tests.servers import Postgres, Redis

gc.set_threshold(50_000, 3, 3)  # As in a server.

# The variables of a real installation must not lead the tests to its data.
for _name in list(os.environ):
    if _name.startswith("LABUNC_") and not _name.startswith(("LABUNC_TEST_", "LABUNC_DCC_")):
        del os.environ[_name]

_resources = ExitStack()
atexit.register(_resources.close)
os.environ["LABUNC_DATA_DIR"] = _resources.enter_context(
    tempfile.TemporaryDirectory(prefix="labunc-tests-", ignore_cleanup_errors=True)
)

POSTGRES = None
if os.environ.get("LABUNC_TEST_STACK") == "production":
    POSTGRES = _resources.enter_context(Postgres())
    os.environ["LABUNC_DATABASE_URL"] = POSTGRES.create_database()
    os.environ["LABUNC_BROKER_URL"] = _resources.enter_context(Redis()).url

from labunc.settings.base import *  # noqa: E402, F403
from labunc.settings.base import DATABASES, PASSWORD_HASHERS  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher", *PASSWORD_HASHERS]
WHITENOISE_AUTOREFRESH = True

if not POSTGRES:
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
