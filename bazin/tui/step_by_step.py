"""One run, worked step by step."""

from bazin.output.explain import explain_heading, explain_steps
from bazin.tui.dialogs import TextDialog
from bazin.tui.shell import Shell


async def explain_run(app: Shell, condition: str, number: int) -> None:
    steps = explain_steps(app.session.current, condition, number)
    await app.push_screen(TextDialog(explain_heading(condition, number), steps))
