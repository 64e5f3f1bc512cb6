"""The benchmarks: python tests/benchmarks/run.py [NAME ...]. They need Linux.

Each times whole processes in turn with its baseline, and prints the ratio of the medians.
"""

import compileall
import os
import signal
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))

import application  # noqa: E402
import commands  # noqa: E402
import numerics  # noqa: E402

import bazin  # noqa: E402

BENCHMARKS = {
    benchmark.__name__: benchmark
    for benchmark in (
        *(commands.tables, commands.plots, commands.archive, commands.long_series, commands.report),
        *(application.start, application.campaign, application.typing, application.typing_long, application.memory),
        *(numerics.records, numerics.michell),
    )
}
MOST_SECONDS = 300  # for each benchmark


def give_up(*_):
    raise TimeoutError


def run(name):
    """False if it was stopped at the time limit."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["BAZIN_HOME"] = folder
        os.chdir(folder)
        signal.alarm(MOST_SECONDS)
        try:
            BENCHMARKS[name]()
        except TimeoutError:
            print(f"{name} was stopped after {MOST_SECONDS} s", flush=True)
            return False
        finally:
            signal.alarm(0)
            os.chdir(HERE)
    return True


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(BENCHMARKS):
        sys.exit(f"{', '.join(unknown)}: choose from {', '.join(BENCHMARKS)}")
    compileall.compile_dir(Path(bazin.__file__).parent, quiet=1)
    signal.signal(signal.SIGALRM, give_up)
    finished = [run(name) for name in sys.argv[1:] or BENCHMARKS]
    sys.exit(not all(finished))
