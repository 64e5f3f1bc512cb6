"""Prohaska's fit, and how far k and the ship's power move when its range or its runs change."""

from dataclasses import replace

import numpy as np

from bazin.engine import form_factor
from bazin.engine.prediction import Series
from bazin.engine.units import KNOT_M_S
from bazin.estimates import holtrop
from bazin.output.columns import Column
from bazin.output.diagrams import form_factor_diagram
from bazin.output.sheet import Sheet
from bazin.output.sheets.power import reference_speed_m_s
from bazin.output.table import Table, finite
from bazin.project.analysis import Analysis
from bazin.project.design import hull_needs, hull_of


def form_factor_sheet(analysis: Analysis, shown: Series) -> Sheet:
    case, source = shown.case, shown.bare or shown
    settings = case.extrapolation
    # The fit is shown under any method, so the hull is taken through ITTC-1978 with a fitted k.
    series = Series(case.with_settings(method="ittc-1978", form_factor_k="prohaska"), source.condition)
    fit, notes = series.fit, [note for note in series.notes if note.code == form_factor.DOUBTFUL]
    facts = []
    if np.isfinite(fit.k):
        facts.append(
            f"{'DOUBTFUL: ' * bool(notes)}1 + k = {1 + fit.k:.3f} ± {fit.k_error:.3f} (standard error), "
            f"from {fit.used.sum()} runs; R² {fit.r_squared:.2f}."
        )
    if np.isfinite(estimated := _holtrop_form_factor(analysis)):
        facts.append(f"Holtrop's estimate of 1984 for this hull is 1 + k = {estimated:.3f}.")
    if settings.method != "ittc-1978":
        facts.append("The results do not rest on it: only ITTC-1978 has a form factor.")
    elif not isinstance(settings.form_factor_k, str):
        facts.append(f"The results rest on the typed 1 + k = {1 + settings.form_factor_k:g} instead.")
    elif shown.bare:
        facts.append("The appended ship takes the bare hull's form factor.")
    diagram = form_factor_diagram(replace(analysis, notes=notes), series)
    return Sheet(
        {"Fit": diagram, **({"Sensitivity": _sensitivity(analysis, series)} if fit.is_usable else {})}, facts, notes
    )


def _holtrop_form_factor(analysis: Analysis) -> float:
    with np.errstate(all="ignore"):
        return np.nan if hull_needs(analysis.project) else holtrop.form_factor_1984(hull_of(analysis.project))


def _sensitivity(analysis: Analysis, series: Series) -> Table:
    fit, speed_m_s = series.fit, reference_speed_m_s(analysis, series)
    percent_per_k = 100 * series.sensitivity_to_k(series.faired_ship(np.array([speed_m_s])))[0]
    fits = [fit, *form_factor.other_ranges(series.model, series.case.extrapolation)]
    cases = [("Fn {:.3g} to {:.3g}".format(*other.froude_range), int(other.used.sum()), other.k) for other in fits]
    runs = series.model["run"][fit.used]
    cases += [(f"without run {run}", len(runs) - 1, k) for run, k in zip(runs, fit.k_without, strict=True)]
    columns = [
        Column("fit", "fit"),
        Column("runs", "runs", format=".0f"),
        Column("one_plus_k", "1 + k", format=".3f"),
        Column("k_change", "change of k", format="+.3f"),
        Column("P_E_change_percent", "change of P_E", "%", "+.2f"),
    ]
    rows = [(name, count, *map(finite, (1 + k, k - fit.k, (k - fit.k) * percent_per_k))) for name, count, k in cases]
    title = f"How k, and P_E at {speed_m_s / KNOT_M_S:.2f} kn, move with the fit"
    return Table(f"{series.condition}_form_factor", title, columns, rows)
