"""Watching a folder from the application: each record that arrives becomes a run."""

import asyncio
from functools import partial
from pathlib import Path

from textual.widgets import Input

from bazin.errors import BazinError
from bazin.project import watching
from bazin.project.record_copies import reason_to_pass_over
from bazin.project.record_zeros import IsTheZero
from bazin.project.reducing import Reduction, Request, reduce_file
from bazin.project.rig import kept_rigs
from bazin.project.schema import CONDITION_TITLES
from bazin.readers.sources import Unclear
from bazin.tui.dialogs import TextDialog, ask_path
from bazin.tui.questions import ask_choice, cancelled
from bazin.tui.record_reduction import answer, reduce_record, store_record
from bazin.tui.session import WatchStatus
from bazin.tui.shell import Shell

_MOST_LINES = 200


class FolderWatch:
    """It runs while its status is the session's watch."""

    def __init__(self, app: Shell, watcher: watching.Watcher, condition: str) -> None:
        self._app, self.watcher = app, watcher
        self.status = WatchStatus(watcher.folder, condition)
        self._known: object = None
        self._is_asking = self._has_shown_form = False

    def _report(self, line: str, is_error: bool) -> None:
        if self.status.lines[:1] != [line]:
            self.status.lines = [line, *self.status.lines[:_MOST_LINES]]
            self._app.update_screen()
            self._app.tell(line, is_error)

    def _go_on(self, share: float) -> None:
        if self._app.session.watch is not self.status:
            raise cancelled()

    def _ready(self, project_path: Path) -> list[Path]:
        known = kept_rigs(project_path), sorted(project_path.glob("calibrations/*.csv"))
        if known != self._known:  # what was refused may now be clear
            self._known = known
            for path in self.status.refused:
                self.watcher.try_again(path)
        ready = self.watcher.ready()
        self.status.refused = self.status.refused.difference(ready)
        return ready

    async def run(self) -> None:
        session = self._app.session
        while session.watch is self.status:
            try:
                for path in await asyncio.to_thread(self._ready, session.current.project.path):
                    await self._take(path)
            except (BazinError, OSError) as error:
                self._report(f"{error}.", is_error=True)
            await asyncio.sleep(watching.POLL_S)

    async def _take(self, path: Path) -> None:
        try:
            project, where = self._app.session.current.project, self._app.session.where(self.status.condition)
            if (reason := await asyncio.to_thread(reason_to_pass_over, project, path)) is not None:
                if reason:
                    self._report(reason, is_error=False)
                return
            reductions = await asyncio.to_thread(reduce_file, Request(path), project, self._go_on)
            self._go_on(1.0)
            if self._app.session.current.project.path != project.path:
                raise BazinError(
                    f"{path.name} arrived for {where}, while the test was switched; reduce it there", file=path.name
                )
            verdict = (await store_record(self._app, self.status.condition, reductions)).text
        except IsTheZero as error:
            self._report(f"{error}.", is_error=False)
        except (BazinError, OSError) as error:
            self.status.refused.add(path)
            if not self.watcher.failed(path, error):
                self._app.update_screen()
                return
            remedy = "Describe it under Tools, Rig, or open it under Tools, Records"
            self._report(f"{error.problem}. {remedy}." if isinstance(error, Unclear) else f"{error}.", is_error=True)
            if isinstance(error, Unclear):
                self._ask_about(path, error)
        else:
            self._report_runs(reductions, verdict)

    def _report_runs(self, reductions: list[Reduction], verdict: str) -> None:
        first, where = reductions[0], self._app.session.where(self.status.condition)
        notes = [note.message for reduction in reductions for part in reduction.parts for note in part.notes]
        used = [f"Calibration {first.calibration.name}."] if first.calibration else []
        self._report(" ".join([f"{first.path.name}, into {where}. {verdict}", *used, *notes]), is_error=bool(notes))

    def _ask_about(self, path: Path, question: Unclear) -> None:
        """The form opens only for the first unclear record, and nothing opens over a dialog or a half-typed entry."""
        is_typed, app = question.flag in ("speed", "weight"), self._app
        is_typing = any(box.value for box in app.screen.query(Input) if box.has_focus)
        if len(app.screen_stack) > 1 or is_typing or self._is_asking or (self._has_shown_form and not is_typed):
            return

        async def ask() -> None:
            try:
                request = await answer(app, Request(path), question)
                if request.speed or request.weight:  # the new rig alone makes the watch try again
                    reductions = await reduce_record(app, request)
                    self._report_runs(reductions, (await store_record(app, self.status.condition, reductions)).text)
                    self.status.refused.discard(path)
            finally:
                self._is_asking = False

        self._is_asking, self._has_shown_form = True, self._has_shown_form or not is_typed
        app.start(ask())


async def watch_folder(app: Shell) -> None:
    if watch := app.session.watch:
        if (
            await ask_choice(
                app, f"Watching {watch.folder}, for {app.session.where(watch.condition)}", ["What has arrived", "Stop"]
            )
            == "Stop"
        ):
            app.session.watch = None
            app.update_screen()
        else:
            await app.push_screen(TextDialog("Arrivals", [("", [line]) for line in watch.lines or ["Nothing yet."]]))
        return
    help = "Where the acquisition computer saves its records."
    if not (folder := await ask_path(app, "Watch a folder", help, "directory", watching.files_in)):
        return
    conditions = {title: condition for condition, title in CONDITION_TITLES.items()}
    condition = conditions[await ask_choice(app, "What is being towed?", list(conditions))]
    options = ["Take them too", "Take only new ones"]
    count = len(await app.session.run(watching.files_in, folder))
    new_only = bool(count) and await ask_choice(app, f"Files there already: {count}", options) == options[1]
    folder_watch = FolderWatch(app, await app.session.run(partial(watching.Watcher, folder, new_only)), condition)
    app.session.watch = folder_watch.status
    app.run_worker(folder_watch.run())
    await app.show_runs(condition)
    app.tell(
        f"Watching {folder.resolve()}, for {app.session.where(condition)}. "
        "Tools, Watch a folder, lists what arrives, and stops it."
    )
