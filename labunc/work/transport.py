"""Kombu's filesystem transport, made safe to poll quickly and to kill at any moment."""

import contextlib
import uuid
from pathlib import Path
from queue import Empty
from time import time_ns
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads


class Channel(filesystem.Channel):  # type: ignore[misc]
    # Routing tables stay in memory. Kombu's files of them cannot be read again once a crash has left one half written.
    supports_fanout = False
    get_table = virtual.Channel.get_table

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        Path(self.data_folder_out).mkdir(parents=True, exist_ok=True)

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:
        """Publish by renaming. Kombu writes in place, and a consumer that takes the still empty file crashes."""
        partial = Path(self.data_folder_out) / f"{time_ns()}_{uuid.uuid4()}.partial"
        partial.write_text(dumps(payload), encoding="utf-8")
        partial.rename(partial.with_suffix(f".{queue}.msg"))

    def _get(self, queue: str) -> Any:
        """A message belongs to whoever deletes it. One that a power cut has left unreadable is dropped."""
        for path in sorted(Path(self.data_folder_in).glob(f"*.{queue}.msg")):
            with contextlib.suppress(FileNotFoundError, ValueError):
                content = path.read_bytes()
                path.unlink()
                return loads(content)
        raise Empty


class Transport(filesystem.Transport):  # type: ignore[misc]
    Channel = Channel
