import click

from labunc.cli import duties, startup


@click.command("serve")
@duties.host_option
@duties.port_option
def command(host: str, port: int) -> None:
    """Run everything on this machine: the web server, the workers and the scheduler."""
    listener = duties.listen(host, port)
    startup.prepare()
    duties.run(duties.workers(duties.QUEUES, 1) | duties.scheduler() | duties.web(listener, 2))
