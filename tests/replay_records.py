"""Reduces made-up records of mixed shapes, and prints the figures of docs/validation.md.

python tests/replay_records.py [FIRST_SEED [COUNT]]
"""

import sys
from typing import NamedTuple

import numpy as np

from bazin.engine.records.reduction import Reducer
from made_up import mixed_record

UNTUNED_SEED = 20_000  # the reduction was tuned on lower seeds


class Shares(NamedTuple):
    right: float  # one run, not doubtful, with its drag within 1 % and its speed within 0.5 %
    silently_wrong: float  # not doubtful, but off by over 3 %, or more than one run
    doubtful: float
    refused: float
    covered: float  # of the measured drags that are not doubtful, those within two standard errors


def reduce_mixed(record):
    return Reducer(record.step_s, record.speed_m_s, record.force_N, **record.options).steady_parts()


def replay(seeds, steady_s=None):
    outcomes, covered = [], []
    for seed in seeds:
        record = mixed_record(seed, steady_s)
        parts = reduce_mixed(record)
        sure = [part for part in parts if not part.is_doubtful]
        drag_miss = max((abs(part.drag_N / record.true_drag_N - 1) for part in sure), default=0)
        speed_miss = max((abs(part.speed_m_s / record.true_speed_m_s - 1) for part in sure), default=0)
        is_right = len(parts) == len(sure) == 1 and drag_miss < 0.01 and speed_miss < 0.005
        is_wrong = len(sure) > 1 or max(drag_miss, speed_miss) > 0.03
        outcomes.append((is_right, is_wrong, len(sure) < len(parts), not parts))
        if np.ndim(record.force_N):
            covered += [abs(part.drag_N - record.true_drag_N) < 2 * part.error_N for part in sure]
    return Shares(*np.mean(outcomes, axis=0), np.mean(covered))


if __name__ == "__main__":
    first = int(sys.argv[1]) if len(sys.argv) > 1 else UNTUNED_SEED
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 300
    print("| steady time | right | wrong, not doubtful | doubtful | no run found | within two standard errors |")
    print("|---|---|---|---|---|---|")
    for name, steady_s in (("15 to 40 s", None), ("10 s", 10)):
        shares = replay(range(first, first + count), steady_s)
        print(f"| {name} | " + " | ".join(f"{100 * share:.1f} %" for share in shares) + " |")
