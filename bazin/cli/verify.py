"""`bazin verify`."""

from argparse import ArgumentParser, Namespace

from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.errors import BazinError
from bazin.output.verification import verify_panamax


def verify_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "Exit status 1 means that this installation does not give the published numbers."


def verify_command(options: Namespace) -> None:
    cells = verify_panamax()
    differing = [cell for cell in cells if not cell.matches]
    say("Panamax, Tables 2 and 3 of Obreja, Domnisoru and Pacuraru (2006)")
    say(f"{len(cells) - len(differing)} of {len(cells)} calculated cells round to the printed digits.")
    for cell in differing:
        say(f"  run {cell.run}, {cell.column}: printed {cell.printed}, computed {cell.computed:.7g}")
        say(f"    {cell.reason or 'UNEXPLAINED'}")
    if unexplained := sum(cell.reason is None for cell in differing):
        raise BazinError(f"{unexplained} cells differ from the paper with no known reason; reinstall BAZIN")


COMMANDS = {"verify": Command(verify_arguments, verify_command)}
