"""Short ways to write budget documents."""

import pytest

import engine


def source(kind, name=None, **keys):
    return {"name": name or kind, "kind": kind, **keys}


def quantity(value, *sources, **keys):
    return {"value": value, "sources": list(sources), **keys}


def normal(value, u, unit="", **keys):
    return quantity(value, source("normal", u=u), unit=unit, **keys)


def readings(*values, unit=""):
    return quantity(None, source("readings", values=list(values)), unit=unit)


def budget(model, inputs, *, methods=(), trials=None, **keys):
    document = {"model": model, "inputs": inputs, "methods": list(methods), "coverage": {"p": 0.95}, **keys}
    if trials:
        document["methods"].append("monte_carlo")
        document["monte_carlo"] = {"trials": trials, "seed": 1, **keys.get("monte_carlo", {})}
    return document


def result(*arguments, **keys):
    return engine.evaluate(budget(*arguments, **keys)).to_dict()


def output(*arguments, **keys):
    return next(iter(result(*arguments, **keys)["outputs"].values()))


def codes(remarks):
    return {remark["code"] for remark in remarks}


def faults(*arguments, **keys):
    """The messages of a refused document, by path."""
    with pytest.raises(engine.DocumentError) as refusal:
        result(*arguments, **keys)
    found = {}
    for issue in refusal.value.errors:
        found[issue.path] = f"{found.get(issue.path, '')} {issue.message}".strip()
    return found
