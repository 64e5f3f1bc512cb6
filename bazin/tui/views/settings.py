"""The General Data forms. In a new project they lead from one to the next."""

from typing import Any

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from bazin.errors import quoted
from bazin.project.case import missing_keys
from bazin.project.changes import Edit
from bazin.project.dimensions import Side, must_ask_what_to_keep, set_dimension, set_dimensions_of, set_scale
from bazin.project.edits import set_values
from bazin.project.field import Field
from bazin.project.plausibility import why_unused
from bazin.project.schema import EXTRAPOLATION, PROJECT, SEA, SHIP, SPEEDS, TANK, SectionName, SettingsSection
from bazin.project.shared_settings import SHARED
from bazin.tui.shell import Menu, Shell, View
from bazin.tui.views.condition import ConditionView
from bazin.tui.widgets.form import Form, Store

_GUIDED_ORDER = (SHIP, TANK, EXTRAPOLATION, SEA)
_SCALE, _TITLE = EXTRAPOLATION.fields["scale"], PROJECT.fields["title"]


class SettingsStore(Store):
    """A form's values, in the project's files."""

    def __init__(self, shell: Shell, section: SectionName) -> None:
        self._shell, self._session = shell, shell.session
        self._section: SectionName = section

    def section_of(self, field: Field) -> SectionName:
        if field is _TITLE:
            return PROJECT.name
        return EXTRAPOLATION.name if field is _SCALE else self._section

    def _dimension(self, field: Field, side: Side) -> tuple[Any, str]:
        """The side that is not stored follows from the scale, and is shown rounded."""
        project = self._session.current.project
        value, origin = project.value_and_origin(SHIP.name, field.key)
        scale = project.typed(EXTRAPOLATION.name, _SCALE.key)
        if side == project.dimensions_of and origin == "typed":
            return project.as_given(SHIP.name, field.key), origin
        if value is None or (side != project.dimensions_of and not scale):
            return None, origin
        return float(f"{value / (scale or 1) ** field.scale_power if side == 'model' else value:.6g}"), origin

    def get(self, field: Field) -> tuple[Any, str]:
        project, section = self._session.current.project, self.section_of(field)
        if field.key in project.settings[section].errors:
            return project.settings[section].stored[field.key], "typed"
        if field is _TITLE and not project.typed(section, field.key):
            return project.title, "default"
        if field is _SCALE and project.is_model_alone:
            return None, "model alone"
        return self._dimension(field, "ship") if field.scale_power else project.value_and_origin(section, field.key)

    def get_of_model(self, field: Field) -> tuple[Any, str]:
        return self._dimension(field, "model")

    def remark(self, field: Field) -> str:
        project, section = self._session.current.project, self.section_of(field)
        if field.key in project.settings[section].errors:
            return "wrong"
        if (section, field.key) in missing_keys(project):
            return "needed"
        if field.doubt(project.as_given(section, field.key)):
            return "unlikely"
        return "unused" if why_unused(project, field) else ""

    async def put(self, field: Field, value: Any) -> None:
        if field is _SCALE and must_ask_what_to_keep(self._session.current.project, value):
            self._shell.start(self._ask_what_to_keep(value))
        elif field is _SCALE:
            await self._change(field, set_scale(value))
        elif field.key == "dimensions_of":
            await self._change(field, set_dimensions_of(value or "ship"))
        elif field.scale_power:
            await self._change(field, set_dimension(field.key, value, "ship"))
        else:
            await self._change(field, set_values(self.section_of(field), {field.key: value}))

    async def put_of_model(self, field: Field, value: Any) -> None:
        await self._change(field, set_dimension(field.key, value, "model"))

    async def _ask_what_to_keep(self, scale: float) -> None:
        from bazin.tui.questions import ask_choice

        project = self._session.current.project
        sides: dict[str, Side] = {"Keep the ship's dimensions; the model changes": "ship"}
        sides["Keep the model's dimensions; the ship changes"] = "model"
        title = f"The scale goes from {project.typed(EXTRAPOLATION.name, _SCALE.key):g} to {scale:g}"
        try:
            await self._change(_SCALE, set_scale(scale, sides[await ask_choice(self._shell, title, list(sides))]))
        finally:
            self._shell.update_screen()  # after a refusal, the form shows the old scale again

    async def _change(self, field: Field, edit: Edit) -> None:
        remarks = list((await self._session.change(edit)).proposal.remarks)
        if self._session.campaign and (self.section_of(field), field.key) in SHARED:
            remarks.append("The other tests keep theirs; General Data can apply a setting to every test.")
        if remarks:
            self._shell.tell(" ".join(remarks))


class SettingsView(View):
    DEFAULT_CSS = "SettingsView > Static { padding: 0 1; text-style: bold; }"
    BINDINGS = [Binding("pagedown", "next_form", "Next form", key_display="PgDn", priority=True)]
    menu = Menu.GENERAL_DATA

    def __init__(self, section: SettingsSection, is_guided: bool = False, focus_key: str | None = None) -> None:
        super().__init__()
        self._section, self._is_guided, self._focus_key = section, is_guided, focus_key

    def compose(self) -> ComposeResult:
        name, groups, title = self._section.name, dict(self._section.groups), self._section.title
        if self._is_guided:
            missing = missing_keys(self.analysis.project)
            further = tuple(
                f for key, f in self._section.fields.items() if (name, key) in missing and f not in groups[""]
            )
            groups = {"": groups[""] + further}
            step = _GUIDED_ORDER.index(self._section) + 1
            title += f" (step {step} of {len(_GUIDED_ORDER)}; what is not needed may stay empty)"
        if self._section is SHIP:
            groups[""] = (_SCALE, *groups[""])  # the model's column needs it
        if self._section is SHIP and self._is_guided:
            groups[""] = (_TITLE, *groups[""])
        self.store = SettingsStore(self.shell, name)
        self.form = Form(groups, self.store, ["Next"] if self._is_guided else [], is_scaled=self._section is SHIP)
        yield Static(title)
        yield self.form

    def update_view(self) -> None:
        self.form.update_values()
        if error := self.analysis.project.settings[self._section.name].errors.get(""):
            self.shell.tell(f"{error}. Mend it in an editor.", is_error=True)

    def _first_lacking(self) -> Field | None:
        fields = (entry.field for entry in self.form.entries)
        return next((field for field in fields if self.store.remark(field) in ("needed", "wrong")), None)

    def take_focus(self) -> None:
        key = self._focus_key
        is_untouched = self._is_guided and self._section is SHIP and not self.analysis.project.settings["ship"].values
        if key is None and not is_untouched and (field := self._first_lacking()):
            key = field.key
        self.form.focus_field(key)

    @property
    def unsaved(self) -> str:
        return ", ".join(f"{e.field.label} {quoted(e.widget.value)}" for e in self.form.entries if e.is_edited)

    async def flush(self) -> None:
        if not await self.form.flush():
            self.shell.tell(f"Not saved: {self.unsaved}.", is_error=True)

    def on_form_finished(self) -> None:
        if self._is_guided:
            self.shell.start(self._go_on())
        else:
            self.shell.tell("Saved. Esc goes back to the runs.")

    def action_next_form(self) -> None:
        self.shell.start(self._go_on())

    async def _go_on(self) -> None:
        if not await self.form.flush():
            return
        if self._is_guided and (field := self._first_lacking()):
            self.form.focus_field(field.key)
            self.shell.tell(f"{field.label} is needed for a result. Esc goes to the runs, if it has to wait.", True)
            return
        order = _GUIDED_ORDER if self._is_guided else (*_GUIDED_ORDER, SPEEDS, PROJECT)
        following = order[order.index(self._section) + 1 :]
        if self._is_guided and self.analysis.project.is_model_alone:
            following = tuple(section for section in following if section is TANK)
        await self.shell.show(SettingsView(following[0], self._is_guided) if following else ConditionView("bare"))
