"""A test's summary: the finding, the power curve, the service speed, the reservations and the conclusion."""

from collections.abc import Iterator, Sequence

import numpy as np

from bazin.engine.prediction import ConditionResults
from bazin.engine.results import ShipResults
from bazin.engine.units import KNOT_M_S, LEAST_IN_KILO, Array
from bazin.output.columns import Column, filled
from bazin.output.diagrams import MODEL_RT, SHIP_PE, Plot, interval_name
from bazin.output.quantities import of_ship
from bazin.output.report.blocks import Block, Bullets, FigureRow, Paragraph, Text, say, typed_paragraphs, words
from bazin.output.report.figures import plot_figure
from bazin.output.report.reader_notes import for_the_reader
from bazin.output.report.subject import Subject, texts_once
from bazin.output.report.tables import decimals_for, printed, rounded, typeset_number, with_justified_digits
from bazin.output.sheets.power import measured_range
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES
from bazin.studies.power import speed_with_power_m_s
from bazin.studies.speeds import reference_speed_m_s
from bazin.studies.uncertainty import faired_drag_interval

ANSWER = (of_ship.SPEED, of_ship.RESISTANCE, of_ship.U_RESISTANCE, of_ship.EFFECTIVE_POWER, of_ship.U_EFFECTIVE_POWER)
_MODELS = {"bare": "the bare model", "appended": "the model with its appendages"}
_SHIPS = {"bare": "the ship with a bare hull", "appended": "the ship with its appendages"}


def _amount(values: Array, errors: Array | None, unit: str) -> str:
    """The first value, in N or W or their thousands, with the digits that its error justifies."""
    value, error = float(values[0]), float(errors[0]) if errors is not None and errors[0] > 0 else None
    if abs(value) >= 1e3 * LEAST_IN_KILO:
        value, error, unit = value / 1e3, error and error / 1e3, f"k{unit}"
    decimals = decimals_for(value, error)
    numbers = (rounded(number, decimals) for number in (value, error) if number is not None)
    return f"{' ± '.join(typeset_number(f'{number:{number.format}}') for number in numbers)} {unit}"


def _kind_of_interval(results: ConditionResults) -> str:
    return " (95 % interval)" if results.case.tank.knows_dynamometer else " (± is the scatter only)"


def _at_reference(analysis: Analysis, results: ConditionResults) -> ShipResults:
    return results.ship_at(np.array([reference_speed_m_s(analysis, results)]))


def _with_an_answer(analysis: Analysis) -> list[ConditionResults]:
    """The ship as it will sail comes first."""
    return [results for results in analysis.all_results[::-1] if _at_reference(analysis, results).has_values]


def _ship_finding(analysis: Analysis, results: ConditionResults) -> str:
    ship, service_kn = _at_reference(analysis, results), analysis.project.value("speeds", "service_kn")
    speed_kn = ship.speed_m_s[0] / KNOT_M_S
    is_service = bool(service_kn) and np.isclose(speed_kn, service_kn)
    speed = f"the service speed of {service_kn:g} kn" if is_service else f"{speed_kn:.2f} kn, the highest speed tested"
    power = _amount(ship.effective_power_W, of_ship.EFFECTIVE_POWER.read_error(ship), "W")
    resistance = _amount(ship.resistance_N, of_ship.RESISTANCE.read_error(ship), "N")
    finding = (
        f"At {speed}, {_SHIPS[results.condition]} needs an effective power of {power}, for a resistance of {resistance}"
    )
    if ship.uncertainty:
        finding += _kind_of_interval(results)
    if service_kn and not is_service:
        finding += f". The service speed of {service_kn:g} kn is outside {measured_range(results)}, so it has no result"
    return f"{finding}."


def _model_finding(results: ConditionResults) -> str | None:
    model = results.test.faired_model(np.array(results.test.curve.range[1:]))
    if not np.isfinite(model.drag_N).all():
        return None
    share = faired_drag_interval(results, model)
    return (
        f"At {model.speed_m_s[0]:.3f} m/s (Fn {model.froude[0]:.3f}), the highest speed tested, "
        f"{_MODELS[results.condition]} has a resistance of "
        f"{_amount(model.drag_N, None if share is None else share * model.drag_N, 'N')}"
        f"{'' if share is None else _kind_of_interval(results)}."
    )


def findings(analysis: Analysis) -> list[Text]:
    """A sentence for each hull."""
    if not analysis.all_results:
        return [words("There is no result, as no run is in use.")]
    if analysis.project.is_model_alone:
        found = list(filter(None, map(_model_finding, analysis.all_results[::-1])))
    else:
        found = [_ship_finding(analysis, results) for results in _with_an_answer(analysis)]
    return [words(finding) for finding in found or ["The runs give no result, for the reasons under Reservations."]]


def headline_plot(analysis: Analysis) -> tuple[ConditionResults, Plot] | None:
    if answered := _with_an_answer(analysis):
        return answered[0], SHIP_PE
    return (analysis.all_results[-1], MODEL_RT) if analysis.all_results else None


def _service_table(analysis: Analysis) -> Table:
    tables = {
        CONDITION_TITLES[results.condition].capitalize(): table_of(
            "", "", filled(_at_reference(analysis, results), [*ANSWER, *of_ship.ENGINE_POWERS])
        )
        for results in _with_an_answer(analysis)[::-1]
    }
    columns = max((table.columns for table in tables.values()), key=len, default=[])
    rows = [
        (hull, *(table.as_json().get(column.key, [None])[0] for column in columns)) for hull, table in tables.items()
    ]
    return Table("service", "", [Column("hull", "hull"), *columns], rows)


def power_remarks(analysis: Analysis) -> Iterator[Block]:
    answered = _with_an_answer(analysis)
    if not answered:
        return
    results, installed_kW = answered[0], analysis.project.value("speeds", "installed_power_kW")
    if installed_kW:
        reached_m_s = speed_with_power_m_s(results, installed_kW * 1e3)
        speed = f"{reached_m_s / KNOT_M_S:.1f} kn" if reached_m_s else f"a speed outside {measured_range(results)}"
        yield say(f"With an installed power of {installed_kW:g} kW, {_SHIPS[results.condition]} reaches {speed}.")
    if (chain := results.case.power_chain).is_stated or installed_kW:
        yield say(
            f"The engine's powers rest on assumptions, which the test did not measure: $eta_D = "
            f"{chain.propulsive_efficiency:g}$, $eta_S = {chain.shaft_efficiency:g}$, a sea margin of "
            f"{chain.sea_margin_percent:g} %, and {100 * chain.engine_rating:g} % of the installed power in service."
        )


def reader_notes(subjects: Sequence[Subject], are_reservations: bool) -> list[Text]:
    said = (
        (subject, note.text)
        for subject in subjects
        for note in for_the_reader(subject.analysis.notes, subject.analysis)
        if note.is_reservation == are_reservations
    )
    return texts_once(said, subjects)


def closing(reservations: Sequence[Text], conclusion: str | None) -> Iterator[Block]:
    if reservations:
        yield Paragraph(words("Reservations"), "label")
        yield Bullets(reservations)
    if paragraphs := typed_paragraphs(conclusion or ""):
        yield Paragraph(words("Conclusion"), "label")
        yield from paragraphs


def summary(subject: Subject) -> Iterator[Block]:
    analysis = subject.analysis
    first, *others = findings(analysis)
    yield Paragraph(first, "finding")
    yield from map(Paragraph, others)
    if analysis.project.is_model_alone:
        yield say("This test is of the model alone, so nothing is extrapolated to a ship.")
    if headline := headline_plot(analysis):
        yield from (FigureRow([figure]) for figure in plot_figure(subject, *headline, is_headline=True))
    if answered := _with_an_answer(analysis):
        table, caption = (
            with_justified_digits(_service_table(analysis)),
            "The ship's resistance and power in calm water",
        )
        if "U_P_E" in (column.symbol for column in table.columns):
            caption += f", with the half-width $U$ of the {interval_name(answered[0])}"
        yield from printed(table, words(caption))
    yield from power_remarks(analysis)
    yield from closing(reader_notes([subject], are_reservations=True), analysis.project.typed("project", "conclusion"))
