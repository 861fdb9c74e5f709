"""Loads, before the server forks, what each process would otherwise load while a person waits for a first result."""

import gc

from django.urls import get_resolver

import engine
from labunc.reports.warming import warm_up


def warm_engine() -> None:
    # The inch is not among the common units, so it starts Pint's registry.
    source = {"name": "Repeatability", "kind": "readings", "s": "1 in", "n": 9}
    inputs = {"x": {"value": 1, "unit": "m", "sources": [source]}}
    # One thread, because a pool of them would not survive the fork.
    engine.evaluate({"model": ["y = x"], "inputs": inputs, "monte_carlo": {"trials": 1000}}, threads=1)
    # The collector's walk over the libraries would stall a request now and then.
    gc.freeze()


def warm_pages() -> None:
    get_resolver().url_patterns  # noqa: B018
    warm_up()
    warm_engine()
