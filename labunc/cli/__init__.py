"""The `labunc` command. Each module here that defines `command` is a subcommand, imported only when it is used."""

import pkgutil
from importlib import import_module

import click


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return getattr(import_module(f"{__name__}.{cmd_name.replace('-', '_')}"), "command", None)


@click.group("labunc", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="labunc")
def main() -> None:
    """Measurement-uncertainty budgets and calibration certificates."""
