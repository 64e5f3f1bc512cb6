"""The estimates for a small screen: the test against the band of the methods that apply, or against one method."""

import numpy as np

from bazin.estimates.catalogue import METHODS
from bazin.output.diagram import Diagram, Trace
from bazin.output.diagrams import CURVE_POINTS, plotted
from bazin.output.quantities import of_ship
from bazin.output.sheet import Sheet
from bazin.output.sheets.estimates import sheet_of_study
from bazin.output.table import Table
from bazin.project.analysis import Analysis
from bazin.studies.estimates import EstimateStudy, study_estimates


def _answer(study: EstimateStudy) -> str:
    titles = ", ".join(found.method.title for found in study.in_band)
    if not titles:
        return "No method has values for this ship at these speeds."
    if study.in_band[0].outside:
        text = f"This ship is outside the range of every method, so the band is only a rough guide: {titles}."
    else:
        text = f"The methods that apply: {titles}."
    lowest_N, highest_N = study.band_N(study.speed_m_s)
    measured_N = study.measured_N(study.speed_m_s)
    if count := np.isfinite(measured_N + lowest_N).sum():
        above, below = (measured_N > highest_N).sum(), (measured_N < lowest_N).sum()
        places = {"within": count - above - below, "above": above, "below": below}
        told = [f"{place} the band at {n} of {count} speeds" for place, n in places.items() if n]
        text += f" The test is {', and '.join(told)}."
    return text


def _band_diagram(study: EstimateStudy, of_all: Diagram) -> Diagram:
    speed_m_s = np.linspace(study.speed_m_s[0], study.speed_m_s[-1], CURVE_POINTS)
    speed_kn = plotted(of_ship.SPEED.column, speed_m_s)
    lowest, highest = (plotted(of_ship.RESISTANCE.column, edge_N) for edge_N in study.band_N(speed_m_s))
    traces = [trace for trace in of_all.traces if trace.group == 0]
    traces += [
        Trace("", "line", speed_kn, lowest, 1),
        Trace("lowest to highest estimate", "band", speed_kn, highest, 1),
    ]
    title = of_all.title.partition("; *")[0]  # no curve of a single method is left to carry the asterisk
    return of_all._replace(name="estimates_band", title=title, traces=traces, lower=None)


def band_sheet(analysis: Analysis) -> Sheet:
    study = study_estimates(analysis)
    whole = sheet_of_study(analysis, study)
    band, own_tabs = _band_diagram(study, whole.diagrams[0]), {method.short for method in METHODS.values()}
    tables = {tab: page for tab, page in whole.pages.items() if isinstance(page, Table) and tab not in own_tabs}
    pages: dict[str, Table | Diagram] = {"Band": band, **tables}
    return Sheet(pages, whole.facts, whole.notes, page_facts={"Band": [_answer(study), *whole.facts]})


def method_sheet(analysis: Analysis, name: str) -> Sheet:
    study = study_estimates(analysis, [name])
    sheet, found = sheet_of_study(analysis, study), study.by_method[name].estimate
    facts = list(sheet.facts)
    if found.outside:
        limits = ", ".join(limit.name for limit in found.outside)
        facts.insert(0, f"This ship is outside the range of {found.method.title} in: {limits}.")
    pages = {tab: page for tab, page in sheet.pages.items() if tab not in ("R_Ts", "Ranges")}
    pages["Diagram"] = sheet.diagrams[0]._replace(name=f"estimate_{name}")
    return Sheet(pages if found.has_values else {}, facts, sheet.notes)
