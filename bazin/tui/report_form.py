"""File, Report: one form for all that the report of a test or a campaign needs. What is typed is saved at once."""

from functools import partial
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Button, Static, TextArea

from bazin.errors import BazinError
from bazin.project.campaign import TEXT_KEYS, Campaign, read_campaign, write_campaign
from bazin.project.field import Field
from bazin.project.report_pictures import adopt_logo
from bazin.project.schema import PROJECT, SPEEDS, TANK, SectionName
from bazin.readers.text import typed_path
from bazin.tui.dialogs import Dialog, TextDialog
from bazin.tui.questions import ask_choice, with_progress
from bazin.tui.shell import Shell
from bazin.tui.views.campaign import CampaignView
from bazin.tui.views.settings import SettingsStore
from bazin.tui.widgets.form import Form, Store

# By the word in the form: the value of --format.
_FORMATS = {
    "PDF, HTML and workbook": "html",
    "Markdown": "markdown",
    "LaTeX": "latex",
    "plots alone, as SVG": "svg",
    "plots alone, as PDF": "pdf",
}
_FORMAT = Field("format", "Write", words=tuple(_FORMATS), default=next(iter(_FORMATS)), help="The arrows change it.")
_CONCLUSION = PROJECT.fields["conclusion"]
_LOGO = TANK.fields["logo"]._replace(help="A PNG, JPEG or SVG. One from outside the project is copied into it.")
_OF_THE_TANK = (TANK.fields["name"], _LOGO)
_SERVICE_SPEED = SPEEDS.fields["service_kn"]._replace(symbol="")  # the narrow labels have no room for it
_COVER = ("title", "client", "test_number", "date", "prepared_by", "approved_by")
_DESCRIPTION = ("model_name", "loading_condition", "turbulence_stimulation")


class _ReportStore(SettingsStore):
    """Each value in the file that it belongs to. A campaign has its own texts, and the tank of the test in use."""

    def __init__(self, shell: Shell, campaign: Campaign | None) -> None:
        super().__init__(shell, PROJECT.name)
        self._campaign, self._in_memory = campaign, Store(dict(campaign.texts) if campaign else {})

    def section_of(self, field: Field) -> SectionName:
        return next((section.name for section in (TANK, SPEEDS) if field.key in section.fields), PROJECT.name)

    def _is_of_the_test(self, field: Field) -> bool:
        return field is not _FORMAT and not (self._campaign and field.key in TEXT_KEYS)

    def get(self, field: Field) -> tuple[Any, str]:
        return super().get(field) if self._is_of_the_test(field) else self._in_memory.get(field)

    def remark(self, field: Field) -> str:
        return super().remark(field) if self._is_of_the_test(field) else ""

    async def put(self, field: Field, value: Any) -> None:
        if field is _LOGO and value:
            value = await self._session.run(adopt_logo, self._session.current.project.path, typed_path(value))
        if self._is_of_the_test(field):
            await SettingsStore(self._shell, self.section_of(field)).put(field, value)
            return
        if self._campaign and field is not _FORMAT:
            await self._session.run(write_campaign, self._campaign.path, {field.key: value})
        await self._in_memory.put(field, value)


def _fields(is_of_campaign: bool) -> list[Field]:
    if is_of_campaign:
        return [_FORMAT, *(PROJECT.fields[key] for key in _COVER if key in TEXT_KEYS), *_OF_THE_TANK]
    further = [*(PROJECT.fields[key] for key in _DESCRIPTION), TANK.fields["towing_method"]]
    return [_FORMAT, *(PROJECT.fields[key] for key in _COVER), *_OF_THE_TANK, _SERVICE_SPEED, *further]


class ReportForm(Dialog[str]):
    """Its answer is the format to write."""

    DEFAULT_CSS = """
    ReportForm > #box { height: 100%; max-height: 36; }
    ReportForm Form { height: 2fr; max-height: 16; }
    ReportForm Form > #help { height: 2; }
    ReportForm Form .label { width: 33; }
    ReportForm Form Choice { width: 28; }
    ReportForm #lead { padding: 0 1; text-style: bold; }
    ReportForm TextArea { height: 1fr; margin: 0 1; background: $foreground 10%; scrollbar-size: 1 1; }
    ReportForm TextArea:focus { background: $primary 25%; }
    ReportForm #buttons { height: 1; }
    ReportForm #buttons Button { margin-left: 1; }
    """
    AUTO_FOCUS = "#write"
    hint = "Tab moves on · Esc closes · what you type is saved"

    def __init__(self, title: str, store: Store, fields: list[Field]) -> None:
        super().__init__(title)
        self.form = Form({"": fields}, store)

        self.conclusion = TextArea(store.get(_CONCLUSION)[0] or "", compact=True, highlight_cursor_line=False)
        self._saved = self.conclusion.text

    def compose(self) -> ComposeResult:
        lead = Static("Conclusion (Enter begins a new paragraph)", id="lead")
        buttons = Button("Write the report", "primary", id="write", compact=True), Button("Close", compact=True)
        yield self.box(Vertical(self.form, lead, self.conclusion, Horizontal(*buttons, id="buttons"), id="box"))

    def on_mount(self) -> None:
        self.form.say("Enter writes the report, and Tab leads to the fields. Pictures in photos/ appear in it.")
        self.set_interval(2, self._save_conclusion)  # so that quitting, or a lost terminal, does not take it along

    async def _save_conclusion(self) -> bool:
        if (typed := self.conclusion.text) != self._saved:
            try:
                await self.form.store.put(_CONCLUSION, typed.strip() or None)
            except BazinError as error:
                self.form.say(f"The conclusion is not saved: {error}.", is_error=True)
                return False
            self._saved = typed
        return True

    async def on_descendant_blur(self, event: events.DescendantBlur) -> None:
        if event.widget is self.conclusion:
            await self._save_conclusion()

    def on_form_finished(self) -> None:
        self.conclusion.focus()

    async def _finish(self, is_to_write: bool) -> None:
        is_saved = all([await self.form.flush(), await self._save_conclusion()])
        if self.is_active and (is_saved or (not is_to_write and self.has_class("warned"))):
            self.dismiss(_FORMATS[self.form.store.get(_FORMAT)[0]] if is_to_write else None)
        self.add_class("warned")  # a second Esc leaves without what could not be saved

    def action_close(self) -> None:
        self.call_next(self._finish, False)

    async def on_button_pressed(self, event: Button.Pressed) -> None:
        await self._finish(event.button.id == "write")


async def _campaign_if_meant(app: Shell) -> Campaign | None:
    if app.session.campaign is None:
        return None
    whole, single = "The whole campaign", f"The test {app.session.current.project.path.name} alone"
    options = [whole, single] if isinstance(app.view, CampaignView) else [single, whole]
    if await ask_choice(app, "Report on", options) == single:
        return None
    return await app.session.run(read_campaign, app.session.campaign)


async def make_report(app: Shell) -> None:
    campaign = await _campaign_if_meant(app)
    folder = campaign.path if campaign else app.session.current.project.path
    form = ReportForm(f"Report on {folder.resolve().name}", _ReportStore(app, campaign), _fields(campaign is not None))
    if (chosen := await app.ask(form)) is None:
        return
    from bazin.output.report.files import REPORT_FORMATS, write_report

    written = await with_progress(app, "Writing the report", partial(write_report, folder, chosen))
    if written.notes:
        await app.ask(TextDialog("The report is written, with these notes", [("", [n.message for n in written.notes])]))
    app.tell(f"Wrote {REPORT_FORMATS[chosen]}, in {(folder / 'report').resolve()}. Ctrl+O opens it.")
