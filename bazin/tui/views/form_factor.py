"""The Form factor page, where the range of the fit is changed and a k is typed."""

from textual.binding import Binding

from bazin.tui.project_questions import type_into_project
from bazin.tui.views.sheet import SheetView


class FormFactorView(SheetView):
    BINDINGS = [Binding("r", "change_range", "Fit range"), Binding("k", "type_k", "Type k")]

    def _ask(self, title: str, *keys: str) -> None:
        self.shell.start(type_into_project(self.shell, title, [], [("extrapolation", key) for key in keys]))

    def action_change_range(self) -> None:
        self._ask("The range of Prohaska's fit", "prohaska_min_fn", "prohaska_max_fn", "prohaska_exponent")

    def action_type_k(self) -> None:
        self._ask("Type k, or leave it empty for Prohaska's fit", "form_factor_k", "form_factor_k_error")
