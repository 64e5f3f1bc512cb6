"""The open project: every read and write happens here, off the UI thread and in order."""

import asyncio
import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, TypeVar

import bazin
from bazin.errors import BazinError
from bazin.output.publish import outdated_diagrams, write_results
from bazin.output.screen_notes import Cause, cause_of
from bazin.project.analysis import Analysis, analyse
from bazin.project.campaign import campaign_around
from bazin.project.changes import Change, Edit, apply
from bazin.project.project import Project, read_contents, read_project
from bazin.project.recent import remember
from bazin.project.undo import UndoStep, reverse

Result = TypeVar("Result")
Direction = Literal["undo", "redo"]
NO_PROJECT = "No project is open; choose New, Open or an example in the File menu"
_RESULTS_DELAY_S = 0.08  # lets the screen answer first
_PLOTS_DELAY_S = 1.5
_RETRY_DELAY_S = 3.0
_MOST_UNDO_BYTES = 4_000_000


@dataclass
class WatchStatus:
    """A folder is watched while this is the session's watch, whatever project is open."""

    folder: Path
    condition: str
    lines: list[str] = field(default_factory=list)  # what happened, newest first
    refused: set[Path] = field(default_factory=set)


class Session:
    def __init__(
        self, analysis: Analysis | None, with_plots: bool, on_change: Callable[[], None], campaign: Path | None = None
    ) -> None:
        self.analysis = analysis
        self.campaign = campaign or (campaign_around(analysis.project.path) if analysis else None)
        self.opened = [analysis.project.path] if analysis else []
        self.trouble = ""  # why the files on the disk are not what the screen shows
        self.drafts: dict[str, tuple[str, ...]] = {}  # by condition: a half-typed run, kept while other views show
        self.tool_inputs: dict[str, dict[str, Any]] = {}  # by tool: what was last typed into it
        self.seen_notes: set[Cause] = set()  # which are only counted from now on
        self.unfinished = 0  # reads and writes that later keys must wait for
        self.watch: WatchStatus | None = None
        self.with_plots, self._on_change = with_plots, on_change
        self._turn = asyncio.Lock()
        self._steps: dict[Direction, list[UndoStep]] = {"undo": [], "redo": []}
        self._publishing: asyncio.Task | None = None
        self._plotter: subprocess.Popen | None = None
        self._is_out_of_reach = False  # the folder was gone at the last look
        self._remembered: Path | None = None

    @property
    def current(self) -> Analysis:
        if self.analysis is None:
            raise BazinError(NO_PROJECT)
        return self.analysis

    @property
    def project(self) -> Project | None:
        return self.analysis.project if self.analysis else None

    async def run(self, work: Callable[..., Result], *arguments: Any) -> Result:
        """Do a short piece of work in a thread, after any that was asked for earlier."""
        self.unfinished += 1
        try:
            async with self._turn:
                return await asyncio.to_thread(work, *arguments)
        finally:
            self.unfinished -= 1

    def where(self, condition: str) -> str:
        """The test and the hull that a run would be stored in."""
        return f"{self.current.project.path.name}, {condition}"

    async def open(self, path: Path, campaign: Path | None = None, watch_into: str | None = None) -> None:
        """A watch goes on in the condition `watch_into` of the new project, or else it ends."""
        path = path.absolute()  # a relative one cannot be resolved once the current folder is deleted
        analysis = await self.run(lambda: analyse(read_project(path)))
        self.opened = list(dict.fromkeys([*self.opened, path]))
        self.drafts, self.tool_inputs, self._steps = {}, {}, {"undo": [], "redo": []}
        self.campaign, self.seen_notes = campaign or campaign_around(path), set()
        if self.watch and watch_into:
            self.watch.condition = watch_into
            self.watch.refused.clear()  # they were towed for the other test
        else:
            self.watch = None
        self._accept(analysis)

    async def move_project(self, move: Callable[[], Path]) -> None:
        """`move` gives the open project's new place. Nothing may be writing to it meanwhile."""
        await self._stop_publishing()
        old, path = self.current.project.path, await self.run(move)
        self.opened = [path if opened == old else opened for opened in self.opened]
        self.campaign = campaign_around(path)
        self._accept(await self.run(lambda: analyse(read_project(path))))

    async def change(self, edit: Edit, is_repair: bool = False) -> Change:
        change = await self._apply(edit, is_repair)
        if change.proposal.files:
            self._steps["undo"].append(UndoStep.of(change))
            self._steps["redo"].clear()
            steps = self._steps["undo"]
            while len(steps) > 1 and sum(step.size_bytes for step in steps) > _MOST_UNDO_BYTES:
                del steps[0]
        return change

    async def step_back(self, verb: Direction) -> str:
        """Undo or redo, and say what."""
        if not self._steps[verb]:
            raise BazinError(f"There is nothing to {verb}; File, Earlier versions reaches further back")
        step = self._steps[verb][-1]
        change = await self._apply(reverse(step, verb))
        self._steps[verb].pop()
        self._steps["redo" if verb == "undo" else "undo"].append(UndoStep.of(change, step.label))
        return step.label

    async def notice_outside_changes(self) -> None:
        def look() -> Analysis | None:
            project = self.current.project
            is_same = read_contents(project.path)[0] == project.contents
            return None if is_same and not self._is_out_of_reach else analyse(read_project(project.path))

        if self.analysis is None or self._turn.locked():
            return
        try:
            async with self._turn:
                if analysis := await asyncio.to_thread(look):
                    self._accept(analysis)
        except (BazinError, OSError) as error:
            self._is_out_of_reach = True
            self._report(str(error))

    async def analyse_again(self) -> None:
        """After a change beside the input files, such as a new calibration."""
        self._accept(await self.run(analyse, self.current.project))

    def _report(self, trouble: str) -> None:
        if self.trouble != trouble:
            self.trouble = trouble
            self._on_change()

    async def _apply(self, edit: Edit, is_repair: bool = False) -> Change:
        def work(path: Path) -> tuple[Change, Analysis]:
            change = apply(path, edit, is_repair)
            return change, analyse(change.project)

        change, analysis = await self.run(work, self.current.project.path)
        self._accept(analysis)
        return change

    def _accept(self, analysis: Analysis) -> None:
        if self.analysis:  # a note that has gone is new if it comes back
            self.seen_notes -= set(map(cause_of, self.analysis.notes)) - set(map(cause_of, analysis.notes))
        self.analysis, self.trouble, self._is_out_of_reach = analysis, "", False
        self._on_change()
        self.publish_soon()

    def publish_soon(self, delay_s: float = _RESULTS_DELAY_S) -> None:
        if self._publishing:
            self._publishing.cancel()
        self._publishing = asyncio.create_task(self._publish(delay_s))

    async def _publish(self, delay_s: float) -> None:
        await asyncio.sleep(delay_s)
        analysis = self.current
        try:
            await asyncio.to_thread(write_results, analysis)
            if self._remembered != analysis.project.path:
                self._remembered = analysis.project.path
                await asyncio.to_thread(remember, analysis.project.path)
        except (BazinError, OSError) as error:
            if not self._is_out_of_reach:
                self._report(f"The results are not up to date. {error}")
            self._publishing = asyncio.create_task(self._publish(_RETRY_DELAY_S))  # until Excel lets go
            return
        self._report("")
        await asyncio.sleep(_PLOTS_DELAY_S)
        while self._plotter and self._plotter.poll() is None:
            await asyncio.sleep(0.2)
        if self.with_plots:
            await asyncio.to_thread(self._start_plotter, analysis)

    def _start_plotter(self, analysis: Analysis) -> None:
        """Plots are drawn by another process: in a thread, matplotlib would hold the interpreter and stall typing."""
        if outdated_diagrams(analysis):
            self._plotter = subprocess.Popen(
                [sys.executable, "-m", "bazin", "compute", str(analysis.project.path.resolve())],
                cwd=Path(bazin.__file__).parent.parent,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            with suppress(AttributeError, OSError):  # Windows has no such call
                os.setpriority(os.PRIO_PROCESS, self._plotter.pid, 10)

    async def _stop_publishing(self) -> None:
        if self._publishing:
            self._publishing.cancel()
        if self._plotter:
            self._plotter.terminate()
            await asyncio.to_thread(self._plotter.wait)

    async def close(self) -> None:
        """Leave the tables current. The command that started the application draws what plots remain."""
        self.watch = None
        await self._stop_publishing()
        if self.analysis:
            with suppress(BazinError, OSError):
                await self.run(write_results, self.analysis)
