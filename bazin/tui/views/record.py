"""The Records view: the force and the speed against time, and a window that can be moved before it is accepted."""

from collections.abc import Sequence

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from bazin.engine.notes import Note
from bazin.errors import BazinError, one_line
from bazin.output.diagram import Diagram
from bazin.output.records import part_line, record_diagram
from bazin.project.reducing import Reduction
from bazin.project.schema import CONDITION_TITLES
from bazin.tui.dialogs import TextDialog
from bazin.tui.export_actions import save_diagram
from bazin.tui.questions import ask_choice
from bazin.tui.record_reduction import accept_record, reduce_record
from bazin.tui.rig_form import describe_rig
from bazin.tui.shell import Menu, View
from bazin.tui.widgets.bar import Bar
from bazin.tui.widgets.notes_line import NotesLine
from bazin.tui.widgets.plot import Plot

_CUTOFFS_HZ = (None, 5.0, 2.0, 1.0, 0.5, 0.2)
_MOVES = {"Window": (1, 1), "Start": (1, 0), "End": (0, 1)}
_STEPS_IN_A_WINDOW = 20
_NO_STEADY_PART = Note("no-steady-part", "No steady part was found. Check the rig, or place a window with ←→.")


class RecordView(View, can_focus=True):
    DEFAULT_CSS = """
    RecordView > #answer { height: 1; padding: 0 1; text-style: bold; text-wrap: nowrap; text-overflow: ellipsis; }
    RecordView > Plot.force { height: 2fr; }
    RecordView > Plot { min-height: 6; }
    """
    BINDINGS = [
        Binding("down", "choose(1)", "Choose", key_display="↑↓"),
        Binding("up", "choose(-1)", show=False),
        Binding("right", "change(1)", "Change", key_display="←→"),
        Binding("left", "change(-1)", show=False),
        Binding("enter", "offer", "Accept…"),
        Binding("f5", "save_diagram", "Save PNG"),
        Binding("escape", "warn_before_leaving", "Back", key_display="Esc"),
    ]
    menu = Menu.TOOLS

    def __init__(self, reduction: Reduction, condition: str | None = None) -> None:
        """With a `condition`, the record is that of a run which is there already."""
        super().__init__()
        self.reduction, self._condition, self._found = reduction, condition, list(reduction.parts)
        self._controls = [*_MOVES, "Filter", "Zoom"]
        if any(part.candidates for part in reduction.parts):
            self._controls.insert(0, "Candidate")
        if len(reduction.parts) > 1:
            self._controls.append("Step")
        self._control = self._part = self._candidate = self._filter = 0
        self._is_zoomed = False
        self._windows_to_let_go = self._windows  # as they were found, or when Esc last warned
        self._bar, self._answer, self._notes = Bar(self._choose), Static(id="answer"), NotesLine(shows_every_note=True)
        self._force, self._speed = Plot(least_margin=6), Plot(with_legend=False, least_margin=6)
        self._force.add_class("force")

    def compose(self) -> ComposeResult:
        yield from (self._bar, self._answer, self._force, self._speed, self._notes)

    def take_focus(self) -> None:
        self.screen.set_focus(self)

    @property
    def notes(self) -> Sequence[Note]:
        return self.reduction.parts[self._part].notes if self.reduction.parts else [_NO_STEADY_PART]

    @property
    def _windows(self) -> list[slice]:
        return [part.window for part in self.reduction.parts]

    @property
    def unsaved(self) -> str:
        return "" if self._windows == [part.window for part in self._found] else "The window that you moved"

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "warn_before_leaving" or (bool(self.unsaved) and self._windows != self._windows_to_let_go)

    def action_warn_before_leaving(self) -> None:
        self._windows_to_let_go = self._windows
        self.shell.tell(f"{self.unsaved} is not saved. Enter accepts it, and Esc again discards it.", is_error=True)

    @property
    def _window_s(self) -> tuple[float, float]:
        if self.reduction.parts:
            return self.reduction.seconds(self.reduction.parts[self._part].window)
        return 0.4 * self.reduction.record.time_s[-1], 0.6 * self.reduction.record.time_s[-1]

    @property
    def shown_diagram(self) -> Diagram:
        start_s, end_s = self._window_s
        margin_s = (end_s - start_s) / 4 if self._is_zoomed else float("inf")
        parts = self.reduction.parts[self._part : self._part + 1]
        return record_diagram(self.reduction, parts, _CUTOFFS_HZ[self._filter], (start_s - margin_s, end_s + margin_s))

    def update_view(self) -> None:
        reduction, diagram, cutoff_hz = self.reduction, self.shown_diagram, _CUTOFFS_HZ[self._filter]
        states = {
            "Filter": f" {cutoff_hz:g} Hz" if cutoff_hz else " off",
            "Zoom": " on" if self._is_zoomed else " off",
            "Candidate": self._candidate_state(),
            "Step": f" {self._part + 1} of {len(reduction.parts)}",
        }
        self._bar.status = one_line(reduction.name)
        self._bar.show([control + states.get(control, "") for control in self._controls], self._control)
        answer = part_line(reduction, reduction.parts[self._part]) if reduction.parts else "No steady part"
        self._answer.update(Text(answer))
        self._force.show(diagram._replace(lower=None))
        self._speed.show(diagram.lower or diagram)
        self._notes.show(self.notes)

    def _candidates(self) -> list[slice]:
        """The window that BAZIN chose, and then its rivals."""
        found = self._found[self._part]
        return [found.window, *(candidate for candidate in found.candidates if candidate != found.window)]

    def _candidate_state(self) -> str:
        return f" {self._candidate + 1} of {len(self._candidates())}" if self._found else ""

    def _take_candidate(self, step: int) -> None:
        candidates, found = self._candidates(), self._found[self._part]
        self._candidate = (self._candidate + step) % len(candidates)
        try:
            part = (
                self.reduction.over(*self.reduction.seconds(candidates[self._candidate])) if self._candidate else found
            )
        except BazinError as error:
            self.shell.tell(f"{error.problem.capitalize()}.", is_error=True)
        else:
            rivals = tuple(rival for place, rival in enumerate(candidates) if place != self._candidate)
            self.reduction.parts[self._part] = part._replace(candidates=rivals)

    def _choose(self, control: int) -> None:
        """A click on the control that is chosen already changes it."""
        if control == self._control:
            self.action_change(1)
        self.action_choose(control - self._control)

    def action_choose(self, step: int) -> None:
        self._control = (self._control + step) % len(self._controls)
        self.update_view()

    def action_change(self, step: int) -> None:
        control, parts = self._controls[self._control], self.reduction.parts
        if control == "Filter":
            self._filter = (self._filter + step) % len(_CUTOFFS_HZ)
        elif control == "Zoom":
            self._is_zoomed = not self._is_zoomed
        elif control == "Step":
            self._part, self._candidate = (self._part + step) % len(parts), 0
        elif control == "Candidate":
            self._take_candidate(step)
        else:
            (start_s, end_s), (of_start, of_end) = self._window_s, _MOVES[control]
            shift_s = step * max((end_s - start_s) / _STEPS_IN_A_WINDOW, 1.5 * self.reduction.reducer.step_s)
            try:
                parts[self._part : self._part + 1] = [
                    self.reduction.over(start_s + of_start * shift_s, end_s + of_end * shift_s)
                ]
            except BazinError as error:
                self.shell.tell(f"{error.problem.capitalize()}.", is_error=True)
        self.update_view()

    def action_save_diagram(self) -> None:
        self.shell.start(save_diagram(self.shell))

    def action_offer(self) -> None:
        self.shell.start(self._offer())

    async def _offer(self) -> None:
        accepts = {f"Accept as {title}": name for name, title in CONDITION_TITLES.items()}
        accepts = {"Accept in place of its run": self._condition} if self._condition else accepts
        others = ["Means of all channels", "Rig: channels, speed and zero…", "Back to the first window"]
        chosen = await ask_choice(self.shell, self.reduction.path.name, [*accepts, *others])
        if chosen in accepts:
            parts = self.reduction.steady_parts()
            parts[self._part] = parts[self._part]._replace(doubt=None)  # a person has now looked at this one
            await accept_record(self.shell, accepts[chosen], [self.reduction], bool(self._condition))
        elif chosen == others[0]:
            part = self.reduction.steady_parts()[self._part]
            zeros, means = self.reduction.zero_means(part), self.reduction.record.means(part.window)
            lines = [
                f"{title[:36]:<36}{mean:>14.6g}{zeros.get(title, float('nan')):>14.6g}" for title, mean in means.items()
            ]
            await self.shell.push_screen(TextDialog(others[0], [(f"{'in the window':>50}{'at rest':>14}", lines)]))
        elif chosen == others[1]:
            await self._change_rig()
        else:
            self.reduction.parts, self._candidate = list(self._found), 0
            self.update_view()

    async def _change_rig(self) -> None:
        old = self.reduction
        if request := await describe_rig(self.shell, old.request._replace(group=old.group or None), "towing"):
            reduction = (await reduce_record(self.shell, request))[0]
            await self.shell.show(RecordView(reduction, self._condition if request.path == old.path else None))
