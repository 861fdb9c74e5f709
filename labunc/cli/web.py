import click

from labunc.cli import duties, startup


@click.command("web")
@duties.host_option
@duties.port_option
@click.option("--processes", default=2, show_default=True, type=click.IntRange(1, 64), help="Web processes.")
def command(host: str, port: int, processes: int) -> None:
    """Run the web server alone, for an installation with separate workers."""
    listener = duties.listen(host, port)
    startup.prepare()
    duties.run(duties.web(listener, processes))
