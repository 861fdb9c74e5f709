"""Runs in the peers' environment: reads one job a line, and answers with its time and figures.

A job's model is plain arithmetic, so the peers spend nothing on units, and building their model is not timed.
"""

import json
import math
import sys
import time
from collections.abc import Callable
from typing import Any

import metrolopy as uc
import numpy as np
import suncal
import sympy

Job = dict[str, Any]
Figures = dict[str, list[float]]


def with_suncal(job: Job) -> Callable[[], Figures]:
    model = suncal.Model(*(f"{name} = {text}" for name, text in job["equations"].items()))
    for name, value in job["values"].items():
        model.var(name).measure(value)
    for term in job["terms"]:
        scale, dof = term["scale"], term["dof"]
        shape, keys = {
            "normal": ("normal", {"std": scale}),
            "t": ("t", {"scale": scale, "df": dof}),
            "rectangular": ("uniform", {"a": scale}),
        }.get(term["shape"], (term["shape"], {"a": scale}))
        model.var(term["variable"]).typeb(dist=shape, **keys)
    names = [term["variable"] for term in job["terms"]]
    for i, j in zip(*np.triu_indices(len(job["correlation"]), 1), strict=True):
        model.variables.correlate(names[i], names[j], job["correlation"][i][j])

    def run() -> Figures:
        found = model.monte_carlo(samples=job["trials"])
        return {
            name: [
                found.expected[name],
                found.uncertainty[name],
                *found.expand(name)[:2],
                *found.expand(name, True)[:2],
            ]
            for name in job["equations"]
        }

    return run


def with_metrolopy(job: Job) -> Callable[[], Figures]:
    if job["correlation"]:
        scales = np.array([term["scale"] for term in job["terms"]])
        covariance = np.outer(scales, scales) * job["correlation"]
        deviations = uc.gummy.create(uc.MultiTDist(0 * scales, covariance, job["terms"][0]["dof"]))
    else:
        shapes = {
            "normal": lambda scale, dof: uc.NormalDist(0, scale),
            "t": lambda scale, dof: uc.TDist(0, scale, dof),
            "rectangular": lambda scale, dof: uc.UniformDist(0, scale),
            "triangular": lambda scale, dof: uc.TriangularDist(0, half_width=scale),
            "arcsine": lambda scale, dof: uc.ArcSinDist(0, scale),
        }
        deviations = [uc.gummy(shapes[term["shape"]](term["scale"], term["dof"])) for term in job["terms"]]
    values = dict(job["values"])
    for term, deviation in zip(job["terms"], deviations, strict=True):
        values[term["variable"]] = values[term["variable"]] + deviation
    functions = [{"sin": uc.sin, "cos": uc.cos}, math]
    outputs = {
        name: sympy.lambdify(list(values), sympy.sympify(text), functions)(*values.values())
        for name, text in job["equations"].items()
    }

    def run() -> Figures:
        uc.gummy.simulate(list(outputs.values()), job["trials"])
        shapes = {name: output.distribution for name, output in outputs.items()}
        return {name: [one.mean, one.stdev, *one.cisym(0.95), *one.ci(0.95)] for name, one in shapes.items()}

    return run


def main() -> None:
    for line in sys.stdin:
        job = json.loads(line)
        run = {"Suncal": with_suncal, "MetroloPy": with_metrolopy}[job["peer"]](job)
        start = time.perf_counter()
        figures = run()
        print(json.dumps({"seconds": time.perf_counter() - start, "figures": figures}, default=float), flush=True)


if __name__ == "__main__":
    main()
