"""Loads, before the server forks, what each process would otherwise load while a person waits for a first result."""

import gc

from django.urls import get_resolver

import engine
from labunc.reports.warming import warm_up


def warm_engine() -> None:
    source = {"name": "Repeatability", "kind": "readings", "s": "1 mm", "n": 9}
    inputs = {"x": {"value": 1, "unit": "m", "sources": [source]}}
    # One thread, because a pool of them would not survive the fork.
    engine.evaluate({"model": ["y = x"], "inputs": inputs, "monte_carlo": {"trials": 1000}}, threads=1)
    _calm_collector()


def warm_pages() -> None:
    get_resolver().url_patterns  # noqa: B018
    warm_up()
    warm_engine()


def _calm_collector() -> None:
    """Keep the libraries out of garbage collection, whose walk over them would stall a request now and then.

    It also runs less often, because laying out a PDF makes a million objects that all live until its end.
    """
    gc.freeze()
    gc.set_threshold(50_000, 3, 3)
