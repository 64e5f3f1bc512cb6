"""Benchmarks of the terminal application, as a real process on an 80x24 pseudo-terminal."""

import os
import pty
import select
import subprocess
import sys
import termios
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median

import numpy as np
from timing import BAZIN, in_turn, made_up_drag_N, panamax, show, show_ratio

MINIMAL = """
from textual.app import App
from textual.widgets import Static
class Minimal(App):
    def compose(self):
        yield Static("minimal")
Minimal().run()
"""


class Terminal:
    def __init__(self, command):
        self.end, other = pty.openpty()
        termios.tcsetwinsize(other, (24, 80))
        environment = os.environ | {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24"}
        self.child = subprocess.Popen(
            command, stdin=other, stdout=other, stderr=other, env=environment, start_new_session=True
        )
        os.close(other)

    def until(self, *texts, keys=""):
        """Type the keys, and give the seconds until all the texts have been drawn."""
        start, seen = time.perf_counter(), b""
        os.write(self.end, keys.encode())
        while not all(text.encode() in seen for text in texts):
            if not select.select([self.end], [], [], 20)[0] or time.perf_counter() > start + 60:
                sys.exit(f"{texts} did not appear")
            seen += os.read(self.end, 1 << 16)
        return time.perf_counter() - start

    def pause(self, seconds):
        end = time.perf_counter() + seconds
        while select.select([self.end], [], [], max(0, end - time.perf_counter()))[0]:
            os.read(self.end, 1 << 16)

    @property
    def processor_s(self):
        threads = Path(f"/proc/{self.child.pid}/task").iterdir()
        return sum(int((thread / "schedstat").read_text().split()[0]) for thread in threads) / 1e9

    @property
    def megabytes(self):
        return int(Path(f"/proc/{self.child.pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6


@contextmanager
def terminal(*command):
    opened = Terminal(command)
    try:
        yield opened
    finally:
        with suppress(ProcessLookupError):
            os.killpg(opened.child.pid, 9)
        opened.child.wait()
        os.close(opened.end)


def until_shown(text, *command):
    begun = time.perf_counter()
    with terminal(*command) as screen:
        screen.until(text)
        return time.perf_counter() - begun


def start():
    project = panamax()
    ours_s, minimal_s = in_turn(
        lambda: until_shown("10151.9", BAZIN, project),
        lambda: until_shown("minimal", sys.executable, "-c", MINIMAL),
        rounds=21,
    )
    show_ratio("start until the runs show / a minimal Textual app", ours_s, minimal_s, 1.5)


def campaign():
    """Until the overview shows the power of the first test."""
    for name, count in (("one", 1), ("thirty", 30)):
        Path(name).mkdir()
        for number in range(count):
            panamax(f"{name}/test-{number:02}")
    one_s, thirty_s = in_turn(*(lambda n=name: until_shown("baseline", BAZIN, n) for name in ("one", "thirty")))
    show_ratio("opening a campaign of 30 tests / of one", thirty_s, one_s, 2)


def typed_runs(count):
    speeds = np.random.default_rng(1).uniform(0.56, 0.94, count)
    return [f"{speed:.4f}\r{drag:.4f}" for speed, drag in zip(speeds, made_up_drag_N(speeds), strict=True)]


def time_enter(screen, runs, count, pause_s, target_ms):
    """Until the row, the plot and the verdict are drawn. A busy machine changes the processor's time far less."""
    enters_s, processor_s = [], []
    for number, typed in enumerate(typed_runs(count), runs + 1):
        screen.until(keys=typed)
        screen.pause(pause_s)
        before_s = screen.processor_s
        enters_s.append(screen.until(f"Run {number}:", f" {typed[:6]} ", "◆", keys="\r"))
        processor_s.append(screen.processor_s - before_s)
    enter_ms = 1000 * median(enters_s)
    show(
        f"Enter until row, plot and verdict, {runs:,} runs",
        f"{enter_ms:.0f} ms, at worst {1000 * max(enters_s):.0f}; processor {1000 * median(processor_s):.0f}",
        f"at most {target_ms}{'' if enter_ms <= target_ms else ' MISSED'}",
    )


def typing():
    project, keys_s = panamax(runs=50), []
    with terminal(BAZIN, project) as screen:
        screen.until("Run 50:")
        while not (project / "plots" / "bare_ship_PE.png").exists():
            keys_s.append(screen.until("§", keys="§"))
            screen.until(keys="\x7f")
            screen.pause(0.08)
        time_enter(screen, 50, count=15, pause_s=0.6, target_ms=35)
    show(
        "a key while the PNGs are drawn",
        f"{1000 * median(keys_s):.0f} ms, at worst {1000 * max(keys_s):.0f}",
        "no stall",
    )


def typing_long():
    """The last run that is typed is the 10,000th, which is the most that a file may hold."""
    with terminal(BAZIN, panamax(runs=9991), "--no-plots") as screen:
        screen.until("Run 9991:")
        time_enter(screen, 9991, count=9, pause_s=2.5, target_ms=300)


def memory():
    sizes = []
    with terminal(BAZIN, panamax(runs=50)) as screen:
        screen.until("Run 50:")
        for number, typed in enumerate(typed_runs(1000), 51):
            screen.until(f"Run {number}:", keys=f"{typed}\r")
            sizes.append(screen.megabytes)
    show(
        "memory after 1, 250, 500, 750 and 1,000 entries",
        ", ".join(f"{sizes[n]:.0f}" for n in (0, 249, 499, 749, 999)) + " MB",
        "under 200, level",
    )
