"""Write a draft's sub-budgets into it.

A sub-budget's equations and inputs come along under new names (`h` of `p_ref` is `p_ref_h`), rather than its value and
u. So its distributions and degrees of freedom carry through, and what two sub-budgets share is one set of sources.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import count
from typing import Any

from engine.public.budgets import NAME_LENGTH
from engine.public.errors import Fault, Findings, quote, under
from engine.public.expressions import CONSTANTS, curves_in, names_in, parse_equation
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.resolving.labels import has_labels, with_checked_units
from labunc.budgets.resolving.members import Link, Member, family
from labunc.budgets.resolving.origins import Origins
from labunc.budgets.resolving.renaming import Rename, equation_sides, in_entry, in_reference

# Stands for the draft itself among the things that need others.
ROOT = ""


def merge(draft: Draft, origins: Origins) -> tuple[Draft, dict[str, str]]:
    """The document, and the name in it of each sub-budget's input, by the dotted name that a draft uses."""
    merger = _Merger(family(draft), origins)
    return merger.document(), merger.dotted


class _Merger:
    def __init__(self, members: list[Member], origins: Origins) -> None:
        self.root, self.members, self.origins = members[0], members, origins
        self.is_mixed = len({has_labels(member.draft) for member in members}) > 1
        self.findings = Findings()
        self.needs: dict[str, set[str]] = defaultdict(set)
        self.dotted: dict[str, str] = {}
        self.taken = _names_in_use(self.root)
        self.new_names = self._choose_names()

    def _choose_names(self) -> dict[Member, dict[str, str]]:
        chosen = {self.root: {name: name for name in self.root.names}}
        for parent in self.members:
            for name, link in parent.links.items():
                if link.member.route == (*parent.route, name):
                    prefix = chosen[parent][name]
                    chosen[link.member] = {own: _free_name(f"{prefix}_{own}", self.taken) for own in link.member.names}
                    if _is_unchanged(link):
                        chosen[link.member][link.output] = prefix
        return chosen

    def document(self) -> Draft:
        parts = {member: self._renamed(member) for member in self.members}
        document = self._with_own_settings(parts[self.root])
        self.findings.stop_on_errors()
        needed = self._needed()
        for member in self.members:
            self._add_links(document, member, needed)
            if member is not self.root:
                self._add(document, member, parts[member], needed)
        inputs = document["inputs"]
        document["inputs"] = {name: inputs[name] for name in self._in_order(self.root, set()) if name in inputs}
        return {key: part for key, part in document.items() if part or key == "methods"}

    def _renamed(self, member: Member) -> Draft:
        """The member's quantities and equations under their new names, with a note of what each of them needs."""
        draft, new = member.draft, self.new_names[member]
        if self.is_mixed and has_labels(draft):
            linked = {name: draft["inputs"][name] | link.entry for name, link in member.links.items()}
            draft = with_checked_units(draft | {"inputs": draft.get("inputs", {}) | linked})
            if member is self.root:
                self.origins.rewritten.update(f"model.{at}" for at in range(len(draft["model"])))
        model = []
        for text in draft["model"]:
            name = new[parse_equation(text).name]
            _, expression = equation_sides(text, partial(self._in_equation, member, name), draft.get("curves", ()))
            self._refuse_hidden_functions(member, text)
            model.append(text if member is self.root else f"{name} = {expression}")
        parts: Draft = {"model": model, "inputs": {}, "curves": {}}
        for key in ("inputs", "curves"):
            for name, entry in draft.get(key, {}).items():
                if key == "curves" or name not in member.links:
                    with self.findings.at(f"{key}.{name}"):
                        parts[key][new[name]] = in_entry(entry, partial(self._in_entry, member, new[name]))
        for name, link in member.links.items():
            self.needs[new[name]].add(self.new_names[link.member][link.output])
        return draft | parts

    def _refuse_hidden_functions(self, member: Member, text: str) -> None:
        """A function that a sub-budget calls must not come to mean the draft's curve of that name."""
        for name in curves_in(parse_equation(text).tree):
            if name in self.root.draft.get("curves", ()) and name not in member.draft.get("curves", ()):
                message = f"{quote(member.revision)} calls the function {name}, so give this curve another name."
                self.findings.error(f"curves.{name}", message)

    def _in_equation(self, member: Member, user: str, name: str) -> str:
        if name in self.new_names[member]:
            self.needs[user].add(self.new_names[member][name])
            return self.new_names[member][name]
        return repr(CONSTANTS[name]) if name in CONSTANTS and name in self.root.names else name

    def _in_entry(self, member: Member, user: str | None, text: str) -> str:
        """The new name of an input or a curve, which a dotted name may seek in a sub-budget. Other text stays."""
        *route, name = text.split(".")
        owner = member
        for step in route:
            if step not in owner.links:
                return text
            owner = owner.links[step].member
        if name in owner.links:
            inner = next(iter(owner.links[name].member.draft.get("inputs", ())), "x")
            raise Fault(f"{text} is the result of another budget. Name one of its inputs, as in {text}.{inner}.")
        if name not in owner.draft.get("inputs", ()) and name not in owner.draft.get("curves", ()):
            if route:
                raise Fault(f"{quote(owner.revision)} has no input {quote(name)}.")
            return name if member is self.root else self._as_keyword(name)
        new = self.new_names[owner][name]
        if user is not None:
            self.needs[user].add(new)
        if route and member is self.root:
            self.dotted[text] = new
        return new

    def _in_output(self, text: str) -> str:
        """A tolerance or a CMC may also be a part of a sub-budget's result."""
        return text if text in self.root.links else self._in_entry(self.root, ROOT, text)

    def _as_keyword(self, word: str) -> str:
        """A sub-budget's `of reading` must not come to mean an input of the draft that has that name."""
        return next(
            (each for each in (word, word.lower(), word.upper(), word.title()) if each not in self.root.names), word
        )

    def _with_own_settings(self, draft: Draft) -> Draft:
        rename = partial(self._in_entry, self.root, ROOT)
        document: Draft = draft | {
            "intermediates": dict(draft.get("intermediates", {})),
            "start": dict(draft.get("start", {})),
        }
        with self.findings.at("outputs"):
            outputs = draft.get("outputs") or {parse_equation(draft["model"][-1]).name: {}}
            document["outputs"] = {name: _at(name, output, self._in_output) for name, output in outputs.items()}
        for key, renamed in (("correlations", _correlation), ("paired", _group)):
            document[key] = []
            for at, entry in enumerate(draft.get(key, ())):
                with self.findings.at(f"{key}.{at}"):
                    document[key].append(renamed(entry, rename))
        document["points"] = [self._point(at, point, rename) for at, point in enumerate(draft.get("points", ()))]
        if "range_formula" in draft:
            with self.findings.at("range_formula.over"):
                document["range_formula"] = {"over": rename(draft["range_formula"]["over"].strip())}
        return document

    def _point(self, at: int, point: Draft, rename: Rename) -> Draft:
        renamed: Draft = {}
        for target, setting in point.items():
            with self.findings.at(f"points.{at}.{target}"):
                new = in_reference(target, rename)
                is_output = isinstance(setting, dict) and "/" not in target
                setting = in_entry(setting, self._in_output if is_output else rename)
                if renamed.setdefault(new, setting) != setting:
                    raise Fault("Two sub-budgets share this input, and this point gives it two different values.")
                if new != target:
                    self.origins.moved[f"points.{at}.{new}"] = f"points.{at}.{target}"
        return renamed

    def _needed(self) -> set[str]:
        """What only a sub-budget's other results depend on is left behind."""
        needed, waiting = set(), [ROOT, *self.root.names]
        while waiting:
            if (name := waiting.pop()) not in needed:
                needed.add(name)
                waiting += self.needs[name]
        return needed

    def _add_links(self, document: Draft, member: Member, needed: set[str]) -> None:
        """Equations that lead from each sub-budget's result, exactly as it reports it, to the input that it is."""
        for name, link in member.links.items():
            new, result = self.new_names[member][name], self.new_names[link.member][link.output]
            if new not in needed:
                continue
            steps = {new: link.entry if "unit" in link.entry else {}}
            if "temperature" in link.entry:
                reported = {"unit": link.member.unit(link.output), "temperature": link.entry["temperature"]}
                steps = {new: reported | link.entry}
                if steps[new]["unit"] != reported["unit"]:
                    steps = {_free_name(f"{new}_reported", self.taken): reported} | steps
            for step, held in steps.items():
                if step != result:
                    self._note(f"model.{len(document['model'])}", member, name)
                    document["model"].append(f"{step} = {result}")
                if held:
                    self._note(f"intermediates.{step}", member, name)
                    document["intermediates"][step] = held
                result = step

    def _add(self, document: Draft, member: Member, parts: Draft, needed: set[str]) -> None:
        new = self.new_names[member]
        old = {name: own for own, name in new.items()}
        outputs = {
            name: {"unit": output["unit"]} for name, output in parts.get("outputs", {}).items() if "unit" in output
        }
        held = {new[name]: entry for name, entry in (outputs | parts.get("intermediates", {})).items()}
        start = {new[name]: value for name, value in parts.get("start", {}).items() if name in new}
        named = {"inputs": parts["inputs"], "curves": parts["curves"], "intermediates": held, "start": start}
        for key, entries in named.items():
            for name in filter(needed.__contains__, entries):
                document[key].setdefault(name, entries[name])
                self._note(f"{key}.{name}", member, old[name])
        for name, entry in parts["inputs"].items():
            for at, source in enumerate(entry.get("sources", ())):
                self._note(f"inputs.{name}.sources.{at}", member, f"{old[name]}, {source.get('name', at + 1)}")
        self.dotted |= {".".join([*member.route, old[name]]): name for name in parts["inputs"] if name in needed}

        rename = partial(self._in_entry, member, None)
        correlations = (_correlation(entry, rename) for entry in parts.get("correlations", ()))
        groups = (
            [name for name in _group(group, rename) if _input(name) in needed] for group in parts.get("paired", ())
        )
        listed: dict[str, list[Any]] = {
            "model": [text for text in parts["model"] if parse_equation(text).name in needed],
            "correlations": [entry for entry in correlations if needed.issuperset(map(_input, entry["between"]))],
            "paired": [group for group in groups if len(group) > 1],
        }
        for key, items in listed.items():
            for item in items:
                self._note(f"{key}.{len(document[key])}", member)
                document[key].append(item)

    def _note(self, path: str, member: Member, name: str = "") -> None:
        if member is self.root:
            self.origins.brought_in[path] = f"inputs.{name}", ""
        else:
            lead = f"In {quote(member.revision)}" + (f", at {name}: " if name else ": ")
            self.origins.brought_in.setdefault(path, (f"inputs.{member.route[0]}.from_budget", lead))

    def _in_order(self, member: Member, seen: set[Member]) -> Iterator[str]:
        """A sub-budget's inputs stand where its result stood."""
        seen.add(member)
        for name in member.draft.get("inputs", ()):
            if name not in member.links:
                yield self.new_names[member][name]
            elif member.links[name].member not in seen:
                yield from self._in_order(member.links[name].member, seen)


def _names_in_use(root: Member) -> set[str]:
    """Those that it uses without defining them too, so that they stay faults."""
    trees = [parse_equation(text).tree for text in root.draft["model"]]
    used = (name for tree in trees for name in (*names_in(tree), *curves_in(tree)))
    return {*root.names, *root.draft.get("outputs", ()), *root.draft.get("intermediates", ()), *used}


def _is_unchanged(link: Link) -> bool:
    """Whether the sub-budget's result can simply take the input's name."""
    return "temperature" not in link.entry and link.entry.get("unit", "") == link.member.stated_unit(link.output)


def _free_name(wanted: str, taken: set[str]) -> str:
    stem = wanted[: NAME_LENGTH - 5]
    name = next(name for number in count(1) if (name := stem if number == 1 else f"{stem}_{number}") not in taken)
    taken.add(name)
    return name


def _at(name: str, output: Draft, rename: Rename) -> Draft:
    with under(name):
        return dict(in_entry(output, rename))


def _correlation(entry: Draft, rename: Rename) -> Draft:
    return entry | {"between": _group(entry["between"], rename)} if "between" in entry else entry


def _group(references: list[str], rename: Rename) -> list[str]:
    return [in_reference(reference, rename) for reference in references]


def _input(reference: str) -> str:
    return reference.partition("/")[0]
