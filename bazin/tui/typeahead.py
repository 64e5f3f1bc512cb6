"""Keys that are typed ahead go where they would have gone if typed slowly.

Textual hands each key to whatever has the focus at that instant, while Enter moves the focus a little later. A quick
"0.98 Enter 0.47" could thus put digits of the drag into the speed. Here a key waits until the one before it is done.
"""

import asyncio
from typing import Any

from textual import events
from textual.app import App
from textual.message_pump import MessagePump


def _mark(reached: asyncio.Future) -> None:
    """A plain function, whose signature Textual remembers; that of a built-in method is parsed at every call."""
    reached.set_result(None)


class TypeaheadApp(App[None]):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._typed: asyncio.Queue[events.Event] = asyncio.Queue()
        self._typist: asyncio.Task | None = None

    @property
    def is_busy(self) -> bool:
        """Whether work is under way that the next key must wait for."""
        return False

    def before_key(self) -> None:
        """Called as each key is about to be handled."""

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, (events.Key, events.Paste)) and not event.is_forwarded:
            self._typed.put_nowait(event)
            if self._typist is None or self._typist.done():
                is_settled = self._typist is not None and not self.is_busy  # as the last key left it
                self._typist = asyncio.create_task(self._hand_out_keys(is_settled))
        else:
            await super().on_event(event)

    async def _hand_out_keys(self, is_settled: bool) -> None:
        if not is_settled:
            await self._settle()
        while not self._typed.empty() and self._is_alive:
            self.call_later(self._hand_out, self._typed.get_nowait())
            await self._settle()

    async def _hand_out(self, event: events.Event) -> None:
        if self.screen_stack:
            self.before_key()
            await super().on_event(event)

    async def _settle(self) -> None:
        """Follow a message's way from the focus up to the application until nothing moves any more."""
        quiet_rounds = 0
        while quiet_rounds < 2 and self._is_alive and self.screen_stack:
            target = self.focused or self.screen
            for node in [self, *target.ancestors_with_self]:
                await self._wait_for_queue(node)
            was_busy = self.is_busy
            while self.is_busy and self._is_alive:  # idly, so that the thread at work keeps the interpreter
                await asyncio.sleep(0.002)
            is_quiet = not was_busy and bool(self.screen_stack) and target is (self.focused or self.screen)
            quiet_rounds = quiet_rounds + 1 if is_quiet else 0

    async def settled(self) -> None:
        """Wait until every key typed so far has had its effect."""
        if self._typist:
            await self._typist
        await self._settle()

    @property
    def _is_alive(self) -> bool:
        return self.is_running and self.return_code is None

    async def _wait_for_queue(self, node: MessagePump) -> None:
        reached = asyncio.get_running_loop().create_future()
        if node.call_later(_mark, reached):
            await asyncio.wait([reached], timeout=0.05)
            while not reached.done() and node.is_running and self._is_alive:  # a removed widget never answers
                await asyncio.wait([reached], timeout=0.05)
