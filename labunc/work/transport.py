"""Kombu's filesystem transport, made safe to poll quickly."""

import uuid
from pathlib import Path
from time import time_ns
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps


class Channel(filesystem.Channel):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        Path(self.data_folder_out).mkdir(parents=True, exist_ok=True)

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:
        """Publish by renaming. Kombu writes in place, and a consumer that takes the still empty file crashes."""
        partial = Path(self.data_folder_out) / f"{time_ns()}_{uuid.uuid4()}.partial"
        partial.write_text(dumps(payload), encoding="utf-8")
        partial.rename(partial.with_suffix(f".{queue}.msg"))


class Transport(filesystem.Transport):  # type: ignore[misc]
    Channel = Channel
