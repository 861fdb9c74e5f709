"""Monte Carlo against Suncal and MetroloPy, which are installed into an environment of their own."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import engine
from benchmarks.budgets import Document, budget, everything, monte_carlo_alone
from benchmarks.timing import Figure, duration, interleaved, seconds
from engine.budget.study import Study
from engine.model.stages import assignments
from engine.model.text import to_text

PEERS = ("Suncal", "MetroloPy")
_REQUIREMENTS = ("suncal==1.7.*", "metrolopy==1.1.*")
_ENVIRONMENT = Path(__file__).with_name(".peers")


def _python() -> Path:
    python, stamp = _ENVIRONMENT / "bin" / "python", _ENVIRONMENT / "installed"
    if not stamp.exists():
        subprocess.run([sys.executable, "-m", "venv", _ENVIRONMENT], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *_REQUIREMENTS], check=True)
        stamp.touch()
    return python


def _job(document: Document) -> dict[str, Any]:
    """The budget in names that no peer reserves."""
    found = Study(document).budget
    safe = {name: f"v{place}" for place, name in enumerate(found.values)}
    equations = {
        safe[each.name]: re.sub(r"\b[^\W\d]\w*", lambda word: safe.get(word[0], word[0]), to_text(each.formula.tree))
        for each in assignments(found.model.stages)
    }
    return {
        "trials": document["monte_carlo"]["trials"],
        "equations": equations,
        "values": {safe[name]: quantity.value for name, quantity in found.quantities.items()},
        "terms": [
            {"variable": safe[term.variable], "shape": shape.shape, "scale": shape.scale, "dof": shape.moments}
            for term in found.terms
            for shape in [term.distribution]
        ],
        "correlation": found.groups[0].correlation.tolist() if found.groups[0].kind == "paired" else [],
    }


class _Peers:
    def __init__(self, process: "subprocess.Popen[str]") -> None:
        self.process = process

    def ask(self, peer: str, job: dict[str, Any]) -> Any:
        assert self.process.stdin and self.process.stdout
        print(json.dumps(job | {"peer": peer}), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())

    def seconds(self, peer: str, job: dict[str, Any]) -> float:
        return float(self.ask(peer, job)["seconds"])

    def agrees(self, peer: str, document: Document) -> bool:
        """Mean, u and the symmetric ends within 3 % of u, and the less certain shortest ends within 10 %."""
        ours = [output["monte_carlo"] for output in engine.evaluate(document).to_dict()["outputs"].values()]
        return all(
            abs(their - our) <= allowed * own["u"]
            for own, theirs in zip(ours, self.ask(peer, _job(document))["figures"].values(), strict=True)
            for our, their, allowed in zip(
                [own["mean"], own["u"], *own["symmetric"], *own["shortest"]],
                theirs,
                [0.03] * 4 + [0.1] * 2,
                strict=True,
            )
        )

    def race(self, name: str, trials: int, *others: tuple[str, Document]) -> dict[str, float]:
        document = monte_carlo_alone(budget(name), trials)
        same = [peer for peer in PEERS if self.agrees(peer, document)]
        runs = {key: partial(seconds, partial(engine.evaluate, each)) for key, each in (("labunc", document), *others)}
        runs |= {peer: partial(self.seconds, peer, _job(document)) for peer in same}
        return interleaved(runs, 21 if trials <= 10**6 else 7)


def _ratios(times: dict[str, float]) -> str:
    own = times["labunc"]
    against = (
        f"{times[peer] / own:.1f}× {peer} ({duration(times[peer])})" if peer in times else f"{peer}'s answer differs"
        for peer in PEERS
    )
    return f"{duration(own)}: {', '.join(against)}"


def measure() -> Iterator[Figure]:
    command = [_python(), Path(__file__).with_name("peer_runner.py")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        peers = _Peers(process)
        small = peers.race("cadmium", 10**6, ("everything", everything(budget("cadmium"), 10**6)))
        for label, times in (("10⁶", small), ("10⁷", peers.race("cadmium", 10**7))):
            met = times["Suncal"] >= 5 * times["labunc"] and times["MetroloPy"] >= 3 * times["labunc"]
            yield Figure(f"Monte Carlo, cadmium, {label} trials", _ratios(times), "5× Suncal, 3× MetroloPy", met)
        for name in ("end gauge", "impedance", "30 sources"):
            times = peers.race(name, 10**6)
            met = min(times[peer] for peer in PEERS if peer in times) >= 3 * times["labunc"]
            yield Figure(f"Monte Carlo, {name}, 10⁶ trials", _ratios(times), "3× the faster peer", met)
    own, theirs = small["everything"], small["Suncal"]
    measured = f"{duration(own)}: {theirs / own:.1f}× Suncal's Monte Carlo alone"
    yield Figure("All methods and the Monte Carlo budget, cadmium", measured, "1×", own <= theirs)
