"""The names outside the REST API on which scripts, other systems and printed certificates rely."""

import inspect
import re
from pathlib import Path

import click
import pytest
from django.urls import reverse

import engine
from labunc.cli import main
from labunc.work.events import Event
from tests.api.snapshots import hold

SETTINGS = Path(__file__).parents[2] / "labunc" / "settings"


def command_names(command, prefix):
    yield prefix
    arguments = [parameter for parameter in command.params if isinstance(parameter, click.Argument)]
    required = [parameter.opts[0] for parameter in command.params if parameter.required]
    yield f"{prefix} requires {len(arguments)} arguments and {[name for name in required if name[0] == '-']}"
    for option in command.params:
        if isinstance(option, click.Option):
            for flag in option.opts + option.secondary_opts:
                yield f"{prefix} {flag}"
                yield from (f"{prefix} {flag} {choice}" for choice in getattr(option.type, "choices", ()))
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            if inner := command.get_command(context, name):
                yield from command_names(inner, f"{prefix} {name}")


def python_names(thing, prefix):
    yield prefix
    if inspect.isclass(thing):
        for name in {*vars(thing), *inspect.get_annotations(thing)}:
            if not name.startswith("_"):
                yield from python_names(getattr(thing, name, None), f"{prefix}.{name}")
    elif inspect.isfunction(thing):
        parameters = inspect.signature(thing).parameters.values()
        yield f"{prefix} requires {[each.name for each in parameters if each.default is each.empty]}"
        yield from (f"{prefix}({each.name})" for each in parameters)


def names():
    yield from command_names(main, "labunc")
    for name in engine.__all__:
        yield from python_names(getattr(engine, name), f"engine.{name}")
    for path in SETTINGS.glob("*.py"):
        yield from re.findall(r'"(LABUNC_[A-Z_]+)"', path.read_text())
    yield from (f"webhook {event}" for event in Event.values)
    yield reverse("work:healthz")
    yield reverse("certificates:verify", args=["TOKEN"])


def gone(old, new):
    return sorted(set(old) - set(new))


def test_the_snapshot_of_commands_flags_settings_events_and_engine_names_holds():
    hold(Path(__file__).with_name("names.json"), sorted(set(names())), gone, lambda old, new: gone(new, old))


@pytest.mark.parametrize(
    ("renewing", "present", "fault"),
    [("", ["a"], "keep working:\nb"), ("1", ["a", "c"], "keep working:\nb"), ("", ["a", "b", "c"], "are new")],
)
def test_a_removal_fails_even_when_renewing_and_an_addition_until_then(tmp_path, monkeypatch, renewing, present, fault):
    (path := tmp_path / "names.json").write_text('["a", "b"]')
    monkeypatch.setenv("RENEW_SNAPSHOT", renewing)
    with pytest.raises(AssertionError, match=fault):
        hold(path, present, gone, lambda old, new: gone(new, old))
    assert path.read_text() == '["a", "b"]'
