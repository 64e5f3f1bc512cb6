import numpy as np

from bazin.tui.widgets.raster import Raster
from driver import running


def test_points_within_one_row_of_cells_still_show_their_heights():
    raster = Raster(3, 1)
    raster.points(np.array([1, 3, 5]) / 6, np.array([0.25, 0.5, 0.75]), ink=0)
    assert raster.row(0) == [("⣤⠶⠛", 0)]


async def test_a_run_far_off_the_others_does_not_flatten_their_plot(panamax):
    async with running(panamax, (160, 48)) as user:
        await user.enter(1.0, 0.61)
        lower = user.app.view.inner.plot.diagram.lower
        assert lower.y_range[1] < 10 and "▲" in user.screen and "? check" in user.screen
        assert "off the others [%]" in user.screen
