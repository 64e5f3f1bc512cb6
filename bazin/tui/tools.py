"""The Tools menu's plan, estimates and calculators. Each asks only for what the open project does not say."""

from contextlib import suppress

from bazin.errors import BazinError
from bazin.output.sheet import Sheet
from bazin.output.sheets.plan import plan_sheet
from bazin.output.tools.tool import Inputs, find_tool
from bazin.project.case import Need, lacking
from bazin.project.hull import estimate_needs, hull_needs
from bazin.project.schema import CONDITION_TITLES
from bazin.studies.speeds import has_speed_range
from bazin.tui.dialogs import FormDialog
from bazin.tui.project_questions import type_into_project
from bazin.tui.questions import ask_choice
from bazin.tui.shell import Menu, Shell
from bazin.tui.views.estimates import EstimatesView
from bazin.tui.views.sheet import EnterAction, SheetView

_RANGE: list[Need] = [("speeds", "min_kn"), ("speeds", "max_kn"), ("speeds", "step_kn")]

_TANK: list[Need] = [("tank", key) for key in ("length_m", "breadth_m", "depth_m", "carriage_speed_m_s")]


async def _complete(app: Shell, title: str, needed: list[Need], welcome: list[Need]) -> None:
    """What is only `welcome` may stay empty, so it opens no dialog by itself."""
    analysis = app.session.current
    has_speeds = has_speed_range(analysis.project) or analysis.all_results
    if needed or not has_speeds:
        await type_into_project(app, title, needed, ([] if has_speeds else _RANGE) + welcome)


async def show_plan(app: Shell) -> None:
    project = app.session.current.project
    needs: list[Need] = [("ship", "length_wl_m")] if project.typed("ship", "wetted_surface_m2") else hull_needs(project)
    await _complete(app, "The test plan needs", lacking(project, needs), lacking(project, _TANK))
    condition, appended = "bare", project.runs_files.get("appended")
    if app.view.menu is Menu.WITH_APPENDAGES or (appended and appended.runs):
        conditions = {title: name for name, title in CONDITION_TITLES.items()}
        titles = sorted(conditions, key=lambda title: title != app.view.menu)
        condition = conditions[await ask_choice(app, "The test plan is for", titles)]
    change: EnterAction = ("Change", lambda: type_into_project(app, "Speed range and tank", [], _RANGE + _TANK))
    await app.show(SheetView(lambda: plan_sheet(app.session.current, condition), Menu.TOOLS, on_enter=change))


async def show_estimates(app: Shell) -> None:
    await _complete(app, "The estimates need", estimate_needs(app.session.current.project), [])
    offered: list[Need] = [*_RANGE, ("speeds", "propulsion_factors"), ("speeds", "open_water_efficiency")]
    change: EnterAction = ("Change", lambda: type_into_project(app, "Speed range and propulsion", [], offered))
    await app.show(EstimatesView(app, change))


async def show_tool(app: Shell, command: str, is_changing: bool = False) -> None:
    tool, analysis = find_tool(command), app.session.analysis
    typed = app.session.tool_inputs.get(command, {})
    sheets: list[Sheet] = []

    async def work_out(values: Inputs) -> None:
        sheets.append(await app.session.run(tool.sheet, values, analysis))

    inputs = tool.inputs(analysis, typed)
    if not is_changing and all(inputs[field.key] is not None for field in tool.fields if field.required):
        with suppress(BazinError):  # then the dialog opens, where the values can be mended
            await work_out(inputs)
    if not sheets:

        async def accept(values: Inputs) -> None:
            await work_out(values)
            app.session.tool_inputs[command] = {key: value for key, value in values.items() if value != known[key]}

        known = tool.inputs(analysis, {})
        fields = [field._replace(default=known[field.key]) for field in tool.fields]
        browse = "file" if tool.takes_file else ""
        if not await app.ask(FormDialog(tool.title, fields, dict(typed), accept, browse)):
            return
    await app.show(SheetView(lambda: sheets[0], Menu.TOOLS, on_enter=("Change", lambda: show_tool(app, command, True))))
