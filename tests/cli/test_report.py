import hashlib
import html
import re
import shutil
import subprocess
import zipfile

import pytest
from markdown_it import MarkdownIt
from PIL import Image
from python_calamine import CalamineWorkbook

from bazin.project.examples import create_project
from helpers import ROOT, column, rows, set_keys, write_runs

AWKWARD = ["<script>alert(1)</script>", "=1+1", "a|b *c* [d](e)", "50% & $_#"]
TYPED = '#read("x") *b* $x^$ <b> Galați @tables {} C_T -- \\'
PRINTED_R_TS_KN = {9: 839.689, 12: 1126.215, 13: 1190.873}  # the paper's Table 3


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(f"there is no {names[0]}")


def sheets(path):
    book = CalamineWorkbook.from_path(str(path))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def html_text(folder):
    page = (folder / "report/report.html").read_text(encoding="utf-8")
    return " ".join(html.unescape(re.sub("<[^>]*>", "", page.partition("<body>")[2])).split())


def pdf_pages(folder):
    command = [program("pdftotext"), "-layout", folder / "report/report.pdf", "-"]
    text = subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout
    return text.replace("\xa0", " ").split("\f")[:-1]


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
    titles = re.findall("<h2[^>]*>.*?&ensp;(.*?)</h2>", page)
    assert titles[:4] == ["Summary", "The ship and the model", "The tank and the method", "Results"]
    assert not {"Photographs", "Records", "Calibration"} & set(titles)
    text = html_text(panamax)
    # The paper's last run needs 10,152 kW and 1190.9 kN, and the faired curve passes within its scatter.
    assert re.search(r"Summary At 16.57 kn, .*? power of 101\d0 ± \d\d0 kW, for a resistance of 119\d ± \d\d kN", text)
    assert "scatter only" in text and "95 % interval" not in text
    assert "<mfrac><mn>0.075</mn>" in page and not re.search(r"low-reynolds|bazin |\.toml|rho|L_WL", text)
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
        texts = {html.unescape(text) for text in re.findall(">([^<>]+)<", page)}
        assert all(any(typed in text for text in texts) for typed in (*AWKWARD, "weed on the <b>wire</b>"))
        assert "<script" not in page
    assert set(AWKWARD) <= {value for _, value in sheets(awkward / "report/results.xlsx")["test"]}
    assert r"50\% \& \$\_\#" in (awkward / "report/report.tex").read_text(encoding="utf-8")


def test_the_latex_compiles(bazin, awkward):
    pdflatex = program("pdflatex")
    bazin("report", awkward, "--format", "latex")
    done = subprocess.run([pdflatex, "-halt-on-error", "report.tex"], cwd=awkward / "report", capture_output=True)
    assert (done.returncode, b"Overfull \\hbox" in done.stdout) == (0, False)


def recalculated(project, tmp_path):
    office = program("soffice")
    with zipfile.ZipFile(project / "report/results.xlsx") as old, zipfile.ZipFile("blank.xlsx", "w") as new:
        for name in old.namelist():  # without the stored values, so that only the formulas can give them
            new.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", old.read(name)))
    profile = f"-env:UserInstallation={(tmp_path / 'office').as_uri()}"
    subprocess.run(
        [office, profile, "--headless", "--convert-to", "ods", "blank.xlsx"], check=True, capture_output=True
    )
    return sheets("blank.ods")


def live_column(sheet, heading):
    top = next(n for n, row in enumerate(sheet) if row[0] == "run")
    return [row[sheet[top].index(heading)] for row in sheet[top + 1 :]]


def test_libreoffice_recalculates_table_3(bazin, panamax, tmp_path):
    bazin("report", panamax)
    found = live_column(recalculated(panamax, tmp_path)["ITTC-1957"], "R_Ts [kN]")
    assert {run: found[run - 1] for run in PRINTED_R_TS_KN} == pytest.approx(PRINTED_R_TS_KN, abs=5e-4)


@pytest.mark.parametrize(
    "settings",
    [
        {"method": "ittc-1957"},
        {"method": "ittc-1978", "roughness_formula": "bowden-davison", "stimulator_drag_area_m2": 1e-4},
        {"method": "ittc-1978", "blockage": "schuster"},
        {"method": "ittc-1978", "appendage_method": "whole", "correlation_allowance_1978": 2e-4, "roughness_m": 0},
    ],
)
def test_libreoffice_recalculates_the_appendages_and_ittc_1978(bazin, example, tmp_path, settings):
    project = example("panamax-appended")
    set_keys(project, "extrapolation", **settings)
    set_keys(project, "ship", frontal_area_m2=600, bilge_keel_surface_m2=90, appendage_surface_m2=100)
    runs = [
        (run["speed_m_s"], run["drag_kgf"], 9 if n == 4 else "", 1.8 + n / 200, 2.7)
        for n, run in enumerate(rows(project / "appended_runs.csv"))
    ]
    write_runs(project, runs, "speed_m_s,drag_kgf,temperature_c,running_surface_m2,running_length_m", "appended")
    bazin("compute", project, "--no-plots")
    bazin("report", project)
    book, name = recalculated(project, tmp_path), settings["method"].upper()
    for condition, sheet in (("bare", name), ("appended", f"{name} appended")):
        expected = [power for power in column(project / f"{condition}_ship.csv", "P_E_kW") if power]
        assert len(expected) > 10 and live_column(book[sheet], "P_E [kW]") == pytest.approx(expected, rel=1e-8)


def test_the_pdf_keeps_users_text_and_is_the_same_each_time(bazin, awkward):
    set_keys(awkward, "project", client=TYPED, conclusion=f"First.\n\n{TYPED}", approved_by="The director")
    set_keys(awkward, "tank", logo="photos/mark.svg")
    (awkward / "photos").mkdir()
    (awkward / "photos/mark.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="3"/>')
    Image.new("RGB", (3000, 2000)).save(awkward / "photos/Waves at $v^$ #1.jpg")
    assert "Note" not in bazin("report", awkward).out
    first, pages = (awkward / "report/report.pdf").read_bytes(), pdf_pages(awkward)
    assert TYPED in pages[0] and "The director" in pages[0] and TYPED in pages[2] + pages[3]
    assert all(f"Page {n} of {len(pages)}" in page and AWKWARD[0] in page for n, page in enumerate(pages[1:], 2))
    body = "".join(pages[2:])
    numbers = re.findall(r"((?:Table|Figure) \w\.\d+) +[A-Z]", body)
    assert len(numbers) == len(set(numbers)) > 25
    assert "Waves at $v^$ #1" in body and " mark." not in body and "(95 % interval)" in " ".join(body.split())
    bazin("report", awkward)
    assert (awkward / "report/report.pdf").read_bytes() == first


def test_a_letter_that_no_font_has_gives_a_note(bazin, panamax):
    set_keys(panamax, "project", client="\U0003fff0")  # Unicode has not assigned it
    outcome = bazin("report", panamax)
    assert outcome.status == 0 and "font-missing" in outcome.out


def test_a_picture_that_cannot_be_used_gives_a_note(bazin, panamax, tmp_path):
    (panamax / "photos").mkdir()
    Image.new("RGB", (9, 9)).save(tmp_path / "elsewhere.png")
    Image.new("1", (9000, 9000)).save(panamax / "photos/huge.png")
    (panamax / "photos/cut.png").write_bytes((tmp_path / "elsewhere.png").read_bytes()[:45])
    (panamax / "photos/bad.svg").write_text("<svg")
    for logo, problem in (("../elsewhere.png", "outside the project"), ("absent.png", "no such file")):
        set_keys(panamax, "tank", logo=logo)
        outcome = bazin("report", panamax, "--format", "markdown")
        assert (outcome.status, outcome.out.count("picture-left-out"), outcome.out.count("is damaged")) == (0, 4, 2)
        assert problem in outcome.out and "million pixels" in outcome.out
    assert not (panamax / "report/pictures").exists()


def test_a_new_test_keeps_the_logo_and_a_copy_keeps_everything(bazin, panamax, tmp_path):
    set_keys(panamax, "tank", logo="art\\mark.png")
    set_keys(panamax, "project", conclusion="Good.", prepared_by="Engineer")
    for name in ("art/mark.png", "photos/bow.png"):
        (panamax / name).parent.mkdir()
        Image.new("RGB", (9, 9)).save(panamax / name)
    bazin("new", "like", "--like", panamax)
    create_project(tmp_path / "copy", panamax)
    for name, pictures in (("like", {"mark.png"}), ("copy", {"mark.png", "bow.png"})):
        assert {path.name for path in (tmp_path / name).glob("[ap][rh]*/*.png")} == pictures
        typed = (tmp_path / name / "project.toml").read_text(encoding="utf-8")
        assert "Engineer" in typed and ("Good." in typed) == (name == "copy")


def test_records_the_calibration_and_a_bad_run_are_accounted_for(bazin, panamax):
    samples = ROOT / "docs/samples"
    bazin("calibrate", samples / "calibration.csv", "--into", panamax)
    bazin("reduce", samples / "records/14kn.csv", "--into", panamax, "--no-plots")
    bazin("add", panamax, 0.74, 0.56, "--no-plots")  # twice the 0.28 kgf of its neighbours
    bazin("report", panamax)
    text = html_text(panamax)
    assert all(part in text for part in ("14kn.csv", "Residuals of the calibration", "1 rejected as wrong", "Run 15 ("))
    table = sheets(panamax / "report/results.xlsx")["bare_verdicts"]
    *_, low_N, high_N, percent, verdict = table[15]
    assert low_N < 0.28 * 9.81 < high_N and 90 < percent < 110 and verdict == "outlier"


def test_a_campaign_is_one_report_that_a_broken_test_does_not_stop(bazin, tmp_path):
    bazin("new", "bulbs", "--example", "bulbs", "--no-plots")
    (tmp_path / "bulbs/ballast-b/ship.toml").write_text("length_wl_m = ")
    outcome = bazin("report", "bulbs")
    assert outcome.status == 0 and "ballast-b: ship.toml" in outcome.out
    text = html_text(tmp_path / "bulbs")
    assert "Summary design-b is better than design-a" in text and "The test ballast-b has no result" in text
    assert (text.count("Each run gives a Froude number"), text.count("needs an effective power")) == (1, 3)
    power_kW, error_kW = re.search(r"design-a: .*? power of (\d+) ± (\d+) kW", text.partition("each test")[2]).groups()
    page = (tmp_path / "bulbs/report/report.html").read_text(encoding="utf-8")
    summary_row = re.findall(">([^<>]+)</td>", page.partition("</tr>")[2].partition("</tr>")[0])
    assert summary_row[3:5] == [power_kW, error_kW]
    assert ".toml" not in text and (tmp_path / "bulbs/report/report.pdf").is_file()


@pytest.mark.parametrize("scale", [None, 2])
def test_a_model_alone_has_no_ship_and_a_small_craft_no_kilowatts(bazin, panamax, scale):
    (panamax / "ship.toml").write_text('dimensions_of = "model"\nlength_wl_m = 2.761\nwetted_surface_m2 = 1.838')
    set_keys(panamax, "extrapolation", scale=scale)
    bazin("report", panamax)
    text = html_text(panamax)
    assert not re.search(r"\bk[NW]\b|\bnan\b", text)
    assert ("[W]" in text, "[kn]" in text, "Ship" in text) == (bool(scale),) * 3


@pytest.mark.parametrize("count", [0, 1, 3])
@pytest.mark.parametrize("method", ["ittc-1978", "froude"])
def test_too_few_runs_still_give_a_report(bazin, panamax, method, count):
    set_keys(panamax, "extrapolation", method=method)
    write_runs(panamax, [(0.7, 2.5), (0.8, 3.2), (0.9, 4.1)][:count])
    assert bazin("report", panamax).status == 0
    text = html_text(panamax)
    assert not re.search(r"\bnan\b", text) and ("as no run is in use" in text) == (count == 0)


def test_a_long_table_is_left_to_the_workbook(bazin, panamax):
    speeds = [0.5 + 0.45 * n / 999 for n in range(1000)]
    write_runs(panamax, [(speed, 4.8 * speed**1.9) for speed in speeds])
    bazin("report", panamax)
    assert "shows 30 of its 1,000 rows" in html_text(panamax)
    assert (panamax / "report/report.html").stat().st_size < 1_500_000
    assert len(sheets(panamax / "report/results.xlsx")["bare_ship"]) == 1001


def test_a_figure_for_print_is_a_column_wide_at_300_dpi_and_has_no_title(bazin, panamax, tmp_path):
    for suffix in ("png", "svg"):
        bazin("show", panamax, "methods", "--plots", "out", "--plot-format", suffix, "--for-print")
    with Image.open(tmp_path / "out/bare_methods.png") as picture:
        assert (picture.width, round(picture.info["dpi"][0])) == (int(84 / 25.4 * 300), 300)
    assert "Panamax" not in (tmp_path / "out/bare_methods.svg").read_text(encoding="utf-8")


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

    probe = """<script>onload = () => { const edge = document.querySelector("main").getBoundingClientRect().right;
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
