"""The rate limit. Counts are kept in files, which all web processes share, so that reading writes to no database."""

import fcntl
import os
import struct
import time
from typing import Any

from django.conf import settings
from rest_framework.throttling import BaseThrottle

from labunc.accounts.models import Token

WINDOW = 60
_STATE = struct.Struct("dQ")


class TokenThrottle(BaseThrottle):
    """A token's minute starts with its first request."""

    remaining_seconds = 0.0

    def allow_request(self, request: Any, view: Any) -> bool:
        if not isinstance(request.auth, Token):
            return True
        folder = settings.DATA_DIR / "rate"
        folder.mkdir(parents=True, exist_ok=True)
        file = os.open(folder / request.auth.hash[:16], os.O_RDWR | os.O_CREAT, 0o600)
        try:
            fcntl.flock(file, fcntl.LOCK_EX)
            start, count = _STATE.unpack(os.read(file, _STATE.size).ljust(_STATE.size, b"\0"))
            now = time.time()
            if not start <= now < start + WINDOW:
                start, count = now, 0
            os.pwrite(file, _STATE.pack(start, count + 1), 0)
        finally:
            os.close(file)
        self.remaining_seconds = start + WINDOW - now
        return bool(count < settings.API_RATE_LIMIT)

    def wait(self) -> float:
        return self.remaining_seconds
