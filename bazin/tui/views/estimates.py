"""The estimates: the test against the band of the methods that apply, and one method at a time on request."""

from textual.binding import Binding

from bazin.estimates.catalogue import METHODS
from bazin.output.sheets.estimates_band import band_sheet, method_sheet
from bazin.tui.questions import ask_choice
from bazin.tui.shell import Menu, Shell, View
from bazin.tui.views.sheet import EnterAction, SheetView


class EstimatesView(SheetView):
    BINDINGS = [Binding("m", "choose_method", "Method")]

    def __init__(self, app: Shell, on_enter: EnterAction, method: str | None = None) -> None:
        session = app.session
        super().__init__(
            lambda: method_sheet(session.current, method) if method else band_sheet(session.current),
            Menu.TOOLS,
            on_enter=on_enter,
        )
        self._change, self._method = on_enter, method

    def level_above(self) -> View | None:
        return EstimatesView(self.shell, self._change) if self._method else None

    def action_choose_method(self) -> None:
        app, names = self.shell, {method.title: name for name, method in METHODS.items()}

        async def choose() -> None:
            title = await ask_choice(app, "Show one method", list(names))
            await app.show(EstimatesView(app, self._change, names[title]))

        app.start(choose())
