"""Taking what is on the screen out of the application."""

import asyncio
from typing import TYPE_CHECKING

from bazin.errors import BazinError
from bazin.output.publish import save_picture

if TYPE_CHECKING:
    from bazin.tui.app import BazinApp


async def save_diagram(app: "BazinApp") -> None:
    if (diagram := app.view.shown_diagram) is None:
        raise BazinError("There is no diagram on the screen; open one first, such as Bare Hull, Diagrams")
    project = app.session.current.project
    app.tell("Drawing…")
    app.tell(f"Saved {await app.idle(asyncio.to_thread(save_picture, project, diagram))}")
