"""Driving the terminal application by keys, for the screen tests and the screenshots."""

import asyncio
import html
import re
from contextlib import asynccontextmanager
from unittest import mock

from rich.cells import cell_len, set_cell_size
from textual import events
from textual.keys import _character_to_key

from bazin.project.analysis import analyse
from bazin.project.project import read_project
from bazin.tui.app import BazinApp
from bazin.tui.menus import MENUS

_SVG_TEXT = re.compile(r'<text [^>]*? x="([\d.]+)"[^>]*-line-(\d+)\)">([^<\n]+)</text>')
_SVG_CELL_WIDTH = 12.2


class User:
    def __init__(self, app, pilot, opened=()):
        self.app, self.pilot, self.opened = app, pilot, opened

    async def press(self, *keys):
        """All at once, as a fast typist or a script would. <name> is a key; anything else is typed."""
        for key in keys:
            is_named = key.startswith("<") and key.endswith(">")
            for name, character in [(key[1:-1], None)] if is_named else [(_character_to_key(c), c) for c in key]:
                self.app.post_message(events.Key(name, character))
        await self.wait()

    async def wait(self):
        await asyncio.sleep(0)
        await self.app.settled()
        await self.app.settled()
        if self.app.is_running:
            await self.pilot.pause(0.02)

    async def enter(self, *values):
        await self.press(*(key for value in values for key in (str(value), "<enter>")))

    async def menu(self, title, label):
        """By F10, arrows and Enter alone."""
        await self.press("<f10>")
        turns = (list(MENUS).index(title) - self.app.screen.index) % len(MENUS)
        position = next(n for n, entry in enumerate(MENUS[title]) if entry.label.startswith(label))
        await self.press(*["<right>"] * turns, *["<down>"] * position, "<enter>")

    @property
    def screen(self):
        """The text on the screen. Textual's only public view of the whole screen is its screenshot."""
        width, height = self.app.size
        lines = [""] * height
        for x, row, text in _SVG_TEXT.findall(self.app.export_screenshot(simplify=True)):
            line = lines[int(row)]
            gap = round(float(x) / _SVG_CELL_WIDTH) - cell_len(line)
            lines[int(row)] = line + " " * gap + html.unescape(text).replace("\xa0", " ")
        return "\n".join(set_cell_size(line, width) for line in lines)

    async def until(self, condition, seconds=30):
        for _ in range(int(seconds / 0.05)):
            if condition():
                return
            await self.pilot.pause(0.05)
        raise AssertionError(f"still not so after {seconds} s:\n{self.screen}")

    async def sees(self, text):
        await self.until(lambda: text in self.screen)


@asynccontextmanager
async def running(path=None, size=(80, 24), with_plots=False):
    app = BazinApp(analyse(read_project(path)) if path else None, with_plots=with_plots)
    opened = []  # what would have gone to the system's viewer
    with mock.patch("bazin.tui.viewer.launch", lambda path: opened.append(path) or True):
        async with app.run_test(size=size) as pilot:
            user = User(app, pilot, opened)
            await user.wait()
            yield user
