import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from bazin.cli import main
from bazin.project.examples import create_project, example_path
from helpers import Outcome

settings.register_profile(
    "seeded", derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure(config):
    sys.__stdout__.reconfigure(encoding="utf-8")  # in a pipe on Windows, every screen would fall back on ASCII
    config.addinivalue_line("markers", "posix_only(why): skipped on Windows, for the reason given")


def pytest_runtest_setup(item):
    for marker in item.iter_markers("posix_only"):
        (why,) = marker.args
        if os.name == "nt":
            pytest.skip(f"needs POSIX: {why}")


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    monkeypatch.setenv("BAZIN_HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def example(tmp_path):
    def copy(name, folder=None):
        create_project(tmp_path / (folder or name), example_path(name))
        return tmp_path / (folder or name)

    return copy


@pytest.fixture
def panamax(example):
    return example("panamax")


@pytest.fixture
def bazin(capsys):
    """Runs a command in this process."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run
