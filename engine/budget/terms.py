"""Lists a budget's random deviations, and sorts them into groups that vary together."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.budget.parts import Group, Quantity, Row, Term
from engine.distributions import Array, scaled_t
from engine.document.schema import Document
from engine.document.sources import CurveResidual, Readings
from engine.document.sources.statistical import centred
from engine.errors import CONSEQUENCE, Fault, Findings, quote, suggestion, under
from engine.model.curves import Fit
from engine.working import series, show

_ALONE = np.ones((1, 1))


class Terms:
    def __init__(self, document: Document, quantities: Mapping[str, Quantity], findings: Findings) -> None:
        self.document, self.quantities, self.findings = document, quantities, findings
        self.terms: list[Term] = []
        self.rows: list[Row] = []
        self._groups: dict[int, Group] = {}
        # The terms of each input, by the source's name.
        self._of: dict[str, dict[str, int]] = {name: {} for name in quantities}
        for name, quantity in quantities.items():
            for assessed in quantity.sources:
                found, size, source = assessed.assessment, abs(assessed.weight), assessed.source.name
                spread = found.distribution
                spread = spread if size == 1 else replace(spread, scale=spread.scale * size)
                sign = math.copysign(1, assessed.weight)
                self._of[name][source.strip()] = len(self.terms)
                self.rows.append(Row(name, source, (len(self.terms),), assessed))
                self.terms.append(Term(name, spread, found.u * size, found.dof, f"{name}/{source}", sign))

    def groups(self, fits: Mapping[str, Fit], coefficients: Mapping[str, list[str]]) -> list[Group]:
        for name, fit in fits.items():
            self._add_curve(name, fit, coefficients.get(name, []))
        for index, names in enumerate(self.document.paired):
            with self.findings.at(f"paired.{index}"):
                self._add_paired(names)
        self._add_declared()
        every = [
            self._groups.get(index) or Group("single", [index], _ALONE, term.label)
            for index, term in enumerate(self.terms)
        ]
        return [group for index, group in enumerate(every) if group.terms[0] == index]

    def _join(self, group: Group) -> None:
        signs = np.array([self.terms[term].sign for term in group.terms])
        self._groups |= dict.fromkeys(
            group.terms, replace(group, correlation=group.correlation * np.outer(signs, signs))
        )

    def _add_curve(self, name: str, fit: Fit, variables: list[str]) -> None:
        scatter = [
            row.terms[0]
            for row in self.rows
            if row.assessed and isinstance(source := row.assessed.source, CurveResidual) and source.curve == name
        ]
        own = list(range(len(self.terms), len(self.terms) + len(variables)))
        correlation = np.eye(len(scatter) + len(own))
        if own:
            spreads, directions = fit.spread(np.eye(len(own)))
            correlation[len(scatter) :, len(scatter) :] = directions @ directions.T
            for variable, u in zip(variables, spreads.tolist(), strict=True):
                self.terms.append(Term(variable, scaled_t(u, fit.dof), u, fit.dof, f"curve {name}"))
            self.rows.append(Row(name, "Calibration curve", tuple(own)))
        if scatter or own:
            self._join(Group("curve", scatter + own, correlation, f"curve {name}"))

    def _terms_of(self, reference: str) -> list[int]:
        """The terms that `input` or `input/Source name` stands for."""
        name, slash, source = (part.strip() for part in reference.partition("/"))
        if name not in self._of:
            if name in self.document.inputs:
                raise Fault(f"{name} has a fault of its own.", code=CONSEQUENCE)
            raise Fault(f"There is no input {quote(name)}.{suggestion(name, self.document.inputs)}")
        if slash and source not in self._of[name]:
            raise Fault(f"{name} has no source {quote(source)}.{suggestion(source, self._of[name])}")
        return [self._of[name][source]] if slash else list(self._of[name].values())

    def _deviations(self, reference: str) -> tuple[int, Array]:
        found = [
            (term, source.numbers(source.unit or self.quantities[self.rows[term].input].entry.unit), source)
            for term in self._terms_of(reference)
            if (assessed := self.rows[term].assessed) and isinstance(source := assessed.source, Readings)
            if source.values
        ]
        if len(found) != 1:
            raise Fault(f"To be paired, {reference} needs exactly one source that lists its readings.")
        term, values, source = found[0]
        if source.s is not None or source.dof is not None:
            raise Fault(f"Paired readings give their own s and degrees of freedom; leave those of {reference} out.")
        return term, centred(values)[1]

    def _add_paired(self, names: list[str]) -> None:
        """The correlations of the means are those of the readings (JCGM 100, 5.2.3)."""
        if len(names) < 2:
            raise Fault("Name at least two inputs whose readings were taken together.")
        found: dict[int, Array] = {}
        for index, reference in enumerate(names):
            with under(str(index)):
                term, deviations = self._deviations(reference)
                if term in found or term in self._groups:
                    raise Fault(f"{reference} is paired twice; put inputs that were read together in one list.")
                found[term] = deviations
        counts = [len(deviations) for deviations in found.values()]
        if len(set(counts)) > 1:
            listed = ", ".join(f"{name} has {count}" for name, count in zip(names, counts, strict=True))
            raise Fault(f"Paired inputs need the same number of readings, but {listed}.")
        if self.document.monte_carlo.paired == "jcgm102" and counts[0] <= len(names):
            raise Fault(f"JCGM 102 needs more readings than quantities: {len(names) + 1} or more here.")
        directions = np.array([deviations / (math.hypot(*deviations) or 1) for deviations in found.values()])
        correlation = np.clip(directions @ directions.T, -1, 1)
        np.fill_diagonal(correlation, 1)
        self._join(Group("paired", list(found), correlation, f"paired readings of {', '.join(names)}"))

    def _member(self, reference: str) -> int:
        terms = self._terms_of(reference)
        if not terms:
            raise Fault(f"{reference} has no source, so it is exact and cannot be correlated.")
        if len(terms) > 1:
            raise Fault(f"{reference} has several sources; name one, as in {quote(self.terms[terms[0]].label)}.")
        if terms[0] in self._groups:
            raise Fault(f"The correlations of {reference} already come from the {self._groups[terms[0]].label}.")
        return terms[0]

    def _add_declared(self) -> None:
        pairs: dict[tuple[int, int], float] = {}
        for index, declared in enumerate(self.document.correlations):
            with self.findings.at(f"correlations.{index}.between"):
                first, second = sorted(map(self._member, declared.between))
                if first == second:
                    raise Fault("Name two different sources.")
                if pairs.setdefault((first, second), declared.r) != declared.r:
                    raise Fault("This pair already has another correlation.")
        linked: dict[int, set[int]] = {}
        for (first, second), r in pairs.items():
            if r and second not in linked.get(first, ()):
                members = linked.get(first, {first}) | linked.get(second, {second})
                linked |= dict.fromkeys(members, members)
        for term, members in linked.items():
            if term == min(members):
                self._add_linked(sorted(members), pairs)

    def _add_linked(self, terms: list[int], pairs: Mapping[tuple[int, int], float]) -> None:
        correlation = np.array([[pairs.get((min(i, j), max(i, j)), float(i == j)) for j in terms] for i in terms])
        names = series((self.terms[term].label for term in terms), ", ")
        if np.linalg.eigvalsh(correlation)[0] < -1e-12 * len(terms):
            self.findings.error(
                "correlations",
                f"The correlations between {names} cannot all hold at once: their matrix is not positive "
                "semi-definite. A pair that is not listed counts as uncorrelated.",
            )
        dof = min((self.terms[term].dof for term in terms if self.terms[term].u), default=math.inf)
        if math.isfinite(dof):
            self.findings.warn(
                "correlations",
                f"Welch–Satterthwaite assumes independent sources, so the correlated {names} count as one term with "
                f"their smallest degrees of freedom, {show(dof)}. If their readings were taken together, pair them.",
                "correlated_dof",
            )
        self._join(Group("declared", terms, correlation, f"correlated {names}"))
