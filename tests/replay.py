"""Replays series in the order of their speeds, and prints the table of verdicts in docs/validation.md.

Run it as `python tests/replay.py`. It needs the test extra, and the measurements that lie beside the checkout.
"""

import numpy as np
from scipy.interpolate import PchipInterpolator

from series import SCALE, delft_hulls, made_up_ship, other_real_series

FIRST_JUDGED = 5
DENSE_STEP = 0.03
CAUGHT = ("check", "outlier")


def is_dense(series):
    return np.median(np.diff(np.unique(series.froude))) <= DENSE_STEP


def newest_runs(listed):
    """The verdicts on each newest run, clean and 20 % off, and whether the clean one lay within its range."""
    clean, spoiled, within = [], [], []
    for series in listed:
        for count in range(FIRST_JUDGED, len(series.drag_N) + 1):
            so_far = series.only(slice(count))
            judgement = so_far.results().test.judgement
            clean.append(judgement.verdicts[-1])
            within.append(judgement.expected.low_N[-1] <= so_far.drag_N[-1] <= judgement.expected.high_N[-1])
            spoiled += [so_far.spoiled(-1, factor).verdicts()[-1] for factor in (0.8, 1.2)]
    return np.array(clean), np.array(spoiled), np.array(within)


def inner_runs(listed):
    """For each inner run: its Fn, its verdict when 20 % high, and the errors of the fairing and of PCHIP without it."""
    found = []
    for series in listed:
        froude, c_t = series.froude, series.drag_N / series.speed_m_s**2
        for position in range(1, len(froude) - 1):
            others = np.arange(len(froude)) != position
            faired_N = series.only(others).results().test.faired_model(froude[[position]]).drag_N[0]
            pchip = PchipInterpolator(froude[others], c_t[others])(froude[position])
            is_caught = series.spoiled(position, 1.2).verdicts()[position] in CAUGHT
            errors = faired_N / series.drag_N[position] - 1, pchip / c_t[position] - 1
            found.append((froude[position], is_caught, *errors))
    return np.array(found).T


def coverage(seeds, repeats):
    """The share of even speeds whose interval holds the true resistance. The made-up dynamometer has no bias."""
    covered = []
    for seed in seeds:
        series, true_drag_N = made_up_ship(seed, repeats)
        results = series.results(dynamometer_see_N=0.0)
        even = results.even
        faired_N = results.test.faired_model(even.froude).drag_N
        error_N = SCALE**3 * (faired_N - true_drag_N(even.speed_m_s / SCALE**0.5))
        covered += (np.abs(error_N) <= even.uncertainty.resistance_N).tolist()
    return np.mean(covered)


def rms(values):
    return np.sqrt(np.mean(values**2))


def percent(share):
    return f"{100 * share:.1f} %"


def main():
    delft, others = delft_hulls(), other_real_series()
    groups = {
        "all real": delft + others,
        "Delft, not tuned on": delft[1::2],
        "dense real": list(filter(is_dense, delft + others)),
        "made-up dense, not tuned on": [made_up_ship(seed)[0] for seed in range(3000, 3100)],
    }
    columns = []
    for listed in groups.values():
        clean, spoiled, within = newest_runs(listed)
        columns.append({
            "series; clean newest runs": f"{len(listed)}; {len(clean)}",
            "newest run 20 % off, called `fits`": percent(np.mean(spoiled == "fits")),
            "the same, called `check` or `outlier`": percent(np.isin(spoiled, CAUGHT).mean()),
            "clean newest run, called `fits`": percent(np.mean(clean == "fits")),
            "the same, called `check`": percent(np.mean(clean == "check")),
            "the same, called `outlier`": str(np.sum(clean == "outlier")),
            "the same, within its 95 % range": percent(within.mean()),
        })  # fmt: skip
    print(f"| | {' | '.join(groups)} |\n{'|---' * (len(groups) + 1)}|")
    for label in columns[0]:
        print(f"| {label} | {' | '.join(column[label] for column in columns)} |")

    print("\n| Delft | all hulls | not tuned on |\n|---|---|---|")
    columns = []
    for listed in (delft, delft[1::2]):
        froude, is_caught, ours, pchip = inner_runs(listed)
        middle = (froude > 0.199) & (froude < 0.331)
        columns.append({
            "inner run 20 % too high, caught": percent(is_caught.mean()),
            "complete hulls with a false `outlier`": str(sum("outlier" in series.verdicts() for series in listed)),
            "leave-one-out error of the fairing, rms (PCHIP's)": f"{percent(rms(ours))} ({percent(rms(pchip))})",
            "the same between Fn 0.2 and 0.33": f"{percent(rms(ours[middle]))} ({percent(rms(pchip[middle]))})",
        })  # fmt: skip
    for label in columns[0]:
        print(f"| {label} | {' | '.join(column[label] for column in columns)} |")

    print("\n| 300 made-up tests, not tuned on | 95 % intervals that cover the truth |\n|---|---|")
    for label, repeats in (("without repeats", 1), ("each speed run twice", 2)):
        print(f"| {label} | {percent(coverage(range(2000, 2300), repeats))} |")


if __name__ == "__main__":
    main()
