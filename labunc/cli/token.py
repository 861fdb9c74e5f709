from datetime import UTC, datetime, timedelta

import click

from labunc.cli import startup


@click.command("token")
@click.argument("name")
@click.option(
    "--role",
    required=True,
    type=click.Choice(["viewer", "technician", "reviewer", "admin"], case_sensitive=False),
    help="The most that the token may do.",
)
@click.option("--days", type=click.IntRange(1, 36500), help="Days until it expires. By default it does not.")
def command(name: str, role: str, days: int | None) -> None:
    """Print a new API token for the account NAME, which is created if need be."""
    startup.prepare()
    from labunc.accounts.models import Role
    from labunc.accounts.services import tokens

    expires_at = datetime.now(UTC) + timedelta(days=days) if days else None
    with startup.refusals():
        click.echo(tokens.issue(None, name, Role(role), expires_at))
