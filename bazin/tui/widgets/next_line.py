"""The speed to run next, and the minutes that the water has had to settle."""

import asyncio
import time

from textual.widgets import Static

from bazin.project.analysis import Analysis
from bazin.project.history import last_run_time_s

_LONGEST_WAIT_MIN = 600  # after that it is another day's work
_DELAY_S = 0.1  # the run's own row and verdict are drawn first


def _look(analysis: Analysis, condition: str) -> tuple[str, float | None]:
    from bazin.studies.next_run import suggested_run

    run = suggested_run(analysis, condition)
    return f"Next: {run.speed_m_s:.4f} m/s ({run.reason})" if run else "", last_run_time_s(analysis.project.path)


class NextLine(Static):
    DEFAULT_CSS = "NextLine { height: 1; padding: 0 1; text-wrap: nowrap; text-overflow: ellipsis; }"

    def __init__(self) -> None:
        super().__init__(markup=False)
        self._suggestion = ""
        self._last_run_s: float | None = None
        self._waiting: tuple[Analysis, str] | None = None

    def on_mount(self) -> None:
        self.set_interval(5, self._draw)

    def show(self, analysis: Analysis, condition: str) -> None:
        if self._waiting is None:
            self.set_timer(_DELAY_S, self._catch_up)
        self._waiting = analysis, condition

    async def _catch_up(self) -> None:
        source, self._waiting = self._waiting, None
        if source:
            self._suggestion, self._last_run_s = await asyncio.to_thread(_look, *source)
            self._draw()

    def _draw(self) -> None:
        minutes = (time.time() - self._last_run_s) // 60 if self._last_run_s else -1
        wait = f"{minutes:.0f} min since the last run" if 0 <= minutes < _LONGEST_WAIT_MIN else ""
        if (text := " · ".join(filter(None, [self._suggestion, wait]))) != self.content:
            self.update(text, layout=False)
