"""Snapshots of what others rely on. They may grow, and nothing in them may be taken away."""

import json
import os

RENEW = "RENEW_SNAPSHOT=1 pytest tests/api -k snapshot"


def hold(path, present, broken, added):
    """`broken(old, new)` and `added(old, new)` list changes. Renewing takes in additions, and excuses no break."""
    renewing = os.environ.get("RENEW_SNAPSHOT")
    kept = present if renewing and not path.exists() else json.loads(path.read_text())
    breaks = broken(kept, present)
    assert not breaks, "\n".join(["What is released must keep working:", *breaks])
    if renewing:
        path.write_text(json.dumps(present, indent=1, ensure_ascii=False) + "\n")
    else:
        news = added(kept, present)
        assert not news, "\n".join([f"These are new, and for ever once released. To keep them, run {RENEW}", *news])
