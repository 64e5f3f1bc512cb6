"""Lab sheets as people lay them out. All are made up; the expected runs are read off the sheets by hand."""

import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from bazin import BazinError
from bazin.readers.column_roles import is_import_header
from bazin.readers.offsets import read_offsets
from bazin.readers.run_columns import Answers
from bazin.readers.selection import find_layout, find_parts, select
from bazin.readers.sources import read_sheet
from helpers import column, make_project, rows, set_keys

TABLES = Path(__file__).parent / "tables"
SIX = [(0.8, 4.3), (1.0, 6.5), (1.2, 9.3), (1.4, 12.8), (1.6, 17.4), (1.8, 23.8)]
LOADED = [(0.9, 6.2), (1.1, 9.0), (1.3, 12.6), (1.5, 17.2), (1.7, 23.4), (1.9, 32.5)]
FOUR = [(0.61, 2.1), (0.66, 2.3), (0.71, 2.6), (0.77, 3.0)]
LIGHT, HEAVY = SIX[:3], [(0.8, 5.3), (1.0, 8.0), (1.2, 11.4)]
BY_NUMBER = ["--speed-column", "1", "--drag-column", "2", "--speed-unit", "m/s", "--drag-unit", "N"]
HEAD = "V [m/s],R [N]\n"


def lines(runs, form="{},{}"):
    return "".join(form.format(*run) + "\n" for run in runs)


@pytest.fixture
def project(tmp_path):
    return make_project(tmp_path / "p", 100, 2000, 25)


@pytest.fixture
def bring(bazin, project, tmp_path):
    def run(source, *flags):
        path = TABLES / source if isinstance(source, str) and "\n" not in source else source
        if isinstance(path, str):
            (path := tmp_path / "lab.txt").write_text(source, encoding="utf-8")
        return bazin("import", project, path, "--no-plots", *flags)

    return run


def stored(project):
    return [(float(run["speed_m_s"]), float(run["drag_N"])) for run in rows(project / "bare_runs.csv")]


def short(value):
    return str(value)[:40]


@pytest.mark.parametrize(
    ("source", "flags", "runs"),
    [
        ("zero_row_lost.csv", [], SIX[:5]),
        ("headerless_first_row_nan.csv", BY_NUMBER, SIX[:5]),
        ("foreign_speed_with_froude.csv", [], SIX),
        ("foreign_headers_with_coefficients.txt", [], SIX),
        ("particulars_beside.csv", [], SIX[:5]),
        ("ragged_tail.csv", [], SIX[:2]),
        ("merged_temp.xlsx", [], FOUR),
        ("sheet_number.xlsx", ["--sheet", "3"], FOUR),
        ("hidden_sheet.xlsx", ["--sheet", "old"], FOUR),
        ("hidden_sheet.xlsx", ["--sheet", "1", *BY_NUMBER], [(0.8, 3.3), (0.9, 4.3)]),
        ("Viteza modelului [m/s],Rezistența la înaintare [N]\n" + lines(LIGHT), [], LIGHT),
        ("Скорость, м/с;Сопротивление, Н;Fr\n" + lines(LIGHT, "{};{};0.1"), [], LIGHT),
        ("速度（m/s）,摩擦阻力（N）,总阻力（N）\n" + lines(LIGHT, "{},1,{}"), [], LIGHT),
        ("Mwendo [m/s],Ukinzani [N],Fn\n" + lines(LIGHT, "{},{},0.1"), [], LIGHT),
        ('"Speed of\nthe carriage\n[m/s]","Towing\nforce [N]"\n' + lines(LIGHT), [], LIGHT),
        ("V [m/s],F [N]\n" + lines(LIGHT), [], LIGHT),
        ("D [m],U [V],V [m/s],Pull [N],Lift [N],Time [ms]\n" + lines(LIGHT, "4,5,{},{},1,20"), [], LIGHT),
        ("Set speed [m/s],Carriage [m/s],R [N]\n" + lines(LIGHT, "1,{},{}"), [], LIGHT),
        ("V [m/s],0.8,1.0,1.2\nR [N],4.3,6.5,9.3\n", [], LIGHT),
        ("L [m],B [m],T [m]\n4,0.6,0.25\n\n" + HEAD + lines(LIGHT), [], LIGHT),
        (HEAD + lines(LIGHT) + "L [m],B [m]\n4,0.6\n", [], LIGHT),
        (HEAD + lines(LIGHT) + "\nTemperature,15\nScale,25\n", [], LIGHT),
        ("Mass [kg],Output [V]\n1,0.5\n2,1.0\n\n" + HEAD + lines(LIGHT), [], LIGHT),
        ("Model,Total\nspeed,resistance\nm/s,N\n" + lines(LIGHT), [], LIGHT),
        ("Speed,Resistance\nV,R\n[m/s],[N]\n" + lines(LIGHT), [], LIGHT),
        ("Length,4,,V,R\nBeam,0.6,,m/s,N\n" + lines(LIGHT, "Other,3,,{},{}"), [], LIGHT),
        ("V [m/s],R [N],,Temperature,15\n" + lines(LIGHT, "{},{},,Length,4"), [], LIGHT),
        ("Who," + HEAD + lines(LIGHT, "Max,{},{}"), [], LIGHT),
        ("Run," + HEAD + "1,0.8,4.3\n2,1.0,6.5\n3,1.2,9.3\nMean,1.0,6.7\n", [], LIGHT),
        ("," + HEAD + lines(LIGHT, ",{},{}") + "Medie,1.0,6.7\nTotal,3,20.1\n", [], LIGHT),
        (HEAD + lines(LIGHT) + "1.4,\n1.6,-\n", [], LIGHT),
        (HEAD + lines(LIGHT) + "\nafter lunch\n" + lines(SIX[3:]), [], SIX),
        (HEAD + lines(LIGHT) + HEAD + lines(SIX[3:]), ["--block", "all"], SIX),
        (HEAD + "0.8,4.3\n1.0,6.5,a wave came back\n1.2,9.3\n", [], LIGHT),
        ("Who," + HEAD + lines(SIX, "A,{},{}") + lines(SIX, "B,{},{}"), [], SIX + SIX),
        ("Draught [m]," + HEAD + "0.251,0.8,4.3\n0.252,1.0,6.5\n0.251,1.2,9.3\n", [], LIGHT),
        ("Nr," + HEAD + "1,2,3\n" + lines(LIGHT, ",{},{}"), [], LIGHT),
        ("Zero [N]," + HEAD + lines(LIGHT, "0,{},{}"), [], LIGHT),
    ],
    ids=short,
)
def test_one_answer_needs_no_question(bring, project, source, flags, runs):
    assert bring(source, *flags).err == ""
    assert stored(project) == runs


POUNDS = [
    (speed, pytest.approx(drag, abs=0.05)) for speed, drag in [(1.5, 14.9), (1.6, 17.4), (1.7, 20.3), (1.8, 23.8)]
]
SIDE_BY_SIDE = [(*light, *heavy) for light, heavy in zip(LIGHT, HEAVY, strict=True)]


@pytest.mark.parametrize(
    ("source", "flags", "runs"),
    [
        ("tare_column.csv", ["--zero-column", "Zero [N]"], SIX[:5]),
        ("second_block_other_unit.csv", ["--block", "2"], POUNDS),
        ("model_then_ship.csv", ["--block", "1"], SIX[:5]),
        ("two_conditions_stacked.csv", ["--block", "1"], SIX),
        ("two_conditions_stacked.csv", ["--block", "2"], LOADED),
        ("two_conditions_long.csv", ["--where", "condition=ballast"], SIX),
        ("two_conditions_long.csv", ["--where", "condition=all"], SIX + LOADED),
        ("Tara [gf]," + HEAD + "100,0.8,5.281\n", ["--zero-column", "1"], SIX[:1]),
        ("R0 [N]," + HEAD + "1,0.8,5.3\n", ["--zero-column", "R0"], SIX[:1]),
        (HEAD + lines(LIGHT) + "\n4,45\n5,69\n", ["--block", "1"], LIGHT),
        (HEAD + lines(LIGHT) + "From here in kgf\n1.4,2\n", ["--block", "2", "--drag-unit", "kgf"], [(1.4, 19.62)]),
        ("Hull,A,A,B,B\nV [m/s],0.8,1,0.8,1\nR [N],4.3,6.5,5.3,8\n", ["--where", "Hull=B"], HEAVY[:2]),
        ("Offset," + HEAD + "1,0.8,4.3\n", ["--zero-column", "none"], SIX[:1]),
        ("V [m/s],R [N],," + HEAD + lines(SIDE_BY_SIDE, "{},{},,{},{}"), ["--block", "2"], HEAVY),
        ("Light,,Heavy,\nV,R,V,R\nm/s,N,m/s,N\n" + lines(SIDE_BY_SIDE, "{},{},{},{}"), ["--block", "2"], HEAVY),
        (HEAD + lines(LIGHT) + "\n" + lines(HEAVY), ["--block", "2"], HEAVY),
        (HEAD + "Light\n" + lines(LIGHT) + "Heavy\n" + lines(HEAVY), ["--block", "1"], LIGHT),
        ("# V_m_s R_N\n" + lines(LIGHT, "{} {}") + "# with bulb\n" + lines(HEAVY, "{} {}"), ["--block", "2"], HEAVY),
        (
            "V [m/s]  R [N]\n" + lines(LIGHT, "{}  {}") + "Draught 0.3 m\n" + lines(HEAVY, "{}  {}"),
            ["--block", "2"],
            HEAVY,
        ),
        (HEAD + lines(LIGHT) + "m/s,kgf\n1.4,2\n", ["--block", "2"], [(1.4, 19.62)]),
        (HEAD + lines(LIGHT) + "\nMwendo [m/s],Ukinzani [N]\n" + lines(HEAVY), ["--block", "2"], HEAVY),
        ("V [m/s],0.8,1.0\nR [N],4.3,6.5\n\nV [m/s],0.8,1.0\nR [N],5.3,8.0\n", ["--block", "2"], HEAVY[:2]),
        ("Pescaj," + HEAD + "a,0.8,4.3\n,1.0,6.5\nb,0.8,5.3\n,1.0,8.0\n", ["--where", "Pescaj=b"], HEAVY[:2]),
        ("T [m]," + HEAD + lines(LIGHT, "0.2,{},{}") + lines(HEAVY, "0.30,{},{}"), ["--where", "T=0.3"], HEAVY),
        ("Kind," + HEAD + lines(SIDE_BY_SIDE, "x,{},{}\ny,{},{}"), ["--where", "kind=Y"], HEAVY),
        ("Trim [deg]," + HEAD + lines(LIGHT, "0,{},{}") + lines(HEAVY, "1,{},{}"), ["--where", "Trim=1"], HEAVY),
        ("Hull," + HEAD + ",0,1\nA,1,7.5\nA,1.2,10.3\nB,1,9\n", ["--where", "Hull=B"], [(1, 8)]),
        ("V [m/s],Light [N],Heavy [N]\n" + lines(SIDE_BY_SIDE, "{0},{1},{3}"), ["--drag-column", "Heavy"], HEAVY),
        ("V [m/s],R [N],R corrected [N]\n" + lines(LIGHT, "{},30,{}"), ["--drag-column", "3"], LIGHT),
        (
            "Mwendo,Fr,R [N]\n0.8,0.13,4.3\n1.0,0.16,6.5\n1.2,0.19,9.3\n",
            ["--speed-column", "1", "--speed-unit", "m/s"],
            LIGHT,
        ),
    ],
    ids=short,
)
def test_two_answers_are_asked_about(bring, project, source, flags, runs):
    refused = bring(source)
    assert (refused.status, stored(project)) == (1, [])
    assert flags[0] in refused.err
    assert bring(source, *flags).err == ""
    assert stored(project) == [(speed, pytest.approx(drag) if type(drag) is float else drag) for speed, drag in runs]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("err_row.xlsx", ["cell A3", "#REF!"]),
        ("err_use.xlsx", ["cell C3", "#N/A"]),
        ("err_temp.xlsx", ["cell D4", "#REF!"]),
        ("err_temp.xls", ["cell C3", "#N/A"]),
        ("uncached.xlsx", ["cell A3", "never calculated", "save it"]),
        ("hidden_sheet.xlsx", ["sheet today", "--speed-unit"]),
        ("far_cell.ods", ["column CC", "outside the table"]),
        ("far_cell.xls", ["column IV", "row 65536"]),
        ("V [m/s]\tR [N]\n1\t0.8\t4.3\n2\t1.0\t6.5\n", ["one cell more"]),
        ("run,V [m/s],R [N],note,who\n5,1,2,9,calm,A\n", ["decimal comma"]),
        (HEAD + "ca. 0.8,4.3\n1,6.5\n", ["line 2", "ca. 0.8"]),
        ("V [m/s],R/V^2 [N]\n1,2\n", ["--drag-column"]),
        ("V [m/s],R [MN]\n1,2\n", ["--drag-unit"]),
        ("V [m/s],Displacement [kg]\n1,200\n", ["--drag-column"]),
        (HEAD.strip() + ",x" * 9998 + "\n" + "1,2\n" * 3, ["10,000 columns", "2,000"]),
        (HEAD.strip() + ",x" * 998 + "\n" + "1,2\n" * 6000, ["5,000,000 cells"]),
        (HEAD + "1," * 200_000, ["line 2", "200,000"]),
    ],
    ids=short,
)
def test_refusals_say_what_is_wrong(bring, project, source, words):
    outcome = bring(source)
    assert (outcome.status, stored(project)) == (1, [])
    assert all(word in outcome.err for word in words), outcome.err


def test_offsets_just_over_the_limit_are_refused(tmp_path):
    (tmp_path / "hull.csv").write_text("x,z,y\n" + "1,1,1\n" * 200_001)
    with pytest.raises(BazinError, match="200,001 rows are over the limit of 200,000"):
        read_offsets(tmp_path / "hull.csv")


def test_a_size_just_over_the_limit_is_given_in_bytes(bring, tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(20_000_001)
    assert "20,000,001 bytes are over the limit" in bring(tmp_path / "big.csv").err


def test_every_row_with_a_number_is_accounted_for(bring):
    text = "Scale,25\nTare [N],0.5\n" + HEAD + "0,0.1\n0,0.2\n1,6.7\n#1.1,8\n1.2,9.5\n1.4,\nMean,8\n"
    said = bring(text).out
    for words in (
        "(outside any table): lines 1 to 2",
        "may give a zero",
        "no run follows: line 4",
        "zero of line 5",
        "a comment): line 7",
        "no drag): line 9",
        "summary of other rows): line 10",
    ):
        assert words in said


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEAD + lines(LIGHT + HEAVY), "begin again at line 5"),
        ("Temp [F]," + HEAD + "40,1,6\n", '"Temp [F]" was not used'),
        ("valid," + HEAD + "yes,1,6\nno,1.2,20\n", "may mark bad runs"),
        ("Fn,R [N]\n0.10,4\n0.16,7\n", "5.0 %"),
    ],
)
def test_doubts_are_mentioned(bring, text, words):
    assert words in bring(text).out


def test_a_zero_in_another_table_is_mentioned(bring):
    assert "zero of line 2" in bring(HEAD + "0,1\n" + lines(LIGHT) + "\n" + lines(HEAVY), "--block", "2").out


def test_a_call_that_names_its_drag_gets_a_note_on_the_zeros(bring, project):
    assert "--zero-column" in bring("tare_column.csv", "--drag-column", "Drag").out
    assert stored(project)[0] == (0.8, 4.8)


@pytest.mark.parametrize("name", ["merged_temp.xlsx", "merged_temp.xls"])
def test_a_merged_cell_holds_for_each_of_its_rows(bring, project, name):
    bring(name)
    assert set(column(project / "bare_runs.csv", "temperature_c")) == {14}


def test_formulas_that_were_written_as_zero_are_not_readings_at_rest(bring, tmp_path):
    with xlsxwriter.Workbook("lab.xlsx") as book:
        sheet = book.add_worksheet()
        for line, cells in enumerate([["V [m/s]", "R [N]"], [1, 5], ["=C3+0.2", "=D3*1.4"]]):
            sheet.write_row(line, 2, cells)
    assert "cell C3" in bring(tmp_path / "lab.xlsx").err


def test_an_error_in_an_ods_sheet_is_refused(bring, tmp_path):
    with zipfile.ZipFile(TABLES / "far_cell.ods") as source, zipfile.ZipFile("lab.ods", "w") as copy:
        for name in source.namelist():
            data = source.read(name).replace(b'"1048570"', b'"1"')
            cell = b'office:value-type="float" office:value="3.0"><text:p>3.0'
            error = b'table:formula="of:=1/0" office:value-type="string" office:string-value=""><text:p>#DIV/0!'
            copy.writestr(name, data.replace(cell, error))
    assert "cell C5, drag [N]: it holds the spreadsheet's error #DIV/0!" in bring(tmp_path / "lab.ods").err


ATTITUDE = "V [m/s],R [N],Sinkage [mm],Trim [deg]\n0,0,1,0\n1,5,5,0.1\n"


def test_sinkage_and_trim_become_the_two_gauges(bring, project):
    """4 mm down, and 1000 mm x tan 0.1 degrees = 1.7453 mm up at the bow."""
    set_keys(project, "tank", gauge_spacing_m=2)
    assert "positive bow up" in bring(ATTITUDE).out
    (run,) = rows(project / "bare_runs.csv")
    assert (float(run["sinkage_fore_mm"]), float(run["sinkage_aft_mm"])) == pytest.approx((-2.2547, -5.7453), abs=1e-4)


@pytest.mark.parametrize("spacing_m", [None, 2])
@pytest.mark.parametrize("vertical", [("Sinkage [mm]", 4), ("Heave [cm]", -0.4)])
@pytest.mark.parametrize("trim", [("Trim [deg]", 0.1), ("Pitch [rad]", 0.00174533), ("Trim [mm/m]", 1.74533)])
def test_every_form_of_sinkage_and_trim_reaches_the_results(bring, project, spacing_m, vertical, trim):
    set_keys(project, "tank", gauge_spacing_m=spacing_m)
    outcome = bring(f"V [m/s],R [N],{vertical[0]},{trim[0]}\n1,5,{vertical[1]},{trim[1]}\n")
    assert "as_read only" not in outcome.out and "not used" not in outcome.out
    (run,) = rows(project / "bare_model.csv")
    assert (float(run["sinkage_mm"]), float(run["trim_deg"])) == pytest.approx((4, 0.1), rel=1e-4)


def test_a_trim_in_millimetres_needs_a_sinkage(bring, project):
    assert "kept in as_read only" in bring("V [m/s],R [N],Trim [mm]\n1,5,6\n").out
    bring("V [m/s],R [N],Sinkage [mm],Trim [mm]\n1.2,7,4,6\n")
    alone, both = rows(project / "bare_runs.csv")
    assert "6 mm" in alone["as_read"] and (both["sinkage_fore_mm"], both["sinkage_aft_mm"]) == ("-1", "-7")


@pytest.mark.parametrize("name", ["two_conditions_long.csv", "two_conditions_stacked.csv"])
def test_a_sheet_lists_its_tests(name):
    layout = find_layout(read_sheet(TABLES / name, is_import_header, 100))
    parts = find_parts(layout, Answers())
    assert [part.label.split()[-1] for part in parts] == ["ballast", "loaded"]
    assert [select(layout, part.answers).rows[0].cells[-1] for part in parts] == ["4.3", "6.2"]
