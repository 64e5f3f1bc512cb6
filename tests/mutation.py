"""Mutation testing: plant one small fault at a time in a package, and count how many of them its tests catch.

    python tests/mutation.py estimates --count 110 --seed 1

It works on a temporary copy of the checkout. It needs os.fork, so it does not run on Windows.
"""

import argparse
import ast
import importlib
import os
import random
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
COPIED = ("bazin", "tests", "projects", "docs", "pyproject.toml")
# They are loaded once, before the forks. No module of bazin may be, since each fork must read its own mutant.
PRELOADED = ("numpy", "numpy.testing", "pytest", "hypothesis.strategies", "scipy.stats", "scipy.interpolate")
# fmt: off
OTHER_OPERATOR = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.Pow: ast.Mult,
    ast.FloorDiv: ast.Mult, ast.Mod: ast.Mult, ast.BitAnd: ast.BitOr, ast.BitOr: ast.BitAnd,
    ast.And: ast.Or, ast.Or: ast.And,
}
OTHER_COMPARISONS = {
    ast.Lt: (ast.LtE, ast.GtE), ast.LtE: (ast.Lt, ast.Gt), ast.Gt: (ast.GtE, ast.LtE), ast.GtE: (ast.Gt, ast.Lt),
    ast.Eq: (ast.NotEq,), ast.NotEq: (ast.Eq,), ast.Is: (ast.IsNot,), ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,), ast.NotIn: (ast.In,),
}
# fmt: on


class Mutant(NamedTuple):
    path: Path
    original: ast.AST
    replacement: ast.AST

    def mutate(self, source: bytes) -> bytes:
        lines, node = source.splitlines(keepends=True), self.original
        start = sum(map(len, lines[: node.lineno - 1])) + node.col_offset
        end = sum(map(len, lines[: node.end_lineno - 1])) + node.end_col_offset
        text = ast.unparse(self.replacement)
        if isinstance(node, ast.expr):
            text = f"({text})"
        return source[:start] + text.encode() + source[end:]

    def __str__(self) -> str:
        change = f"{ast.unparse(self.original)}  ->  {ast.unparse(self.replacement)}"
        return f"{self.path.name}:{self.original.lineno}: {change}"


def replacements(node: ast.AST) -> Iterator[ast.AST]:
    """A whole number grows by one, and any other by a tenth. A comparison has its boundary moved, or is reversed."""
    match node:
        case ast.BinOp(left, operator, right) if type(operator) in OTHER_OPERATOR:
            yield ast.BinOp(left, OTHER_OPERATOR[type(operator)](), right)
        case ast.AugAssign(target, operator, value) if type(operator) in OTHER_OPERATOR:
            yield ast.AugAssign(target, OTHER_OPERATOR[type(operator)](), value)
        case ast.BoolOp(operator, values):
            yield ast.BoolOp(OTHER_OPERATOR[type(operator)](), values)
        case ast.UnaryOp(ast.Not() | ast.USub() | ast.Invert(), operand):
            yield operand
        case ast.Compare(left, operators, comparators):
            for position, operator in enumerate(operators):
                for other in OTHER_COMPARISONS[type(operator)]:
                    yield ast.Compare(left, [*operators[:position], other(), *operators[position + 1 :]], comparators)
        case ast.Constant(int(value)) if not isinstance(value, bool):
            yield ast.Constant(value + 1)
        case ast.Constant(float(value)):
            yield ast.Constant(1.1 * value or 1.0)


def nodes_that_compute(node: ast.AST) -> Iterator[ast.AST]:
    """All but type annotations, and f-strings, within which Python 3.11 gives no reliable positions."""
    yield node
    annotations = (getattr(node, "annotation", None), getattr(node, "returns", None))
    for child in ast.iter_child_nodes(node):
        if child not in annotations and not isinstance(child, ast.JoinedStr):
            yield from nodes_that_compute(child)


def mutants_of(package: Path) -> list[Mutant]:
    return [
        Mutant(path, node, replacement)
        for path in sorted(package.rglob("*.py"))
        for node in nodes_that_compute(ast.parse(path.read_bytes()))
        for replacement in replacements(node)
    ]


def files_to_run(checkout: Path, package: str, mutated: Path = Path()) -> list[Path]:
    """All the package's tests. Those named after the mutated module or its folder come first, as they fail soonest."""
    likely = (f"test_{mutated.stem}", f"test_{mutated.parent.name}")
    files = sorted((checkout / "tests" / package).glob("test_*.py"))
    return sorted(files, key=lambda path: [path.stem != name for name in likely])


def run_tests(checkout: Path, files: list[Path], limit_s: int, is_quiet: bool = True) -> bool:
    """Whether they pass, in a fork of this process. A run that goes on beyond the limit has failed."""
    sys.stdout.flush()
    child = os.fork()
    if child == 0:
        status = 1
        try:
            if is_quiet:
                nowhere = os.open(os.devnull, os.O_WRONLY)
                os.dup2(nowhere, 1)
                os.dup2(nowhere, 2)
            signal.alarm(limit_s)
            os.chdir(checkout)
            options = ["-x", "-q", "-n0", "--tb=line", "--assert=plain", "--timeout=0", "-p", "no:cacheprovider"]
            status = int(sys.modules["pytest"].main([*map(str, files), *options]))
            sys.stdout.flush()
        finally:
            os._exit(status)
    return os.waitpid(child, 0)[1] == 0


def is_caught(mutant: Mutant, checkout: Path, package: str, limit_s: int) -> bool:
    source = mutant.path.read_bytes()
    mutated = mutant.mutate(source)
    ast.parse(mutated)  # a syntax error would be a fault of this program, and must not count as a catch
    mutant.path.write_bytes(mutated)
    try:
        return not run_tests(checkout, files_to_run(checkout, package, mutant.path), limit_s)
    finally:
        mutant.path.write_bytes(source)


def copy_checkout(folder: Path) -> Path:
    checkout = folder / "checkout"
    checkout.mkdir()
    for name in COPIED:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, checkout / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, checkout)
    if (ROOT.parent / "shared").is_dir():
        (folder / "shared").symlink_to(ROOT.parent / "shared")  # the measurements that some tests read
    return checkout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("package", choices=["estimates", "engine"])
    parser.add_argument("--count", type=int, default=100, help="how many mutants to sample")
    parser.add_argument("--seed", type=int, default=1, help="the same seed and source give the same sample")
    arguments = parser.parse_args()
    if arguments.count < 1:
        parser.error("--count must be at least 1")

    # Bytecode is matched by size and second, so that of one mutant could be taken for the next.
    sys.dont_write_bytecode = True
    os.environ |= {"PYTHONDONTWRITEBYTECODE": "1", "OPENBLAS_NUM_THREADS": "1"}
    for name in PRELOADED:
        importlib.import_module(name)
    with tempfile.TemporaryDirectory(prefix="bazin-mutation-") as folder:
        checkout = copy_checkout(Path(folder))
        sys.path[0] = os.environ["PYTHONPATH"] = str(checkout)
        started = time.monotonic()
        if not run_tests(checkout, files_to_run(checkout, arguments.package), limit_s=600, is_quiet=False):
            sys.exit("The tests fail with no mutant, so there is nothing to measure.")
        limit_s = 20 + round(10 * (time.monotonic() - started))

        mutants = mutants_of(checkout / "bazin" / arguments.package)
        sample = random.Random(arguments.seed).sample(mutants, min(arguments.count, len(mutants)))
        caught = 0
        for mutant in sample:
            if is_caught(mutant, checkout, arguments.package, limit_s):
                caught += 1
            else:
                print(f"Survived: {mutant}")
    print(f"Caught {caught} of {len(sample)} ({caught / len(sample):.1%}), sampled from {len(mutants)} mutants.")


if __name__ == "__main__":
    main()
