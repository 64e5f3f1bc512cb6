"""The commands of the Tools menu: `plan`, `estimate`, and one for each declared Tool."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from bazin.cli.common import add_appended, add_directory, condition_of
from bazin.cli.parser import Command
from bazin.cli.sheets import add_sheet_flags, print_sheet
from bazin.errors import BazinError
from bazin.estimates.catalogue import METHODS
from bazin.output.sheets.estimates import estimates_sheet
from bazin.output.sheets.plan import plan_sheet
from bazin.output.tools.tool import Tool, find_tool
from bazin.project.analysis import analyse
from bazin.project.field import Field
from bazin.project.overrides import with_values
from bazin.project.project import read_project


def plan_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    add_appended(parser)
    add_sheet_flags(parser)


def plan_command(options: Namespace) -> None:
    print_sheet(plan_sheet(analyse(read_project(options.directory)), condition_of(options)), options)


def estimate_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument(
        "--method", metavar="NAME", choices=METHODS, action="append", help=f"all, or: {', '.join(METHODS)}"
    )
    parser.add_argument("--holtrop-factors", action="store_true", help="take eta_D from Holtrop's propulsion factors")
    add_sheet_flags(parser)


def estimate_command(options: Namespace) -> None:
    project = read_project(options.directory)
    if options.holtrop_factors:
        project = with_values(project, {("speeds", "propulsion_factors"): "holtrop"})
    print_sheet(estimates_sheet(analyse(project), list(dict.fromkeys(options.method or METHODS))), options)


def _argument_name(tool: Tool, field: Field) -> str:
    return field.key.upper() if field in tool.fields[: tool.positionals] else f"--{field.key.replace('_', '-')}"


def _argument_help(field: Field) -> str:
    details = [field.unit, ", ".join(field.words)]
    if field.default is not None:
        details.append(f"default {field.show(field.default)}")
    if said := "; ".join(filter(None, details)):
        return f"{field.label} ({said}). {field.help}"
    return f"{field.label}. {field.help}"


def _tool_arguments(command: str, parser: ArgumentParser) -> None:
    tool = find_tool(command)
    for field in tool.fields:
        name, help = _argument_name(tool, field), _argument_help(field)
        if name.startswith("--"):
            parser.add_argument(
                name, metavar="V", nargs="+" if field.key == "speeds" else None, help=help.replace("%", "%%")
            )
        else:
            parser.add_argument(field.key, metavar=name, nargs="?", help=help)
    parser.add_argument(
        "--project", metavar="DIR", type=Path, help="take the values that you do not give from this project"
    )
    add_sheet_flags(parser)


def _tool_command(command: str, options: Namespace) -> None:
    tool, typed = find_tool(command), {}
    for field in tool.fields:
        try:
            text = getattr(options, field.key)
            typed[field.key] = field.parse(" ".join(text) if isinstance(text, list) else text)
        except BazinError as error:
            raise error.at(_argument_name(tool, field), key=field.key) from None
    analysis = analyse(read_project(options.project)) if options.project else None
    if analysis and analysis.project.errors:
        analysis.complete()
    inputs = tool.inputs(analysis, typed)
    if missing := [
        _argument_name(tool, field) for field in tool.fields if field.required and inputs[field.key] is None
    ]:
        options.parser.error(f"give {' and '.join(missing)}")
    print_sheet(tool.sheet(inputs, analysis), options)


def _tool(name: str) -> Command:
    return Command(partial(_tool_arguments, name), partial(_tool_command, name))


COMMANDS = {
    "plan": Command(plan_arguments, plan_command),
    "estimate": Command(estimate_arguments, estimate_command),
    "michell": _tool("michell"),
    "components": _tool("components"),
    "water": _tool("water"),
    "scale": _tool("scale"),
    "friction": _tool("friction"),
}
