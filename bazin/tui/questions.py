"""Waiting for long work, and asking what a file leaves open."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Any, TypeVar

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Static

from bazin.errors import BazinError
from bazin.project.field import Field
from bazin.readers.records.source import Progress
from bazin.readers.sources import Unclear
from bazin.tui.dialogs import Dialog, FormDialog, ListDialog
from bazin.tui.shell import Shell

Result = TypeVar("Result")
_PATIENCE_S = 0.4


def cancelled() -> BazinError:
    return BazinError("Cancelled; nothing was changed")


class ProgressDialog(Dialog[None]):
    DEFAULT_CSS = "ProgressDialog > #box { width: 60; padding: 1 2; }"
    hint = "Esc cancels"

    def __init__(self, title: str) -> None:
        super().__init__(title)
        self.share, self.is_cancelled, self._bar = 0.0, False, Static(" ")

    def compose(self) -> ComposeResult:
        yield self.box(Vertical(self._bar, id="box"))

    def on_mount(self) -> None:
        self.set_interval(0.1, lambda: self._bar.update(f"{'█' * int(48 * self.share):░<48} {self.share:4.0%}"))

    def action_close(self) -> None:
        self.is_cancelled = True

    def report(self, share: float) -> None:
        """Called from the working thread."""
        self.share = share
        if self.is_cancelled:
            raise cancelled()


async def with_progress(app: Shell, title: str, work: Callable[[Progress], Result]) -> Result:
    """Within an action: do the work in a thread. If it takes long, show a bar, and let Escape cancel it."""
    dialog = ProgressDialog(title)
    task = asyncio.ensure_future(asyncio.to_thread(work, dialog.report))
    try:
        if not (await asyncio.wait([task], timeout=_PATIENCE_S))[0]:
            await app.push_screen(dialog)
            await app.idle(asyncio.wait([task]))
            if dialog.is_active:
                await dialog.dismiss(None)
        result = task.result()
        dialog.report(1.0)
        return result
    finally:
        dialog.is_cancelled = True  # so that quitting does not wait for the thread


async def ask_values(
    app: Shell, title: str, fields: Sequence[Field], values: dict[str, Any] | None = None
) -> dict[str, Any]:
    """Within an action: the fields' values, which a cancelled dialog ends."""
    answers: dict[str, Any] = {}

    async def accept(typed: dict[str, Any]) -> None:
        answers.update(typed)

    if not await app.ask(FormDialog(title, fields, dict(values or {}), accept)):
        raise cancelled()
    return answers


async def ask_choice(app: Shell, title: str, options: Sequence[str]) -> str:
    if (chosen := await app.ask(ListDialog(title, options))) is None:
        raise cancelled()
    return options[chosen]


async def until_clear(
    attempt: Callable[[dict[str, Any]], Awaitable[Result]],
    ask: Callable[[Unclear], Awaitable[dict[str, Any]]],
    answers: dict[str, Any] | None = None,
) -> Result:
    """Try with the answers so far, and ask for one more each time that something is unclear."""
    answers = dict(answers or {})
    while True:
        try:
            return await attempt(answers)
        except Unclear as question:
            answers |= await ask(question)


async def ask_option(app: Shell, question: Unclear, further: Sequence[str] = ()) -> dict[str, Any]:
    quantity, _, part = question.flag.partition("_")
    title = f"In which unit is the {quantity}?" if part == "unit" else f"Which column is the {quantity}?"
    return {question.flag: await ask_choice(app, title, [*question.options, *further])}
