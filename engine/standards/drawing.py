"""Give each source that is drawn from a reference standard the figures of the certificate valid on the day."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations

from engine.errors import Fault, Findings, quote, under
from engine.model.units import parse_unit
from engine.standards.bands import Settings
from engine.standards.indications import Raw, indication, is_standard, takes_first_point, tidy_target
from engine.standards.lookup import Figures, Lookup, Standard
from engine.standards.pieces import Piece, split_marking
from engine.standards.typed import clean
from engine.typed.doubts import Doubt, ignore
from engine.typed.entered import convert
from engine.typed.units import step_factor

# What a certificate gives, what says where to look, and what a source may have besides.
FIGURES = {"U", "k", "dof", "correction", "note"}
LOOK_UP = {"at", "range"}
OWN = {"name", "type", "note", "sensitivity", "unit"}


@dataclass(frozen=True)
class Use:
    """A standard's figures as one source took them, at the inputs' own values or at a point (from 0).

    `at` is the input at whose value they were looked up, or None if the source states a value.
    """

    standard: str
    input: str
    source: str
    point: int | None
    lookup: Lookup
    at: str | None


def standard_sources(draft: Raw) -> Iterator[tuple[str, int, Raw]]:
    for name, entry in draft.get("inputs", {}).items():
        for at, source in enumerate(entry.get("sources", ())):
            if is_standard(source):
                yield name, at, source


@dataclass
class Drawn:
    uses: list[Use] = field(default_factory=list)
    # For each correlation that was added, by its index: the path of the source that it is for, and the standard's code.
    shared: dict[int, tuple[str, str]] = field(default_factory=dict)


def fill_in(
    document: Raw, standards: Mapping[str, Standard], findings: Findings, settings: Settings | None = None
) -> Drawn:
    """Changes the document in place. A source that has no figures is an error, and is left as a zero.

    `standards` are by what the sources call them. `settings` are the set columns of the row that the document is for.
    """
    sources, drawn = list(standard_sources(document)), Drawn()
    filled, sharing = {}, defaultdict(list)
    for name, at, source in sources:
        path = f"inputs.{name}.sources.{at}"
        filled[name, at] = {"name": source.get("name", "Standard"), "kind": "normal", "u": 0}
        with findings.at(path):
            if (standard := standards.get(named := str(source.get("standard", "")))) is None:
                raise Fault("There is no such standard." if named else "Choose the standard.", key="standard")
            drawing = _Drawing(document, name, source, standard, settings or {}, findings)
            filled[name, at] = drawing.at_own_value()
            drawing.at_points()
            drawing.warn(path)
            drawn.uses += drawing.uses
            sharing[standard.code, drawing.quantity].append((drawing, path))
    for (name, at), source in filled.items():
        document["inputs"][name]["sources"][at] = source
    for drawings in sharing.values():
        _share(document, drawings, drawn, findings)
    return drawn


def _share(document: Raw, drawings: list[tuple["_Drawing", str]], drawn: Drawn, findings: Findings) -> None:
    """A standard has one error in each quantity that it measures, however often it is used: the sources move together.

    Its errors in different quantities stay independent, or a multimeter's volts and amperes would cancel in V/I.
    """
    for (first, _), (second, path) in combinations(drawings, 2):
        correlations = document.setdefault("correlations", [])
        drawn.shared[len(correlations)] = path, first.standard.code
        correlations.append({"between": [first.reference, second.reference], "r": 1})
    for drawing, path in drawings[1:]:
        first = drawings[0][0]
        pairs = ((a.lookup.range_name, b.lookup.range_name) for a, b in zip(first.uses, drawing.uses, strict=False))
        if ranges := next((pair for pair in pairs if pair[0] != pair[1]), None):
            findings.warn(
                path,
                f"{first.standard.code} is used in its ranges {quote(ranges[0])} and {quote(ranges[1])}. "
                "Their errors are taken to move together, so they partly cancel in a difference or a ratio. If they "
                "can err separately, add a source for that.",
                "shared_across_ranges",
            )


class _Drawing:
    """One source, drawn from its standard."""

    def __init__(
        self, document: Raw, name: str, source: Raw, standard: Standard, settings: Settings, findings: Findings
    ) -> None:
        self.document, self.name, self.source, self.standard, self.findings = document, name, source, standard, findings
        self.source_name = str(source.get("name") or "").strip() or standard.code
        self.reference = f"{name}/{self.source_name}"
        self.settings = settings
        self.uses: list[Use] = []
        self.values: set[float] = set()

    @property
    def quantity(self) -> object:
        """What tells the quantities of one standard apart: the dimension, or a unit that has none that is known."""
        unit = self._unit_of_sizes(self.source)
        try:
            return parse_unit(unit).dimension
        except Fault:
            return unit

    def at_own_value(self) -> Raw:
        _refuse_other_keys(self.source.keys() - {"kind", "standard"})
        source, point = self.source | {"name": self.source_name}, {}
        if takes_first_point(self.document, self._at(source)):
            point = self.document["points"][0]
            source |= {key: item for key, item in self._setting(point).items() if key in LOOK_UP}
        return {"name": self.source_name} | self._keys(source, point, None)

    def at_points(self) -> None:
        for index, point in enumerate(self.document.get("points", ())):
            target = self._target(point)
            with self.findings.at(f"points.{index}.{target}"):
                setting = self._setting(point)
                if not isinstance(point.pop(target, None) or {}, dict):
                    raise Fault("Give keys of the source here, such as its range.")
                _refuse_other_keys(set(setting))
                keys = {"dof": "inf"} | self._keys(self.source | setting, point, index)
                point[target] = {key: item for key, item in keys.items() if key in FIGURES or key in setting}

    def warn(self, path: str) -> None:
        messages: dict[str, list[str]] = defaultdict(list)
        for use in self.uses:
            for blocker in use.lookup.blockers:
                messages[str(blocker.code)].append(blocker.message)
        for code, found in messages.items():
            others = len(set(found)) - 1
            more = f" The same holds at {others} other value{'s' * (others > 1)}." if others else ""
            self.findings.warn(path, found[0] + more, code)
        for doubt in dict.fromkeys(doubt for use in self.uses for doubt in use.lookup.doubts):
            self.findings.warn(path, f"{self.standard.code}, as entered: {doubt.message}", doubt.code)
        if self.values == {0} and "at" not in self.source:
            self.findings.warn(
                path,
                f"{self.standard.code} is looked up at 0, the value of {self.name}. If {self.name} is only "
                "a correction, say at which value or input the standard is used.",
                "standard_at_zero",
            )

    def _target(self, point: Raw) -> str:
        return next((target for target in point if tidy_target(target) == self.reference), self.reference)

    def _setting(self, point: Raw) -> Raw:
        setting = point.get(self._target(point))
        return (
            {key: item for key, item in setting.items() if item not in (None, "")} if isinstance(setting, dict) else {}
        )

    def _at(self, source: Raw) -> str:
        return str(source.get("at", self.name)).strip()

    def _unit_of_sizes(self, source: Raw) -> str:
        """With a sensitivity they are in the unit of the influence, which a measured one takes from its curve."""
        own = self.document["inputs"][self.name].get("unit", "")
        if isinstance(slope := source.get("sensitivity"), dict):
            own = self.document.get("curves", {}).get(str(slope.get("curve")), {}).get("x_unit", "")
        return str(source.get("unit", own) if "sensitivity" in source else own)

    def _looked_up(self, source: Raw, point: Raw, usual_unit: str) -> tuple[float, str, Lookup]:
        """An `at` that is a list names the pieces of a load."""
        is_load, unit, pieces = isinstance(source.get("at"), list), usual_unit, []
        for each in source["at"] if is_load else [self._at(source)]:
            with under("at"):
                text, marking = split_marking(str(each))
            value, own_unit = indication(self.document, point, text, usual_unit)
            unit = usual_unit if is_load else own_unit
            pieces.append(Piece(convert(value, own_unit, unit), marking))
        lookup = self.standard.of_pieces(pieces, unit, str(source.get("range", "")), settings=self.settings)
        if is_load and lookup.unlisted:
            message = (
                f"Its certificate lists no piece of {' or '.join(lookup.unlisted)}, so the figures come from other "
                "pieces. Check the load, and enter a set's certificate with “Only the points exist”."
            )
            lookup = replace(lookup, doubts=(*lookup.doubts, Doubt("unlisted_piece", message)))
        return sum(piece.value for piece in pieces), unit, lookup

    def _keys(self, source: Raw, point: Raw, index: int | None) -> Raw:
        wanted = self._unit_of_sizes(source)
        if wanted != self.document["inputs"][self.name].get("unit", "") and "at" not in source:
            raise Fault(f"Say at which value, in {wanted}, the standard is used.", key="at")
        at = self._at(source)
        value, unit, lookup = self._looked_up(source, point, wanted)
        if lookup.figures is None:
            blocker = lookup.blockers[-1]
            key = "range" if blocker.code in ("unknown_range", "ambiguous_range") else "standard"
            raise Fault(blocker.message, key=key, code=blocker.code)
        self.values.add(value)
        at_input = at if at in self.document["inputs"] else None
        self.uses.append(Use(str(self.source["standard"]), self.name, self.source_name, index, lookup, at_input))
        keys = _converted(lookup.figures, unit, wanted).source()
        keys["note"] = " ".join(filter(None, [str(source.get("note", "")), keys["note"]]))
        return keys | {key: item for key, item in source.items() if key in OWN - {"note"}}


def _refuse_other_keys(keys: set[str]) -> None:
    for key in sorted(keys - OWN - LOOK_UP):
        raise Fault(f"A standard's figures come from its certificate, so leave {quote(key)} out.", key=key)


def _converted(figures: Figures, unit: str, wanted: str) -> Figures:
    """U and the correction are differences, so a factor converts them on any temperature scale."""
    if unit == wanted:
        return figures
    factor = step_factor(unit or "1", wanted, ignore)
    return replace(figures, U=clean(figures.U * factor), correction=clean(figures.correction * factor))
