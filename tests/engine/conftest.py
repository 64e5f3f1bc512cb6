import itertools

import pytest

from bazin.project.case import build_case, obstacles
from bazin.project.project import read_project
from helpers import make_project, set_keys, write_runs

ROUND_WATER = {"density_kg_m3": 1000, "viscosity_m2_s": 1e-6, "gravity_m_s2": 9.8}


@pytest.fixture
def round_case(tmp_path):
    """A made-up test for hand calculations, in which the keys of any section may be changed.

    The model is 5 m long and 4 m2 in area, at 1:25. So Fn = v / 7, Rn = 5e6 v, R = 2000 v^2 C and v_s = 5 v.
    """
    numbers = itertools.count()

    def build(bare=(), appended=(), header="speed_m_s,drag_N", **sections):
        project = make_project(tmp_path / f"round-{next(numbers)}", 125, 2500, 25, temperature_c=20, **ROUND_WATER)
        set_keys(project, "sea", **ROUND_WATER)
        set_keys(project, "extrapolation", correlation_allowance=0)
        for section, keys in sections.items():
            set_keys(project, section, **keys)
        write_runs(project, bare, header)
        write_runs(project, appended, header, "appended")
        opened = read_project(project)
        assert obstacles(opened) == []
        return build_case(opened)

    return build
