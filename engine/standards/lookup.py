"""What a standard contributes to a budget at a value, and what forbids its use there."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from engine.errors import Fault, Issue, quote, suggestion
from engine.standards import bands
from engine.standards.bands import Settings
from engine.standards.pieces import Piece, choose, marked
from engine.standards.ranges import Calibrated, Unreadable, covers, with_unit
from engine.standards.typed import clean
from engine.typed import Doubt
from engine.typed.entered import value_factor

_SIGNS = {
    "correction": "The certificate states corrections, which are added.",
    "error": "The certificate states errors, so the correction has the opposite sign.",
    "value": "The correction is the certificate's reference value less the indicated or nominal value.",
    "none": "No correction is applied.",
}


def blocker(code: str, message: str) -> Issue:
    """Returns a reason why no certificate may be issued."""
    return Issue("", message, code=code)


def range_key(name: str) -> str:
    """Returns what makes two names the same range. Case counts, as between mΩ and MΩ."""
    return " ".join(name.split())


@dataclass(frozen=True)
class Figures:
    """In the unit that was asked for. The correction is to be added to the indicated or nominal value."""

    U: float
    k: float
    dof: float | None
    correction: float
    note: str

    def source(self) -> dict[str, Any]:
        """Returns a source of the budget document, but for its name."""
        dof = {} if self.dof is None else {"dof": self.dof}
        return {
            "kind": "certificate",
            "U": self.U,
            "k": self.k,
            **dof,
            "correction": self.correction,
            "note": self.note,
        }


@dataclass(frozen=True)
class Lookup:
    """Figures that come with blockers serve for a preview only. Where there are none, a blocker says why."""

    blockers: list[Issue]
    figures: Figures | None = None
    # The ids of the certificates that the figures come from.
    certificates: list[int] = field(default_factory=list)
    range_name: str = ""
    # What is doubtful in how the certificate's figures were entered.
    doubts: tuple[Doubt, ...] = ()
    # The values asked for that have no line of their own in the certificate's table.
    unlisted: tuple[str, ...] = ()


@dataclass(frozen=True)
class Certificate:
    """`title` is how the working names it. `blockers` forbid any use of it on the day."""

    id: int
    number: str
    title: str
    blockers: Sequence[Issue] = ()


@dataclass(frozen=True)
class Standard:
    """A standard as it stood on the day of the work. `blockers` are what stands against it where no range serves."""

    code: str
    ranges: dict[Calibrated[Any], Certificate]
    blockers: Sequence[Issue] = ()

    def at(self, value: float, unit: str, range_name: str = "", *, settings: Settings | None = None) -> Lookup:
        """Returns the figures where the standard indicates `value`, or has it as its nominal value."""
        return self.each_piece([Piece(value)], unit, range_name, settings=settings)[0]

    def each_piece(
        self, pieces: Sequence[Piece], unit: str, range_name: str = "", *, settings: Settings | None = None
    ) -> list[Lookup]:
        """Returns the figures of each piece of one load, in which no piece of the set serves twice."""
        lookups: dict[int, Lookup] = {}
        # The places in the load that ask for one calibrated value.
        alike: dict[tuple[Calibrated[Any], float], list[int]] = defaultdict(list)
        for index, piece in enumerate(pieces):
            chosen = self.range_for(piece.value, unit, range_name, settings or {})
            if isinstance(chosen, Issue):
                lookups[index] = self._refused(chosen)
            else:
                value = piece.value * value_factor(unit, chosen.range.unit)
                alike[chosen, chosen.nearest(value) if covers(chosen, value) else value].append(index)
        for (chosen, value), places in alike.items():
            named = [pieces[index].marking for index in places]
            try:
                markings = _markings(chosen, value, named, with_unit(pieces[places[0]].value, unit))
            except Fault as fault:
                lookups |= dict.fromkeys(
                    places, self._refused(blocker(str(fault.code), f"{self.code} {fault.message}"))
                )
                continue
            for index, marking in zip(places, markings, strict=True):
                lookups[index] = self._figures(chosen, Piece(pieces[index].value, marking), unit)
        return [lookups[index] for index in range(len(pieces))]

    def _refused(self, reason: Issue) -> Lookup:
        return Lookup(list(dict.fromkeys([*self.blockers, reason])))

    def _figures(self, chosen: Calibrated[Any], piece: Piece, unit: str) -> Lookup:
        value, range_, certificate = piece.value, chosen.range, self.ranges[chosen]
        ratio, blockers, asked = value_factor(unit, range_.unit), list(certificate.blockers), with_unit(value, unit)
        if not covers(chosen, value * ratio):
            of = f" of certificate {certificate.number}" if certificate.number else ""
            message = f"{self.code} is used at {asked}, outside its calibration: {quote(range_.name)}{of} covers"
            blockers.append(blocker("outside_range", f"{message} {chosen.extent}."))
        stated, how = chosen.at(value * ratio, piece.marking)
        note = f"{certificate.title}; {quote(range_.name)} at {asked}, {how}. {_SIGNS[range_.states]}"
        figures = Figures(
            U=clean(stated.U / ratio),
            k=stated.k,
            dof=None if math.isinf(stated.dof) else stated.dof,
            correction=clean(stated.correction / ratio),
            note=" ".join([note, *(each.message for each in blockers)]),
        )
        unlisted = (marked(asked, piece.marking),) if chosen.lacks_piece(value * ratio, piece.marking) else ()
        return Lookup(blockers, figures, [certificate.id], range_.name, tuple(chosen.doubts), unlisted)

    def of_pieces(
        self, pieces: Sequence[Piece], unit: str, range_name: str = "", *, settings: Settings | None = None
    ) -> Lookup:
        """Returns the figures of a load made of pieces of a set.

        Their corrections add. So do their standard uncertainties, since one calibration of the set gave them all
        (r = 1). A load of no pieces has neither.
        """
        if not pieces:
            return Lookup(list(self.blockers), Figures(0.0, 2.0, None, 0.0, "No piece is used."))
        lookups = self.each_piece(pieces, unit, range_name, settings=settings)
        if len(lookups) == 1:
            return lookups[0]
        blockers = list(dict.fromkeys(each for lookup in lookups for each in lookup.blockers))
        found = [lookup.figures for lookup in lookups if lookup.figures]
        if len(found) < len(lookups):
            return Lookup(next(lookup.blockers for lookup in lookups if not lookup.figures))
        k = found[0].k if len({each.k for each in found}) == 1 else 2.0
        figures = Figures(
            U=clean(k * sum(each.U / each.k for each in found)),
            k=k,
            dof=min((each.dof for each in found if each.dof), default=None),
            correction=clean(sum(each.correction for each in found)),
            note=" ".join(each.note for each in found),
        )
        certificates = list(dict.fromkeys(each for lookup in lookups for each in lookup.certificates))
        unlisted = tuple(each for lookup in lookups for each in lookup.unlisted)
        return Lookup(blockers, figures, certificates, lookups[0].range_name, lookups[0].doubts, unlisted)

    def range_for(
        self, value: float, unit: str, range_name: str = "", settings: Settings | None = None
    ) -> Calibrated[Any] | Issue:
        """Returns the named range, or the only one that covers the value, or else the nearest."""
        code, named = self.code, list(self.ranges)
        if not named:
            return self.blockers[-1]
        if key := range_key(range_name):
            hint = suggestion(key, [each.range.name for each in named])
            if not (named := [each for each in named if range_key(each.range.name) == key]):
                return blocker("unknown_range", f"{code} has no calibrated range {quote(key)}.{hint}")
        for each in named:
            if isinstance(each, Unreadable):
                return blocker("unreadable", f"The range {quote(each.range.name)} of {code}: {each.fault}")
        values: dict[Calibrated[Any], float] = {}
        faults = []
        for calibrated in named:
            try:
                values[calibrated] = value * value_factor(unit, calibrated.range.unit)
            except Fault as fault:
                faults.append(fault.message)
        if not values:
            return blocker("unit", f"{code} is not calibrated in this unit. {faults[0]}")
        if not math.isfinite(value):
            return blocker("outside_range", f"{code} is used at a value that is not a finite number.")
        serving = self._serving(list(values), settings or {}, is_named=bool(key))
        if isinstance(serving, Issue):
            return serving
        covering = [calibrated for calibrated in serving if covers(calibrated, values[calibrated])]
        if len(covering) > 1:
            names = ", ".join(quote(calibrated.range.name) for calibrated in covering)
            message = f"More than one range of {code} covers {with_unit(value, unit)}. Choose one of {names}."
            return blocker("ambiguous_range", message)
        return min(
            covering or serving, key=lambda c: abs(c.nearest(values[c]) / value_factor(unit, c.range.unit) - value)
        )

    def _serving(
        self, candidates: list[Calibrated[Any]], settings: Settings, *, is_named: bool
    ) -> list[Calibrated[Any]] | Issue:
        """A range that a source names serves where there is no column to hold against its band."""
        columns = [name for each in candidates for name in each.range.when]
        if is_named and not settings.keys() & set(columns):
            return candidates
        try:
            serving = bands.serving(candidates, lambda each: each.range.when, settings)
        except Fault as fault:
            return blocker("outside_band", f"{self.code}: {fault.message}")
        if row := bands.described(settings, columns):
            return serving or blocker("outside_band", f"{self.code} is not calibrated at {row}.")
        wanted = " and ".join(dict.fromkeys(columns))
        return serving or blocker("outside_band", f"{self.code} is calibrated only by {wanted}. Give that, or a range.")


def _markings(chosen: Calibrated[Any], value: float, named: list[str], nominal: str) -> list[str]:
    """Returns the markings of the pieces that a load means at one value. Raises Fault."""
    held = chosen.markings(value)
    if held and not covers(chosen, value):
        return held[:1] * len(named)
    if not held and len(set(named)) < len(named):
        example = f"{nominal} + {marked(nominal, '*')}"
        raise Fault(
            f"has each piece once. If the load has two pieces of {nominal}, write {example}.", code="piece_twice"
        )
    return choose(named, held, nominal) if held else named
