import random
import zipfile

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from bazin import BazinError
from bazin.project.importing import import_table
from bazin.project.project import read_project
from bazin.project.runs_file import read_runs
from bazin.project.settings_file import read_settings
from bazin.readers.column_roles import is_import_header
from bazin.readers.headers import meaning_of
from bazin.readers.run_columns import Answers
from bazin.readers.selection import find_layout
from bazin.readers.tables import sheet_from_bytes
from helpers import column, make_project, measured, notes_of, rows, snapshot


@pytest.fixture
def project(tmp_path):
    """A 4 m model with 2 m2, at 1:25, in water of 1000 kg/m3."""
    return make_project(tmp_path / "p", 100, 1250, 25, density_kg_m3=1000, viscosity_m2_s=1e-6)


@pytest.fixture
def bring(bazin, project, tmp_path):
    def run(text, *flags):
        (tmp_path / "lab.txt").write_text(text, encoding="utf-8")
        return bazin("import", project, tmp_path / "lab.txt", "--no-plots", *flags)

    return run


def stored(project):
    return [(float(run["speed_m_s"]), float(run["drag_N"])) for run in rows(project / "bare_runs.csv")]


@pytest.mark.parametrize(
    "text",
    [
        "V [m/s],R [N]\n1.5,12.25\n2,20\n",
        "Lab 3, group B\n\nDrag, N;;Speed (m/s)\n12,25;;1,5\n;;\n20;;2\n",
        "Temp\t15\tScale\t25\nU\tFx\tWho\nm/s\tN\t\n1,5\t12,25\tA\n2\t20\tB\n",
        "  Velocity (m/s)   Total resistance (N)\n  ------   -----\n  1.5   12.25\n  2.0   20.00\nMean  16.1\n",
        "v_m [m/s] R_T (N)\n1,5 12,25\n2 20\n",
        "# V_m_s RT_N\n1.5 12.25\n# after lunch\n2 20\n",
        "run  t [C]  V [m/s]  R [N]\n  1   15.0      1.5  12.25\n  2             2.0  20.00\n",
        'sep=,\n"SPEED_M_S","DRAG_N"\n"1,5","12,25"\n"2","20"',
        "| V | R |\n|---|---|\n| 1.5 m/s | 12.25 N |\n| 2 m/s | 20 N |\n",
        "V (m/s),R (N)\n0,1\n1.5,-11.25\n0.004,2\n2,-18\n",
    ],
)
def test_forms_of_one_table(bring, project, text):
    assert bring(text).err == ""
    assert stored(project) == [(1.5, 12.25), (2, 20)]


@given(
    st.lists(st.tuples(st.integers(11, 9999), st.integers(1, 999_999)), min_size=1, max_size=6),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), ("   ", ","), ("   ", ".")]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.permutations(range(3)),
    st.booleans(),
)
def test_a_runs_file_reads_the_same_however_it_was_saved(runs, marks, encoding, line_end, order, has_title):
    table = [("Speed_m_s", "drag_N", "note")]
    table += [(*(f"{value / 1000:.3f}".replace(".", marks[1]) for value in run), "café") for run in runs]
    lines = ["Towing tank"] * has_title + [marks[0].join(row[n] for n in order) for row in table]
    file = read_runs("runs.csv", line_end.join(lines).encode(encoding))
    for version in (file, read_runs("runs.csv", file.to_bytes())):
        assert [(run.value("speed_m_s"), run.value("drag_N"), run.cells["note"]) for run in version.runs] == [
            (speed / 1000, drag / 1000, "café") for speed, drag in runs
        ]


@pytest.mark.parametrize(
    ("text", "flags", "run"),
    [
        ("V (ft/s),R (lbf)\n5,2\n", [], (1.524, 8.896443)),
        ('V (m/s),"Drag, kgf"\n1,2\n', [], (1, 19.62)),
        ("V (m/s),R (gf)\n1,500\n", [], (1, 4.905)),
        ("Fn,1000 C_T\n0.25,4\n", [], (0.25 * 39.24**0.5, 0.004 * 1000 * 0.0625 * 39.24)),
        ("V (kn),C_T\n18,0.004\n", ["--speed-unit", "ship-kn"], (1.852, 4 * 1.852**2)),
        ("V (kn),R (N)\n3.6,9\n", ["--speed-unit", "model-kn"], (1.852, 9)),
        ("9,1\n", ["--speed-column", "2", "--drag-column", "1", "--speed-unit", "m/s", "--drag-unit", "N"], (1, 9)),
    ],
)
def test_units(bring, project, text, flags, run):
    assert bring(text, *flags).err == ""
    assert stored(project) == [pytest.approx(run)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("V,R\n1,2\n", ["--speed-unit", "--drag-unit"]),
        ("V (kn),R (N)\n1,2\n", ["ship-kn", "model-kn"]),
        ("V (m/s),Fx (N),R (N)\n1,2,3\n", ["--drag-column"]),
        ("1,2\n3,4\n", ["--speed-column", "--drag-column", "--drag-unit"]),
        ("V (m/s),C_T x 10^-3\n1,4\n", ["--drag-unit"]),
        ("V (m/s),R (N)\n1,2\n1.2,nan\n", ["line 3", '"nan"']),
        ("V (m/s),R (N)\n1,5,2,5\n", ["line 2", "decimal comma"]),
        ("V (m/s);R (N)\n1;2.5\n2;1,234\n", ["line 3", "1234 or 1.234"]),
        ('V (m/s),R (N),note\n1,2,"open\n2,8,\n', ["line 2", "never closed"]),
        ("", ["empty"]),
        ("\x00\x01\x02PNG", ["binary"]),
        ("V (m/s),R (N)\n" + "1,2\n" * 10_001, ["10,000"]),
    ],
    ids=lambda value: str(value)[:30],
)
def test_nothing_is_guessed_and_nothing_changes(bring, project, text, words):
    before = (project / "bare_runs.csv").read_bytes()
    outcome = bring(text)
    assert outcome.status == 1
    assert all(word in outcome.err for word in ["lab.txt", *words]), outcome.err
    assert (project / "bare_runs.csv").read_bytes() == before


def test_a_second_import_adds_only_what_is_new_and_true_repeats_count(bring, project):
    bring("V (m/s),R (kgf)\n1,2\n1,2\n")
    assert "2 of 3 rows" in bring("V (m/s),R (kgf)\n1,2\n1,2\n1.2,3\n").out
    assert column(project / "bare_runs.csv", "speed_m_s") == [1, 1, 1.2]


def test_run_numbers_that_are_taken_are_replaced_and_remembered(bring, project):
    for text in ("run,V (m/s),R (N)\n7,1,5\n", *["run,V (m/s),R (N)\n7,2,20\n"] * 2):
        bring(text)
    assert [(run["run"], run["as_read"]) for run in rows(project / "bare_runs.csv")] == [("7", ""), ("8", "run 7")]


def test_a_drag_of_the_wrong_sign_is_kept_but_left_out(bring, project):
    assert "left out" in bring("V (m/s),R (N)\n0.05,-0.01\n1,5\n2,20\n").out
    assert [run["use"] for run in rows(project / "bare_runs.csv")] == ["no", "yes", "yes"]


def test_a_workbook_with_two_tables_needs_a_sheet(bazin, project):
    with xlsxwriter.Workbook("lab.xlsx") as book:
        book.add_worksheet("Cover").write(0, 0, "Lab 3")
        for name, drag in (("Light", 5.5), ("Heavy", 7.25)):
            sheet = book.add_worksheet(name)
            sheet.write_row(2, 1, ["V (m/s)", "R (N)"])
            sheet.write_row(3, 1, [1.1, drag])
    assert "--sheet" in bazin("import", project, "lab.xlsx").err
    bazin("import", project, "lab.xlsx", "--sheet", "heavy", "--no-plots")
    assert stored(project) == [(1.1, 7.25)]


def test_workbooks_past_the_limits_are_refused(bazin, project, tmp_path):
    with zipfile.ZipFile("big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 21_000_000)
    with xlsxwriter.Workbook("far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    (tmp_path / "cut.xlsx").write_bytes((tmp_path / "far.xlsx").read_bytes()[:900])
    errors = [bazin("import", project, f"{name}.xlsx").err for name in ("big", "far", "cut")]
    assert [
        word in error
        for word, error in zip(("after unpacking", "outside the table", "cannot be read"), errors, strict=True)
    ] == [True] * 3


def test_labrax_loses_its_zero_and_names_run_508_alone(bazin, tmp_path):
    project = make_project(tmp_path / "l", 117.7, 2661, 50, density_kg_m3=998.6536, viscosity_m2_s=1.0621e-6)
    assert "0.8402" in bazin("import", project, measured("runs-labrax.csv"), "--no-plots").out
    assert stored(project)[-1] == pytest.approx((1.188, 9.5683 - 0.8402))
    assert [note.runs for note in notes_of(project, "outlier")] == [(508,)]
    before = snapshot(project)
    bazin("import", project, measured("runs-labrax.csv"), "--no-plots")
    assert snapshot(project) == before


def test_the_cutters_drag_counts_downward(bazin, project):
    assert "sign was reversed" in bazin("import", project, measured("runs-cutter-negative.csv"), "--no-plots").out
    last = rows(project / "bare_runs.csv")[-1]
    assert (float(last["drag_N"]), float(last["sinkage_fore_mm"])) == pytest.approx((15.2042, -38.6969 + 12.1711))
    assert "-14.7063" in last["as_read"]
    assert not notes_of(project, "outlier") + notes_of(project, "zero-step")


def test_the_cutters_zero_step_is_named_and_not_repaired(bazin, project):
    bazin("import", project, measured("runs-cutter-zero-shift.csv"), "--no-plots")
    assert [note.runs for note in notes_of(project, "zero-step")] == [(4, 5)]
    assert stored(project)[4] == (0.6, 1.5856)


def test_p1_has_one_outlier(bazin, project):
    bazin("import", project, measured("runs-p1.csv"), "--no-plots")
    assert [stored(project)[note.runs[0] - 1][0] for note in notes_of(project, "outlier")] == [0.92]


def spoil(data, generator):
    data = bytearray(data)
    pieces = [b'"', b",", b";", b"\t", b" ", b"\n", b"#", b"-", b"e99", b"0", b"\xff", b"\0", b"[", b"nan", b"=", b"."]
    for _ in range(generator.randint(1, 6)):
        start = generator.randrange(len(data) + 1)
        data[start : start + generator.choice([0, 0, 1, 3, 12])] = generator.choice([*pieces, b""])
    return bytes(data)


def test_spoilt_files_are_read_or_refused_and_what_is_stored_reads_back(project, rounds=1500):
    generator, opened, accepted = random.Random(1), read_project(project), 0
    table = b"Title\nrun,speed_m_s,drag_N,t [C],note\n1,0,0.1,15,\n2,1.0,5.5,15,calm\n3,1.5,12.25,,x\n"
    for _ in range(rounds):
        read_settings("ship", spoil(b"length_wl_m = 100.0\nbreadth_m = '12,5' # B\n", generator))
        data = spoil(table.replace(b",", generator.choice([b",", b";", b"  ", b"\t"])), generator)
        try:
            layout = find_layout(sheet_from_bytes(data, "t", is_import_header, 100))
            proposal = import_table("bare", layout, Answers())(opened)
        except BazinError:
            continue
        assert tuple(run.number for run in read_runs("t", proposal.files["bare_runs.csv"]).runs) == proposal.runs
        accepted += 1
    assert 0 < accepted < rounds


@pytest.mark.parametrize(
    ("meaning", "headers"),
    [
        (("speed", "m/s"), "v_m [m/s]|v_m_m_s|V_m_s|Speed (m/s)|Vm, m/s|U in m/s|Model speed V [m s⁻¹]|Viteză (m/s)"),
        (("speed", "mm/s"), "V [mm/s]|v_mm_s"),
        (("speed", None), "V|U|Velocity|v_m|V (furlongs)"),
        (("drag", "N"), "R_T (N)|R_m [N]|R_m_N|RT_N|Fx / N|R_Tm_N|Total resistance R_T [N]|Drag force (Newtons)"),
        (("drag", "kgf"), "Drag, kgf|R_Tm_kgf|R (kg)"),
        (("drag", "mN"), "R [mN]"),
        (("drag", None), "R|RT|Resistance|Fx|R_m"),
        (("ct1000", None), "1000 C_T|C_T x 10^3|CT*1000|10³ CT"),
        (("froude", None), "Fn|Fr|Froude number|Fn [-]|F_n"),
        (None, "R_Ts_kN|Rn|Rn_m|Re|R_F [N]|C_F|time|t|Fy [N]|R_n"),
    ],
)
def test_headers(meaning, headers):
    assert {header: meaning_of(header) for header in headers.split("|")} == dict.fromkeys(headers.split("|"), meaning)
