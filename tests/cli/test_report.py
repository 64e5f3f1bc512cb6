import hashlib
import html
import re
import shutil
import subprocess
import zipfile

import pytest
from markdown_it import MarkdownIt
from python_calamine import CalamineWorkbook

from helpers import column, rows, set_keys, write_runs

AWKWARD = ["<script>alert(1)</script>", "=1+1", "a|b *c* [d](e)", "50% & $_#"]
PRINTED_R_TS_KN = {9: 839.689, 12: 1126.215, 13: 1190.873}  # the paper's Table 3


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(f"there is no {names[0]}")


def sheets(path):
    book = CalamineWorkbook.from_path(str(path))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


@pytest.fixture
def awkward(example):
    project = example("panamax-appended")
    set_keys(project, "project", **dict(zip(("title", "client", "notes", "model_name"), AWKWARD, strict=True)))
    set_keys(project, "extrapolation", method="ittc-1978")
    set_keys(project, "tank", dynamometer_accuracy_percent=0.5)
    set_keys(project, "speeds", service_kn=15)
    runs = [(run["speed_m_s"], run["drag_kgf"], "yes", "") for run in rows(project / "bare_runs.csv")]
    write_runs(project, [*runs, (0.5, 0.3, "no", "weed on the <b>wire</b>")], "speed_m_s,drag_kgf,use,note")
    return project


def test_the_report_opens_with_the_answer_and_leaves_empty_sections_out(bazin, panamax):
    assert bazin("report", panamax).status == 0
    page = (panamax / "report/report.html").read_text(encoding="utf-8")
    titles = re.findall("<h2>(.*?)</h2>", page)
    assert titles[:3] == ["Result", "Notes", "The test"]
    assert not [title for title in titles if re.search("left out|Appendages|form factor|uncertainty", title)]
    inputs = sorted([*panamax.glob("*.toml"), *panamax.glob("*_runs.csv")])
    assert hashlib.sha256(b"".join(path.read_bytes() for path in inputs)).hexdigest() in page
    assert "1190.873" in page
    assert not re.search(r"<script|<link|https?:|src=\"(?!data:)", page)
    ship = sheets(panamax / "report/results.xlsx")["bare_ship"]
    assert ship[13][ship[0].index("R_Ts [kN]")] == pytest.approx(1190.873, abs=5e-4)


def test_users_text_stays_text_in_every_format(bazin, awkward):
    for name in ("html", "markdown", "latex"):
        assert bazin("report", awkward, "--format", name).status == 0
    markdown = (
        MarkdownIt("commonmark").enable("table").render((awkward / "report/report.md").read_text(encoding="utf-8"))
    )
    for page in ((awkward / "report/report.html").read_text(encoding="utf-8"), markdown):
        cells = [html.unescape(cell) for cell in re.findall("<td[^>]*>([^<]*)</td>", page)]
        assert {*AWKWARD, "weed on the <b>wire</b>"} <= set(cells)
        assert "<script" not in page
    assert set(AWKWARD) <= {value for _, value in sheets(awkward / "report/results.xlsx")["test"]}
    assert r"50\% \& \$\_\#" in (awkward / "report/report.tex").read_text(encoding="utf-8")


def test_the_latex_compiles(bazin, awkward):
    pdflatex = program("pdflatex")
    bazin("report", awkward, "--format", "latex")
    done = subprocess.run([pdflatex, "-halt-on-error", "report.tex"], cwd=awkward / "report", capture_output=True)
    assert (done.returncode, b"Overfull \\hbox" in done.stdout) == (0, False)


def test_libreoffice_recalculates_table_3(bazin, panamax, tmp_path):

    office = program("soffice")
    bazin("report", panamax)
    with zipfile.ZipFile(panamax / "report/results.xlsx") as old, zipfile.ZipFile("blank.xlsx", "w") as new:
        for name in old.namelist():  # without the stored values, so that only the formulas can give them
            new.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", old.read(name)))
    profile = f"-env:UserInstallation={(tmp_path / 'office').as_uri()}"
    subprocess.run(
        [office, profile, "--headless", "--convert-to", "ods", "blank.xlsx"], check=True, capture_output=True
    )
    live = sheets("blank.ods")["ITTC-1957"]
    found = {row[0]: row[live[15].index("R_Ts [kN]")] for row in live[16:]}
    assert {run: found[run] for run in PRINTED_R_TS_KN} == pytest.approx(PRINTED_R_TS_KN, abs=5e-4)


def test_in_a_browser_everything_fits_on_a4(bazin, awkward, tmp_path):
    browser = program("chromium", "chromium-browser", "google-chrome")
    bazin("report", awkward)
    flags = [
        browser,
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    subprocess.run(
        [*flags, "--print-to-pdf=r.pdf", (awkward / "report/report.html").as_uri()], check=True, capture_output=True
    )
    assert re.search(rb"/MediaBox \[0 0 59[45]\.\d+ 84[12]\.\d+\]", (tmp_path / "r.pdf").read_bytes())

    probe = """<script>onload = () => { const edge = document.querySelector("section").getBoundingClientRect().right;
        const all = [...document.querySelectorAll("table, img")];
        const bad = all.filter(e => e.getBoundingClientRect().right > edge + 1 || e.naturalWidth === 0);
        document.title = `${bad.length} bad of ${all.length}`; }</script>"""
    page = re.sub("<meta http-equiv.*", "", (awkward / "report/report.html").read_text(encoding="utf-8"))
    (tmp_path / "probe.html").write_text(page + probe, encoding="utf-8")
    dump = subprocess.run([*flags, "--dump-dom", (tmp_path / "probe.html").as_uri()], capture_output=True).stdout
    assert re.search(rb"<title>0 bad of [2-9]\d</title>", dump)


def test_tables_and_plots_for_ones_own_report(bazin, panamax, tmp_path):
    assert "| 13 | 16.57 |" in bazin("compute", panamax, "--no-plots", "--format", "markdown").out
    assert "13 & 16.57 &" in bazin("show", panamax, "ship", "--format", "latex").out
    for suffix, mark in (("svg", b"<svg"), ("pdf", b"%PDF")):
        bazin("show", panamax, "methods", "--plots", "out", "--plot-format", suffix)
        assert mark in (tmp_path / f"out/bare_methods.{suffix}").read_bytes()


def compared(bazin, *names):
    (record,) = bazin("compare", *names, "--json", "--no-plots").records
    return record["tables"], [note["code"] for note in record["notes"]]


def test_a_project_does_not_differ_from_itself(bazin, panamax):
    tables, codes = compared(bazin, panamax, panamax)
    assert ({value for table in tables.values() for value in table["B_percent"]}, codes) == ({0}, [])
    assert bazin("compare", *[panamax] * 79).status == 1
    bazin("compare", panamax, panamax)
    assert len(list(panamax.glob("report/compare_*.png"))) == 3


def test_the_appended_ship_against_its_bare_hull_gives_the_share(bazin, example):
    project = example("panamax-appended")
    bazin("compute", project, "--no-plots")
    table = compared(bazin, project)[0]["compare_R_Ts"]
    assert table["B_APP_percent"] == pytest.approx(column(project / "appended_speeds.csv", "APP_percent"))
    assert table == compared(bazin, f"{project}:bare", f"{project}:appended")[0]["compare_R_Ts"]


def test_other_allowances_and_the_uncertainty_are_spoken_of(bazin, example):
    """0.0001 more C_A is about 3 % of a C_Ts near 0.003."""
    first, second = example("panamax", "a"), example("panamax", "b")
    set_keys(second, "extrapolation", correlation_allowance=0.0002)
    # One dynamometer's error cancels in the difference, and those of two do not.
    for accuracies, exceeds, answer in (((4, 4), "yes", "larger"), ((4, 4.1), "no", "cannot tell")):
        for project, accuracy in zip((first, second), accuracies, strict=True):
            set_keys(project, "tank", dynamometer_accuracy_percent=accuracy)
        tables, codes = compared(bazin, first, second)
        table = tables["compare_P_E"]
        assert (table["B_exceeds_U"][6], table["B_is"][6], codes) == (exceeds, answer, ["settings-differ"])


def test_no_common_speed_is_said(bazin, example):
    tables, codes = compared(bazin, example("panamax"), example("dtc"))
    assert (tables, codes[0]) == ({}, "no-common-speed")


@pytest.mark.parametrize(
    ("settings", "differs"), [({}, False), ({"friction_line": "hughes"}, True), ({"method": "froude"}, True)]
)
def test_the_live_sheet_says_when_the_project_uses_another_method(bazin, panamax, settings, differs):
    set_keys(panamax, "extrapolation", **settings)
    bazin("report", panamax)
    heading = (
        CalamineWorkbook.from_path(panamax / "report/results.xlsx").get_sheet_by_name("ITTC-1957").to_python()[0][0]
    )
    assert ("another method" in heading) == differs
