"""Runs one block of trials: draws every source once, evaluates the model, and adds up what the summary needs."""

import math
import threading
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from engine.budget.parts import Budget
from engine.distributions import Array, Stream
from engine.errors import Findings
from engine.methods.monte_carlo.sampling import Sampler
from engine.methods.monte_carlo.streams import BLOCK, stream_of
from engine.model.tape import Tape


@dataclass
class Sums:
    """Counts, sums and sums of squares of the deviations from the outputs' estimates."""

    # By output.
    whole: Array
    # By sampler and output, when only that sampler's terms vary.
    alone: Array
    # Between outputs, over the trials in which all have a value, with a row and a column of ones in front.
    products: Array
    # For each output that lacked a value in some trial, the variables' values in the first such trial.
    failures: dict[int, dict[str, float]] = field(default_factory=dict)

    def add(self, later: "Sums") -> "Sums":
        with np.errstate(all="ignore"):
            whole, alone, products = self.whole + later.whole, self.alone + later.alone, self.products + later.products
        return Sums(whole, alone, products, later.failures | self.failures)


def mean_and_deviation(sums: Array) -> tuple[float, float]:
    """JCGM 101, 7.6."""
    count, total, squares = sums.tolist()
    if count < 2:
        return math.nan, math.nan
    return total / count, math.sqrt(max(squares - total * (total / count), 0.0) / (count - 1))


def _summed(values: Array) -> tuple[int, float, float]:
    total = float(np.einsum("i->", values))
    if not math.isfinite(total):
        values = values[np.isfinite(values)]
        total = float(np.einsum("i->", values))
    return len(values), total, float(np.einsum("i,i->", values, values))


class Simulation:
    def __init__(self, budget: Budget, seed: int, findings: Findings) -> None:
        self.budget, self.seed, self.settings = budget, seed, budget.document.monte_carlo
        self.estimates = [measurand.jet.value for measurand in budget.measurands]
        reached = frozenset().union(*(measurand.jet.reaches for measurand in budget.measurands))
        self.samplers = [
            Sampler(budget, group, findings)
            for group in budget.groups
            if any(budget.terms[term].u and budget.terms[term].variable in reached for term in group.terms)
        ]
        self.variables = tuple(dict.fromkeys(name for sampler in self.samplers for name in sampler.variables))
        wanted = {self.variables, *(sampler.variables for sampler in self.samplers if self.settings.budget)}
        outputs = [measurand.name for measurand in budget.measurands]
        self.tapes = {
            variables: Tape(budget.model.stages, budget.values, variables, outputs, budget.continued)
            for variables in wanted
        }
        widest = max((len(sampler.variables) for sampler in self.samplers), default=1)
        self.row_counts = len(self.variables), widest, widest, max(tape.scratch for tape in self.tapes.values())
        self.of_thread = threading.local()

    def _arrays(self, size: int) -> list[Array]:
        """This thread's rows for the variables, a group's draws, spare space and the tapes."""
        if not hasattr(self.of_thread, "rows"):
            *cuts, count = accumulate(self.row_counts)
            memory = np.empty(count * BLOCK + 8)
            # Vector instructions are twice as fast on arrays that start at a cache line.
            start = -memory.ctypes.data % 64 // 8
            self.of_thread.rows = np.split(memory[start : start + count * BLOCK].reshape(-1, BLOCK), cuts)
        return [rows[:, :size] for rows in self.of_thread.rows]

    def stream(self, block: int) -> Stream:
        return stream_of(self.settings.generator, self.seed, block)

    def run(self, stream: Stream, out: Array) -> Sums:
        """Fill `out`, by output and trial, with sorted deviations from the estimates; NaN where there is no value."""
        variables, draws, spare, scratch = self._arrays(out.shape[1])
        alone = np.zeros((len(self.samplers) if self.settings.budget else 0, len(out), 3))
        filled: dict[str, Array] = {}
        with np.errstate(all="ignore"):
            for index, sampler in enumerate(self.samplers):
                count, first = len(sampler.variables), len(filled)
                in_place = len(set(sampler.variables) - filled.keys()) == count
                rows = variables[first : first + count] if in_place else draws[:count]
                sampler.draw(stream, rows, spare[:count])
                if self.settings.budget:
                    self._vary_alone(self.tapes[sampler.variables], [*rows, *scratch], spare[0], alone[index])
                for name, row in zip(sampler.variables, rows, strict=True):
                    if name in filled:
                        filled[name] += row
                    elif in_place:
                        filled[name] = row
                    else:
                        filled[name] = variables[len(filled)]
                        filled[name][:] = row
            self._evaluate([*variables, *scratch], out)
            sums = Sums(np.array([_summed(row) for row in out]), alone, _products(out))
        for output in np.flatnonzero(sums.whole[:, 0] < out.shape[1]).tolist():
            failed = ~np.isfinite(out[output])
            out[output, failed] = np.nan
            trial = int(np.argmax(failed))
            sums.failures[output] = {name: self.budget.values[name] + float(row[trial]) for name, row in filled.items()}
        out.sort()
        return sums

    def _evaluate(self, arrays: list[Array], out: Array) -> None:
        tape = self.tapes[self.variables]
        tape.run(arrays)
        for line, estimate, row in zip(tape.results, self.estimates, out, strict=True):
            if line is None:
                row[:] = 0
                continue
            np.multiply(arrays[line.slot], line.scale, out=row)
            if line.offset != estimate:
                row += line.offset - estimate

    def _vary_alone(self, tape: Tape, arrays: list[Array], spare: Array, sums: Array) -> None:
        """The same draws again with every other source at its estimate (JCGM 101, annex B)."""
        tape.run(arrays)
        for line, estimate, row in zip(tape.results, self.estimates, sums, strict=True):
            if line is None:
                row[0] = len(spare)
                continue
            values = arrays[line.slot]
            if line.offset != estimate:
                values = np.subtract(values, (estimate - line.offset) / line.scale, out=spare)
            count, total, squares = _summed(values)
            row[:] = count, total * line.scale, squares * line.scale**2


def _products(out: Array) -> Array:
    if len(out) < 2:
        return np.zeros((0, 0))
    totals = np.einsum("ik->i", out)
    if not np.all(np.isfinite(totals)):
        out = out[:, np.isfinite(out).all(axis=0)]
        totals = np.einsum("ik->i", out)
    products = np.empty((len(out) + 1,) * 2)
    products[0] = products[:, 0] = [out.shape[1], *totals]
    for i, j in zip(*np.triu_indices(len(out)), strict=True):
        products[i + 1, j + 1] = products[j + 1, i + 1] = np.einsum("k,k->", out[i], out[j])
    return products
