from pathlib import Path

import pytest

from bazin.cli.main import COMMANDS, command_parser
from bazin.cli.parser import masked


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_loads_and_has_help(bazin, command):
    outcome = bazin(command, "--help")
    assert outcome.status == 0 and outcome.out.startswith(f"usage: bazin {command}")


@pytest.mark.parametrize("number", ["-1", "-0,25", "-1e-3", "-.5", "-,5", "-2N", "-4.1 N"])
def test_a_negative_number_is_a_value_wherever_it_stands(number):
    options = command_parser("add").parse_intermixed_args(masked([number, "--zero", number, number, number]))
    assert (options.directory, options.speed, options.drag, options.zero) == (Path(number), number, number, number)
    options = command_parser("reduce").parse_intermixed_args(masked(["a.csv", "--window", number, number]))
    assert options.window == [number, number]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["explain", "p", "-1,5"], "invalid int value: '-1,5'"),
        (["verify", "-1e-3"], "unrecognized arguments: -1e-3"),
        (["show", "p", "-2,5"], "invalid choice: '-2,5'"),
    ],
)
def test_a_usage_error_quotes_a_negative_number_as_it_was_typed(bazin, arguments, message):
    outcome = bazin(*arguments)
    assert outcome.status == 2 and message in outcome.err
