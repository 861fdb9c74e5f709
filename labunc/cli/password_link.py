import click

from labunc.cli import startup


@click.command("password-link")
@click.argument("username")
def command(username: str) -> None:
    """Print a one-time link that sets USERNAME's password, for when no administrator can sign in."""
    startup.prepare()
    from django.conf import settings

    from labunc.accounts.models import User
    from labunc.accounts.services import passwords

    user = User.objects.filter(username=User.normalize_username(username)).first()
    if user is None:
        raise click.ClickException(f"There is no account called {username}.")
    with startup.refusals():
        click.echo((settings.PUBLIC_URL or "http://127.0.0.1:8000") + passwords.reset_path(None, user))
