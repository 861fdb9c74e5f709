"""Calibration points: the document again, with what one point sets."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from engine.document.reading import issues_of
from engine.document.schema import Document, Input, Output
from engine.document.sources import kind_of
from engine.errors import DocumentError, Fault, Findings, Issue, quote, suggestion

Raw = dict[str, Any]
_OUTPUT_KEYS = ("tolerance", "cmc", "uncorrected")
# What a source's key takes the place of.
_REPLACES = {"half_width": ("min", "max"), "min": ("half_width",), "max": ("half_width",), "p": ("k",), "k": ("p",)}


class Point:
    """The inputs and outputs that one point changes, in the plain form in which they were given."""

    def __init__(self, raw: Mapping[str, Any], document: Document, index: int, outputs: list[str]) -> None:
        self.raw, self.path, self.output_names = raw, f"points.{index}", outputs
        self.document, self.settings = document, document.points[index]
        self.changed: dict[str, dict[str, Raw]] = {"inputs": {}, "outputs": {}}
        findings = Findings()
        # An input's readings come before the settings of its sources, which may add to them.
        for key, setting in sorted(self.settings.items(), key=lambda item: "/" in item[0]):
            with findings.at(f"{self.path}.{key}"):
                self._set(key, setting)
        findings.stop_on_errors()

    def plain(self) -> Raw:
        """The document of this point alone."""
        kept = {key: value for key, value in self.raw.items() if key not in ("points", "range_formula")}
        return kept | {key: {**self._section(key), **entries} for key, entries in self.changed.items() if entries}

    def parsed(self) -> Document:
        update: Raw = {"points": [], "range_formula": None}
        errors = []
        for key, part in (("inputs", Input), ("outputs", Output)):
            update[key] = dict(getattr(self.document, key))
            for name, entry in self.changed[key].items():
                try:
                    update[key][name] = part.model_validate(entry)
                except ValidationError as error:
                    inside = issues_of(error, part)
                    errors += [self.located(Issue(f"{key}.{name}.{each.path}", each.message)) for each in inside]
        if errors:
            raise DocumentError(errors)
        return self.document.model_copy(update=update)

    def located(self, issue: Issue) -> Issue:
        """A fault of the point's own document, at the setting that it most likely comes from."""
        section, name, *rest = [*issue.path.split("."), ""]
        keys = [key for key in self.settings if key.partition("/")[0] == name and section in self.changed]
        if rest[:1] == ["sources"] and rest[1].isdigit() and name in self.changed["inputs"]:
            source = f"{name}/{self.changed['inputs'][name]['sources'][int(rest[1])]['name']}"
            keys = [source] if source in keys else keys
            if rest[2:3] == ["values"] and rest[3].isdigit() and keys == [name]:
                return Issue(f"{self.path}.{name}.{rest[3]}", issue.message, code=issue.code)
        place = f"{self.path}.{keys[0]}" if keys else self.path
        return Issue(place, f"{issue.message} (At this point, in {issue.path}.)", code=issue.code)

    def _section(self, key: str) -> Mapping[str, Any]:
        return self.raw.get(key) or {}

    def _entry(self, section: str, name: str) -> Raw:
        if name not in self.changed[section]:
            entry = _given(self._section(section).get(name) or {})
            if section == "inputs":
                entry["sources"] = [_given(source) for source in entry.get("sources", [])]
            self.changed[section][name] = entry
        return self.changed[section][name]

    def _set(self, key: str, setting: Any) -> None:
        name, slash, source = key.partition("/")
        if setting is None:
            return
        if name in self.document.inputs and slash:
            _set_source(self._entry("inputs", name), name, source, setting)
        elif name in self.document.inputs:
            set_input(self._entry("inputs", name), name, setting)
        elif key in self.output_names or (key == "output" and len(self.output_names) == 1):
            _set_output(self._entry("outputs", key if key in self.output_names else self.output_names[0]), setting)
        elif key == "output":
            raise Fault(
                f"The budget has several measurands; name the one that is meant: {', '.join(self.output_names)}."
            )
        else:
            known = [*self.document.inputs, *self.output_names]
            raise Fault(f"{quote(name)} is neither an input nor a measurand.{suggestion(name, known)}")


def _given(part: Mapping[str, Any]) -> Raw:
    return {key: value for key, value in part.items() if value is not None}


def _is_readings(source: Raw) -> bool:
    return str(source.get("kind")).strip().lower() == "readings"


def set_input(entry: Raw, name: str, setting: Any) -> None:
    """A value leaves the sources as they are. Readings take the place of the input's own, and give its value."""
    if isinstance(setting, Mapping):
        raise Fault(f"Give a value or a list of readings; a source is set by the key {name}/Source name.")
    if not isinstance(setting, list | tuple):
        entry["value"] = setting
        return
    own = [each for each in entry["sources"] if _is_readings(each) and "sensitivity" not in each]
    if len(own) > 1:
        own = [source for source in own if "values" in source]
        if len(own) != 1:
            raise Fault(f"{name} has several sources of readings; set the values of {name}/Source name instead.")
    if not own and len(setting) == 1:
        entry["value"] = setting[0]
        return
    if not own:
        names = [source.get("name") for source in entry["sources"]]
        own = [{"name": "Readings at the point" if "Repeatability" in names else "Repeatability", "kind": "readings"}]
        entry["sources"] += own
    entry.pop("value", None)
    update_source(own[0], {"values": list(setting)})


def _set_source(entry: Raw, name: str, source: str, setting: Any) -> None:
    sources = {str(each["name"]).strip(): each for each in entry["sources"]}
    if source.strip() not in sources:
        raise Fault(f"{name} has no source {quote(source)}.{suggestion(source, sources)}")
    if not isinstance(setting, Mapping):
        raise Fault("Give the keys of the source that change, as in {U: 0.02}.")
    update_source(sources[source.strip()], setting)


def update_source(source: Raw, setting: Mapping[str, Any]) -> None:
    """Gives a source new keys, and takes out those that they stand in place of."""
    replaced = [old for key in setting for old in _REPLACES.get(key, ())]
    if setting.get("kind") is not None and kind_of(setting["kind"]) != kind_of(source["kind"]):
        replaced = [key for key in source if key not in ("name", "note", "sensitivity", "unit", "correction")]
    elif "values" in setting:
        replaced += ["n"] if "dof" in source else ["n", "s"]
    elif "s" in setting and "n" in setting:
        replaced.append("values")
    for key in replaced:
        source.pop(key, None)
    source.update(setting)


def _set_output(entry: Raw, setting: Any) -> None:
    if not isinstance(setting, Mapping):
        raise Fault("At a point, a measurand takes tolerance, cmc or uncorrected, as in {cmc: 0.02}.")
    for key, value in setting.items():
        if key not in _OUTPUT_KEYS:
            raise Fault(f"At a point, a measurand takes {', '.join(_OUTPUT_KEYS)}.{suggestion(key, _OUTPUT_KEYS)}")
        merges = key == "tolerance" and isinstance(value, Mapping)
        entry[key] = {**entry.get(key, {}), **value} if merges else value
