"""Every diagram shows the numbers of its table, in the unit that its axis names."""

import re

import numpy as np
import pytest
from pytest import approx

from bazin.estimates.catalogue import METHODS
from bazin.output.diagrams import PLOTS, condition_diagram, standard_diagrams
from bazin.output.records import record_diagram
from bazin.output.sheets.calibration import calibration_sheet
from bazin.output.sheets.comparison import comparison_sheet
from bazin.output.sheets.condition import condition_sheet
from bazin.output.sheets.estimates import estimates_sheet
from bazin.output.sheets.plan import plan_sheet
from bazin.output.tools.tool import find_tool
from bazin.project.analysis import analyse
from bazin.project.calibrations import read_calibration
from bazin.project.project import read_project
from bazin.project.reducing import Reduction, Request
from bazin.studies.comparison import ComparedTest
from helpers import KNOT, column, set_keys, write_runs
from made_up import plain_record, write_table

# For each plot: the table of its points, the labels of its axes, and the table's columns that they stand for.
AXES = {
    "model_RT": ("Model", "v_m [m/s]", "R_Tm [N]", "v_m_m_s", "R_Tm_N"),
    "model_CT": ("Model", "Fn [-]", "1000 C_Tm [-]", "Fn", "C_Tm"),
    "CR": ("Model", "Fn [-]", "1000 C_R [-]", "Fn", "C_R"),
    "ship_RT": ("Ship", "v_s [kn]", "R_Ts [kN]", "v_s_kn", "R_Ts_kN"),
    "ship_CT": ("Ship", "v_s [kn]", "1000 C_Ts [-]", "v_s_kn", "C_Ts"),
    "ship_PE": ("Ship", "v_s [kn]", "P_E [kW]", "v_s_kn", "P_E_kW"),
}
UNIT_IN_TABLE_UNITS = {("mm2/s", "m2/s"): 1e-6}


def analysed(project):
    return analyse(read_project(project))


def table_of(analysis, tab, condition="bare"):
    return condition_sheet(analysis, condition, tab).tables[0]


def tool_pages(command, analysis=None, **typed):
    tool = find_tool(command)
    return tool.sheet(tool.inputs(analysis, typed), analysis).pages


def numbers(table, key):
    return np.array(table.values(key), dtype=float)


def as_labelled(label, table, key):
    """A table's column as an axis with this label must show it."""
    times_1000, unit = re.fullmatch(r"(1000 )?.+ \[(.+)\]", label).groups()
    table_unit = next(column.unit for column in table.columns if column.key == key) or "-"
    size = 1 if unit == table_unit else UNIT_IN_TABLE_UNITS[unit, table_unit]
    return numbers(table, key) / size * (1000 if times_1000 else 1)


def trace(diagram, label):
    (found,) = (trace for trace in diagram.traces if trace.label.startswith(label))
    return found


def assert_points(diagram, points, table, x_key, y_key, rows=slice(None)):
    assert len(points.x)
    assert points.x == approx(as_labelled(diagram.x_label, table, x_key)[rows], nan_ok=True)
    assert points.y == approx(as_labelled(diagram.y_label, table, y_key)[rows], nan_ok=True)


def assert_curve(diagram, curve, table, x_key, y_key, **tolerance):
    """The drawn curve passes through the table's rows."""
    x, y = as_labelled(diagram.x_label, table, x_key), as_labelled(diagram.y_label, table, y_key)
    drawn = np.interp(x, curve.x, curve.y)
    both = np.isfinite(y) & np.isfinite(drawn)
    assert both.sum() >= max(2, np.isfinite(y).sum() - 2)  # a curve may end within a step of the last row
    assert drawn[both] == approx(y[both], **(tolerance or {"rel": 2e-3}))


def test_every_plot_is_listed_here():
    assert {plot.name for plot in PLOTS} == set(AXES)


@pytest.mark.parametrize("condition", ["bare", "appended"])
@pytest.mark.parametrize("plot", PLOTS, ids=lambda plot: plot.name)
def test_the_points_and_curves_of_each_plot(example, plot, condition):
    analysis = analysed(example("panamax-appended"))
    tab, x_label, y_label, *keys = AXES[plot.name]
    diagram, table = condition_diagram(analysis, condition, plot), table_of(analysis, tab, condition)
    assert (diagram.x_label, diagram.y_label) == (x_label, y_label)
    points = trace(diagram, "extrapolated" if tab == "Ship" else "measured")
    assert_points(diagram, points, table, *keys)
    assert points.runs.tolist() == table.values("run")
    for label, own in {"faired": condition, "bare hull": "bare"}.items():
        if label == "bare hull" and condition == "bare":
            continue
        if tab == "Ship":
            assert_curve(diagram, trace(diagram, label), table_of(analysis, "Even speeds", own), *keys)
        else:  # the model has no faired table, so the curve is held to the runs, within their scatter
            scatter = {"abs": 0.15} if plot.name == "CR" else {"rel": 0.02}
            assert_curve(diagram, trace(diagram, label), table_of(analysis, tab, own), *keys, **scatter)
    if condition == "appended":
        (bare_points,) = (points for points in diagram.traces if not points.label)
        assert_points(diagram, bare_points, table_of(analysis, tab), *keys)
    if friction := {"model_CT": "C_Fm", "ship_CT": "C_Fs"}.get(plot.name):
        assert_curve(diagram, trace(diagram, friction), table, keys[0], friction)


def test_the_units_against_the_papers_last_run(panamax):
    """Table and diagram could be wrong together. At 1:80, 0.9531 m/s is 16.57 kn, where the ship needs 10,152 kW."""
    diagrams = {diagram.name: diagram for diagram in standard_diagrams(analysed(panamax))}
    for name, last in {"bare_ship_RT": 1190.9, "bare_ship_PE": 10152}.items():
        points = trace(diagrams[name], "extrapolated")
        assert (points.x[-1], points.y[-1]) == approx((0.9531 * 80**0.5 / KNOT, last), rel=1e-4)


def test_the_error_bars_are_the_intervals(panamax):
    set_keys(panamax, "tank", dynamometer_accuracy_percent=1)
    analysis = analysed(panamax)
    intervals = condition_sheet(analysis, "bare", "Uncertainty").pages["Intervals"]
    pages = condition_sheet(analysis, "bare", "Diagrams").pages
    for symbol, key in {"R_Tm": "U_R_Tm_N", "C_Tm": "U_C_Tm", "R_Ts": "U_R_Ts_kN", "P_E": "U_P_E_kW"}.items():
        points = trace(pages[symbol], "measured" if symbol.endswith("m") else "extrapolated")
        assert points.error == approx(as_labelled(pages[symbol].y_label, intervals, key))
    band = trace(pages["P_E"], "95 % interval")
    assert_curve(
        pages["P_E"], band._replace(y=band.error), table_of(analysis, "Even speeds"), "v_s_kn", "U_P_E_kW", rel=0.02
    )


def test_a_run_that_is_left_out_is_marked_where_it_lay(panamax):
    runs = [
        (*run, "yes")
        for run in zip(*(column(panamax / "bare_runs.csv", key) for key in ("speed_m_s", "drag_kgf")), strict=True)
    ]
    whole = analysed(panamax)
    runs[5] = (*runs[5][:2], "no")
    write_runs(panamax, [*runs, (0.7, 300, "no")], "speed_m_s,drag_kgf,use")  # the last would flatten the curve
    for plot in PLOTS:
        diagram, (tab, _, _, *keys) = condition_diagram(analysed(panamax), "bare", plot), AXES[plot.name]
        assert_points(diagram, trace(diagram, "left out"), table_of(whole, tab), *keys, rows=[5])
        assert diagram.basis == "ITTC-1957 method, scale 1:80, loading condition: heavy"


def test_an_outlier_is_marked_where_it_lies(panamax):
    runs = np.transpose([column(panamax / "bare_runs.csv", key) for key in ("speed_m_s", "drag_kgf")])
    runs[5, 1] *= 10
    write_runs(panamax, runs, "speed_m_s,drag_kgf")
    analysis = analysed(panamax)
    for plot in PLOTS:
        diagram, (tab, _, _, *keys) = condition_diagram(analysis, "bare", plot), AXES[plot.name]
        assert_points(diagram, trace(diagram, "outlier"), table_of(analysis, tab), *keys, rows=[5])


def test_each_band_of_the_stack_is_its_share_of_the_resistance(example):
    project = example("panamax-appended")
    set_keys(project, "extrapolation", method="ittc-1978", form_factor_k=0.2, correlation_allowance_1978=-0.0001)
    set_keys(project, "ship", frontal_area_m2=600, bilge_keel_surface_m2=200)
    analysis = analysed(project)
    diagram = condition_sheet(analysis, "appended", "Diagrams").pages["Components"]
    table = table_of(analysis, "Even speeds", "appended")
    keys = {"friction": "C_Fs", "form": "C_form", "roughness": "dC_F", "bilge keels": "C_BK", "air": "C_AAS"}
    keys |= {"appendages": "C_APP", "residuary": "C_R", "correlation (negative)": "C_A"}
    assert [band.label for band in diagram.traces] == list(keys)
    speeds, total = as_labelled(diagram.x_label, table, "v_s_kn"), as_labelled(diagram.y_label, table, "R_Ts_kN")
    tops = [np.interp(speeds, band.x, band.y) for band in diagram.traces]
    for height, key in zip(np.diff(tops, axis=0, prepend=0), keys.values(), strict=True):
        assert height == approx(total * numbers(table, key) / numbers(table, "C_Ts"), rel=5e-3), key
    assert tops[-1] == approx(total, rel=2e-3)


def test_prohaskas_plot(example):
    project = example("dtc")
    set_keys(project, "extrapolation", prohaska_max_fn=0.201, prohaska_exponent=5)
    analysis = analysed(project)
    diagram, table = condition_sheet(analysis, "bare", "Form factor").pages["Fit"], table_of(analysis, "Model")
    assert (diagram.x_label, diagram.y_label) == ("Fn^5 / C_Fm [-]", "C_Tm / C_Fm [-]")
    froude, c_tm, c_fm = (numbers(table, key) for key in ("Fn", "C_Tm", "C_Fm"))
    x, y, inside = froude**5 / c_fm, c_tm / c_fm, froude <= 0.201
    for label, rows in {"in the fit": inside, "outside the range": ~inside}.items():
        assert trace(diagram, label).x == approx(x[rows]) and trace(diagram, label).y == approx(y[rows])
    line = trace(diagram, "1 + k")
    assert line.x[0] == 0 and line.y == approx(np.polyval(np.polyfit(x[inside], y[inside], 1), line.x))


@pytest.mark.parametrize(("spacing_m", "trim_key"), [(2, "trim_deg"), (None, "trim_mm")])
def test_sinkage_and_trim(panamax, spacing_m, trim_key):
    write_runs(panamax, [(0.9, 4, -10, -4), (0.7, 2.5, -3, -2)], "speed_m_s,drag_N,sinkage_fore_mm,sinkage_aft_mm")
    set_keys(panamax, "tank", gauge_spacing_m=spacing_m)
    pages = condition_sheet(analysed(panamax), "bare", "Trim").pages
    for tab, key in {"Sinkage": "sinkage_mm", "Trim": trim_key}.items():
        line, points = pages[tab].traces
        for drawn in (line, points):
            assert_points(pages[tab], drawn, pages["Table"], "Fn", key, rows=[1, 0])
        assert points.runs.tolist() == [2, 1]


def test_the_methods_side_by_side(example):
    pages = condition_sheet(analysed(example("dtc")), "bare", "Methods").pages
    diagram = pages["Diagram"]
    for label, key in {"ITTC-1957": "ittc_1957", "ITTC-1978": "ittc_1978", "Froude": "froude"}.items():
        assert_curve(diagram, trace(diagram, label), pages["Table"], "v_s_kn", f"P_E_{key}_kW")


def test_the_estimates_and_their_differences(panamax):
    analysis = analysed(panamax)
    pages = estimates_sheet(analysis).pages
    diagram, forces, differences = pages["Diagram"], pages["R_Ts"], pages["Differences"]
    test, points, *estimates = diagram.traces
    assert_curve(diagram, test, forces, "v_s_kn", "measured")
    assert_points(diagram, points, table_of(analysis, "Ship"), "v_s_kn", "R_Ts_kN")
    drawn = [pair for pair in zip(estimates, diagram.lower.traces, strict=True) if np.isfinite(pair[0].y).any()]
    assert len(drawn) > 2
    for (curve, lower), method in zip(drawn, differences.columns[1:], strict=True):
        assert curve.label.startswith(METHODS[method.key].title)
        assert_curve(diagram, curve, forces, "v_s_kn", method.key, rel=5e-3)
        assert_curve(diagram.lower, lower, differences, "v_s_kn", method.key, abs=0.3)


def test_the_plan(panamax):
    set_keys(panamax, "speeds", min_kn=12, max_kn=14)
    write_runs(panamax, [(0.69, 2.5), (0.806, 3.3)])
    analysis = analysed(panamax)
    pages = plan_sheet(analysis).pages
    diagram, table, keys = pages["Drag"], pages["Runs"], ("v_m_m_s", "R_Tm_N")
    assert_points(diagram, trace(diagram, "expected"), table, *keys)
    assert_points(diagram, trace(diagram, "to do"), table, *keys, rows=[not done for done in table.values("done")])
    assert_points(diagram, trace(diagram, "measured"), table_of(analysis, "Model"), *keys)


def test_a_comparison(example):
    analysis = analysed(example("panamax-appended"))
    pages = comparison_sheet([ComparedTest(analysis, results) for results in analysis.all_results]).pages
    for symbol in ("R_Ts", "P_E", "C_R"):
        for letter in "AB":
            assert_curve(pages[symbol], trace(pages[symbol], f"{letter}:"), pages[f"{symbol} table"], "v_s_kn", letter)


def test_a_calibrations_residuals(tmp_path):
    path = write_table(tmp_path / "c.csv", "load [N],reading [V]", [(0, 0), (10, 1), (20, 2), (10, 1.1), (0, 0)])
    pages = calibration_sheet(read_calibration(path, 9.81)).pages
    diagram, table = pages["Residuals"], pages["Points"]
    for way in ("up", "down"):
        assert_points(diagram, trace(diagram, way), table, "load_N", "residual_N", np.array(table.values("way")) == way)


def test_the_water_tool():
    pages = tool_pages("water")
    for kind in ("fresh", "sea"):
        assert_points(pages["Diagram"], trace(pages["Diagram"], kind), pages["Table"], "t_c", f"{kind}_nu_m2_s")


def test_the_friction_tool():
    pages = tool_pages("friction", length=1.8, speed=1.0, viscosity=1e-6, roughness=1e-3)
    diagram, table = pages["Diagram"], pages["Lines"]
    assert diagram.x_label == "Rn [-]" and diagram.is_log_x
    c_f = dict(zip(table.values("line"), as_labelled(diagram.y_label, table, "C_F"), strict=True))
    del c_f["R. E. Froude"]  # it is no function of Rn, so it has no curve
    *curves, plate = diagram.traces
    assert {curve.label: np.interp(1.8e6, curve.x, curve.y) for curve in curves} == approx(c_f, rel=5e-3)
    assert (*plate.x, *plate.y) == approx((1.8e6, c_f["ITTC-1957"]))


def test_the_wave_resistance_tool(panamax):
    analysis = analysed(panamax)
    pages = tool_pages("michell", analysis, offsets="wigley", speeds="2 1 1.5")
    diagram = pages["Diagram"]
    assert_points(diagram, trace(diagram, "Michell"), pages["Table"], "Fn", "C_W", rows=[1, 2, 0])
    points, model = trace(diagram, "test"), table_of(analysis, "Model")
    one_plus_k = float(re.search(r"C_T - (\S+) C_F", points.label)[1])
    assert points.x == approx(as_labelled(diagram.x_label, model, "Fn"))
    c_tm, c_fm = (as_labelled(diagram.y_label, model, key) for key in ("C_Tm", "C_Fm"))
    assert points.y == approx(c_tm - one_plus_k * c_fm, abs=0.003)


def test_the_components_tool(tmp_path):
    header, rows = "speed [m/s],one strut [N],two struts [N],total [N]", [(1.5, 20, 24, 11), (2, 33, 40, 21)]
    pages = tool_pages("components", double_model=str(write_table(tmp_path / "d.csv", header, rows)))
    for label, key in {"total": "R_T_N", "viscous": "R_V_N", "wave": "R_W_N"}.items():
        assert_points(pages["Diagram"], trace(pages["Diagram"], label), pages["Double model"], "v_m_m_s", key)


def test_a_record_is_drawn_as_it_was_made_up(tmp_path):
    """It has no table. A drag of 10 N stands on a zero of 1 N, at 1.5 m/s."""
    record = plain_record(speed_m_s=1.5)
    reduction = Reduction(Request(record.save(tmp_path / "r.csv")), None)
    diagram = record_diagram(reduction, reduction.parts)
    assert (diagram.x_label, diagram.y_label, diagram.lower.y_label) == ("time [s]", "force [N]", "speed [m/s]")
    force, window, zero, window_level, zero_level = diagram.traces
    speed = diagram.lower.traces[0]
    assert force.y == approx(np.interp(force.x, record.time_s, record.force_N), abs=0.01)
    assert speed.y == approx(np.interp(speed.x, record.time_s, record.speed_m_s), abs=0.01)
    assert 0 <= zero.x[0] < zero.x[1] <= 4 and 7 <= window.x[0] < window.x[1] <= 33
    assert (*window_level.y, *zero_level.y) == approx((11, 11, 1, 1), abs=0.01)
