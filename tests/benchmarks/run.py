"""The benchmarks: python tests/benchmarks/run.py [NAME ...]. They need Linux.

Each times whole processes in turn with its baseline, and prints the ratio of the medians.
"""

import compileall
import os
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
        *(commands.tables, commands.plots, commands.archive, commands.long_series),
        *(application.start, application.typing, application.memory),
        *(numerics.records, numerics.michell),
    )
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(BENCHMARKS):
        sys.exit(f"{', '.join(unknown)}: choose from {', '.join(BENCHMARKS)}")
    compileall.compile_dir(Path(bazin.__file__).parent, quiet=1)
    for name in sys.argv[1:] or BENCHMARKS:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["BAZIN_HOME"] = folder
            os.chdir(folder)
            BENCHMARKS[name]()
            os.chdir(HERE)
