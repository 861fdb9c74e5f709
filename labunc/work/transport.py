"""Kombu's filesystem transport, made safe to poll quickly and to kill at any moment."""

import contextlib
import json
import uuid
from pathlib import Path
from queue import Empty
from time import time_ns
from typing import Any

from kombu.transport import filesystem, virtual


class Channel(filesystem.Channel):
    # Routing tables stay in memory. Kombu's files of them cannot be read again once a crash has left one half written.
    supports_fanout = False
    get_table = virtual.Channel.get_table

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)  # type: ignore[no-untyped-call]
        Path(self.data_folder_out).mkdir(parents=True, exist_ok=True)

    def _put(self, queue: str, message: Any, **kwargs: Any) -> None:  # type: ignore[override]
        """Publish by renaming. Kombu writes in place, and a consumer that takes the still empty file crashes."""
        partial = Path(self.data_folder_out) / f"{time_ns()}_{uuid.uuid4()}.partial"
        partial.write_text(json.dumps(message), encoding="utf-8")
        partial.rename(partial.with_suffix(f".{queue}.msg"))

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        """A message belongs to whoever deletes it. One that a power cut has left unreadable is dropped."""
        for path in sorted(Path(self.data_folder_in).glob(f"*.{queue}.msg")):
            with contextlib.suppress(FileNotFoundError, ValueError):
                content = path.read_bytes()
                path.unlink()
                return json.loads(content)
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel
