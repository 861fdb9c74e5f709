from labunc.cli import main

main(prog_name="labunc")
