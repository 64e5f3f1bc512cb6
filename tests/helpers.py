"""What several test files share."""

import csv
import json
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

import pytest
import tomli_w

from bazin.project.examples import create_project

ROOT = Path(__file__).parent.parent
KNOT = 1852 / 3600
BAZIN = [sys.executable, "-m", "bazin"]


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def records(self):
        assert self.status == 0, self.err
        return [json.loads(line) for line in self.out.splitlines()]


def in_process(*arguments, **options):
    done = subprocess.run([*BAZIN, *map(str, arguments)], capture_output=True, encoding="utf-8", **options)
    return Outcome(done.returncode, done.stdout, done.stderr)


def measured(name):
    """Other people's measurements, which lie beside the checkout and are never copied into it."""
    path = ROOT.parent / "shared" / "data" / name
    if not path.is_file():
        pytest.skip(f"{name} is not beside the checkout")
    return path


def rows(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def column(path, key):
    return [float(row[key]) if row[key] else None for row in rows(path)]


def set_keys(project, section, **values):
    path = project / f"{section}.toml"
    merged = tomllib.loads(path.read_text(encoding="utf-8")) | values
    path.write_text(tomli_w.dumps({key: value for key, value in merged.items() if value is not None}), encoding="utf-8")


def write_runs(project, runs, header="speed_m_s,drag_N", condition="bare"):
    lines = [header, *(",".join(map(str, run)) for run in runs)]
    (project / f"{condition}_runs.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def make_project(path, length_m, surface_m2, scale, runs=(), **tank):
    create_project(path)
    set_keys(path, "ship", length_wl_m=length_m, wetted_surface_m2=surface_m2)
    set_keys(path, "extrapolation", scale=scale)
    set_keys(path, "tank", **(tank or {"temperature_c": 15}))
    if len(runs):
        write_runs(path, runs)
    return path


def snapshot(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def notes_of(project, code):
    from bazin import open_project

    return [note for note in open_project(project).analyse().notes if note.code == code]
