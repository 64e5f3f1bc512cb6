from textual import events

from driver import running
from helpers import column

SHEET = (
    "Day 1\nV [m/s],R [kgf]\n0.5,0.17\n0.6,0.21\n\n"
    "Day 2\nHull,V [m/s],Tare [kgf],R [kgf]\nA,0.96,0.1,0.555\nA,0.98,0.1,0.57\nB,0.96,0.1,0.655\nB,0.98,0.1,0.67\n"
)


async def test_a_table_a_value_and_a_zero_are_picked_in_the_preview(panamax):
    async with running(panamax) as user:
        user.app.post_message(events.Paste(SHEET))
        await user.sees("it holds 2 tables")
        await user.press("<right>")
        await user.sees("2 new runs")
        await user.press("<right>")
        await user.sees("names 2 different hulls or conditions")
        await user.press(*["<down>"] * 5, "<right>", "<right>")
        await user.sees("may hold the zero")
        await user.press("<down>", "<right>")
        await user.sees("2 new runs")
        assert len(column(panamax / "bare_runs.csv", "drag_kgf")) == 13
        await user.press("<enter>")
        await user.sees("Imported 2 runs")
    assert column(panamax / "bare_runs.csv", "drag_kgf")[13:] == [0.555, 0.57]
