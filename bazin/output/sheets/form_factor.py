"""Prohaska's fit, and how far k and the ship's power move when its range or its runs change."""

from dataclasses import replace

import numpy as np

from bazin.engine.prediction import ConditionResults
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import Column
from bazin.output.diagram import Diagram
from bazin.output.diagrams import form_factor_diagram
from bazin.output.sheet import Sheet
from bazin.output.table import Table, finite
from bazin.project.analysis import Analysis
from bazin.studies.form_factor import FormFactorStudy, holtrop_one_plus_k, other_fits, study_form_factor
from bazin.studies.speeds import reference_speed_m_s


def form_factor_sheet(analysis: Analysis, shown: ConditionResults) -> Sheet:
    study = study_form_factor(shown)
    fit, typed_k, facts = study.fit, shown.case.extrapolation.typed_k, []
    if np.isfinite(fit.k):
        found = (
            f"1 + k = {1 + fit.k:.3f} ± {fit.k_error:.3f} (standard error), from {fit.used.sum()} runs; "
            f"R² {fit.r_squared:.2f}."
        )
        facts.append(f"DOUBTFUL: {found}" if study.doubts else found)
    if np.isfinite(estimated := holtrop_one_plus_k(analysis.project)):
        facts.append(f"Holtrop's estimate of 1984 for this hull is 1 + k = {estimated:.3f}.")
    if not shown.method.has_form_factor:
        facts.append("The results do not rest on it: only ITTC-1978 has a form factor.")
    elif typed_k is not None:
        facts.append(f"The results rest on the typed 1 + k = {1 + typed_k:g} instead.")
    elif shown.test.bare:
        facts.append("The appended ship takes the bare hull's form factor.")
    pages: dict[str, Table | Diagram] = {
        "Fit": form_factor_diagram(replace(analysis, notes=study.doubts), study.results, fit)
    }
    if fit.is_usable:
        pages["Sensitivity"] = _sensitivity(analysis, study)
    return Sheet(pages, facts, study.doubts, page_facts={"Fit": [*facts, *(doubt.message for doubt in study.doubts)]})


def _sensitivity(analysis: Analysis, study: FormFactorStudy) -> Table:
    speed_m_s = reference_speed_m_s(analysis, study.results)
    columns = [
        Column("fit", "fit"),
        Column("runs", "runs", format=".0f"),
        Column("one_plus_k", "1 + k", format=".3f"),
        Column("k_change", "change of k", format="+.3f"),
        Column("P_E_change_percent", "change of P_E", "%", "+.2f"),
    ]
    rows = []
    for other in other_fits(study, speed_m_s):
        name = "Fn {:.3g} to {:.3g}".format(*other.froude_range)
        if other.without_run is not None:
            name = f"without run {other.without_run}"
        rows.append((name, other.run_count, *map(finite, (1 + other.k, other.k_change, other.power_change_percent))))
    name = f"{study.results.condition}_form_factor"
    if not study.results.case.has_ship:
        return Table(name, "How k moves with the fit", columns, rows).without("P_E_change_percent")
    title = f"How k, and P_E at {speed_m_s / KNOT_M_S:.2f} kn, move with the fit"
    return Table(name, title, columns, rows)
