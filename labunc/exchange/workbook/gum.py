"""The sheet of the law of propagation of uncertainty (JCGM 100, clause 5 and G.4)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.public.budgets import Budget, Measurand, student_factor
from engine.public.expressions import Formula, Number
from labunc.exchange.workbook.formulas import formula
from labunc.exchange.workbook.givens import Pair, Source
from labunc.exchange.workbook.sheet import INFINITE, Content, Given, Live, Ref, Sheet, Text
from labunc.exchange.workbook.steps import Steps

PART, VARIANCE, SHARE, DOF, GROUP, WELCH = range(6, 12)
BOUNDS = {"chebyshev": "1/SQRT(1-{p})", "gauss": "2/(3*SQRT(1-{p}))"}


@dataclass
class GumSheet:
    sheet: Sheet
    budget: Budget
    steps: Steps
    cells: dict[str, Ref]
    sources: list[Source]
    pairs: list[Pair]

    def add_output(self, output: Measurand, exported: Mapping[str, Any]) -> list[Ref]:
        """The cells of its value, u, k and U. `exported` is the engine's GUM result, or why it has none."""
        sheet = self.sheet
        sheet.add()
        sheet.add(Text(output.name + (f" in {output.unit}" if output.unit else ""), "section"))
        sheet.remarks(exported.get("reason", ""))
        sheet.headings(
            *("Input", "Source", "Distribution", "u", "Unit", "Sensitivity c", "c·u", "Variance", "Share", "ν"),
            *("Group", "Share²/ν"),
        )
        variance, welch = self._table(output)
        sheet.add()
        sheet.add(
            None, None, None, Text("This sheet", "figure heading"), None, Text("labunc, at export", "figure heading")
        )

        def line(label: str, content: Content, key: str = "", unit: str = "") -> Ref:
            theirs = math.inf if key == "dof" and exported.get(key, 0) is None else exported.get(key)
            return sheet.add(
                label,
                None,
                None,
                content,
                Text(unit, "unit"),
                Given(theirs, "value") if key == "value" and theirs else theirs,
            )[3]

        value = line("Value", self.cells[output.name].copy("value"), "value", output.unit)
        combined = Live(f"SQRT(MAX(SUM({variance}),0))", np.sqrt(np.maximum(variance.value, 0)), "result")
        u = line("Combined standard uncertainty u", combined, "u", output.unit)
        effective = Live(f'IF(SUM({welch})>0,1/SUM({welch}),"{INFINITE}")', 1 / welch.value)
        dof = line("Effective degrees of freedom", effective, "dof")
        coverage = self.budget.document.coverage
        if coverage.k:
            k = line("Coverage factor k, fixed", Given(coverage.k), "k")
        elif coverage.method == "dominant":
            k = line("Coverage factor k, from labunc: it does not follow changes", Given(exported.get("k", 2)), "k")
        else:
            k = line("Coverage factor k", self._factor(line("Coverage probability p", Given(coverage.p)), dof), "k")
        text, expanded = f"{k}*{u}", k.value * u.value
        if output.uncorrected:
            extra = line("Uncorrected effect", Given(output.uncorrected), unit=output.unit)
            text, expanded = f"{text}+{extra}", expanded + extra.value
        return [value, u, k, line("Expanded uncertainty U", Live(text, expanded, "result"), "U", output.unit)]

    def _table(self, output: Measurand) -> tuple[Ref, Ref]:
        """The columns of variances and of Welch–Satterthwaite terms, each with its sum as its value."""
        sheet, first = self.sheet, self.sheet.row
        last = first + max(len(self.sources) + len(self.pairs), 1) - 1
        groups = {term: number for number, group in enumerate(self.budget.groups, 1) for term in group.terms}
        parts = [self._source(output, source) for source in self.sources]
        variances = [sheet.put(part.row, VARIANCE, Live(f"{part}^2", part.value**2)) for part in parts]
        for pair in self.pairs:
            one, other = parts[pair.first], parts[pair.second]
            cross = Live(f"2*{pair.r}*{one}*{other}", 2 * pair.r.value * one.value * other.value)
            label = f"Correlation of rows {one.row + 1} and {other.row + 1}"
            variances.append(sheet.add(None, label, *[None] * (VARIANCE - 2), cross)[VARIANCE])
        sheet.row = last + 1
        total = Ref(sheet.name, first, VARIANCE, np.sum([cell.value for cell in variances]), last)
        shares = dict.fromkeys(groups.values(), np.float64(0))
        for cell, term in zip(variances, [*range(len(parts)), *(pair.first for pair in self.pairs)], strict=True):
            share = 0 if total.value <= 0 else cell.value / total.value
            sheet.put(cell.row, SHARE, Live(f"IF(SUM({total})>0,{cell}/SUM({total}),0)", share, "share"))
            sheet.put(cell.row, GROUP, groups[term])
            shares[groups[term]] += share
        welch = np.float64(0)
        for number, group in enumerate(self.budget.groups, 1):
            # A group counts once, with the smallest ν of those of its sources that contribute.
            term = min(group.terms, key=lambda term: (not parts[term].value, self.sources[term].dof.value))
            share_cell, dof = (replace(parts[term], column=column) for column in (SHARE, DOF))
            summed = f"SUMIF({replace(total, column=GROUP)},{number},{replace(total, column=SHARE)})"
            text = f"IF(ISNUMBER({dof}),{summed if len(group.terms) > 1 else share_cell}^2/{dof},0)"
            welch += sheet.put(dof.row, WELCH, Live(text, shares[number] ** 2 / self.sources[term].dof.value)).value
        return total, replace(total, column=WELCH, value=welch)

    def _source(self, output: Measurand, source: Source) -> Ref:
        sheet = self.sheet
        tree = self.steps.slopes[source.variable].get(output.name, Number(0))
        slope = formula(tree, lambda name: str(self.cells[name]))
        c = Live(f"{slope}*{source.weight}", Formula(tree)(self.steps.values) * source.weight.value)
        part = Live(f"{sheet.at(PART - 1)}*{sheet.at(3)}", c.value * source.u.value)
        labels = (source.variable, source.name, source.distribution)
        return sheet.add(*labels, source.u, Text(source.unit, "unit"), c, part, None, None, source.dof)[PART]

    def _factor(self, p: Ref, dof: Ref) -> Live:
        """TINV truncates ν, so for a fraction the quantile comes from the beta distribution."""
        coverage = self.budget.document.coverage
        if coverage.method in BOUNDS:
            scale = 1 if coverage.method == "chebyshev" else 2 / 3
            return Live(BOUNDS[coverage.method].format(p=p), scale / math.sqrt(1 - p.value))
        truncated_from = 1 if coverage.dof == "truncate" else 10_000
        whole, exact = f"TINV(1-{p},INT({dof}*(1+1E-9)))", f"SQRT({dof}*(1/BETAINV(1-{p},{dof}/2,0.5)-1))"
        student = f"IF({dof}>={truncated_from},{whole},{exact})"
        used = np.floor(dof.value * (1 + 1e-9)) if dof.value >= truncated_from else dof.value
        text = f"IF(AND(ISNUMBER({dof}),N({dof})<1E9),{student},NORMSINV((1+{p})/2))"
        return Live(text, student_factor(p.value, used) if used > 0 else math.nan)
