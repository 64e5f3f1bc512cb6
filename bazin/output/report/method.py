"""The method that the results rest on, in words and formulas.

`_steps` is the one list of the equations. A friction line, a blockage correction and a method each bring their own, in
the plain notation that formula.py reads.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bazin.engine.blockage import correction_of
from bazin.engine.methods.catalogue import friction_of, method_of
from bazin.engine.prediction import Prediction
from bazin.engine.results import CorrectedRuns
from bazin.output.report.blocks import Block, Equation, Paragraph, say, words
from bazin.output.report.subject import Subject, said_once

_REMARK = re.compile(r"  \((.+)\)$")
_OTHER_DRAGS = {"R_tare": "the tare", "R_stim": "the turbulence stimulators' drag", "R_air": "the model's air drag"}


class _Step(NamedTuple):
    lead: str
    equations: tuple[str, ...] = ()


def _of_the_runs(conditions: Sequence[CorrectedRuns]) -> Iterator[_Step]:
    drags = zip(*(runs.other_drags for runs in conditions), strict=True)
    taken = [name for name, parts in zip(_OTHER_DRAGS, drags, strict=True) if any(part is not None for part in parts)]
    if taken:
        lead = f"The hull's resistance is the measured drag, less {' and '.join(map(_OTHER_DRAGS.__getitem__, taken))}:"
        yield _Step(lead, (f"R_Tm = R_read - {' - '.join(taken)}",))
    if any(runs.is_running for runs in conditions):
        yield _Step("The coefficients rest on each run's wetted area, and Rn on its wetted length, both under way.")


def _steps(prediction: Prediction) -> Iterator[_Step]:
    case, method = prediction.case, method_of(prediction.case)
    yield from _of_the_runs([prediction.bare.model.runs, prediction.appended.model.runs])
    yield _Step(
        "Each run gives a Froude number, a Reynolds number and a total resistance coefficient:",
        ("Fn = v / sqrt(g L);  Rn = v L / nu;  C_Tm = R_Tm / (1/2 rho_m v_m^2 S_m)",),
    )
    if correction := correction_of(case):
        lead = f"{correction.title}'s correction for the tank's walls and floor raises the model's speed by the share"
        yield _Step(lead, (f"dv/v = {correction.formula}",))
    yield _Step(
        f"The friction is that of a flat plate, by the {friction_of(case).title} formula:",
        (friction_of(case).equation,),
    )
    fit, residuary = (
        tuple(own for own in method.equations(case) if own.startswith(start)) for start in ("C_Tm", "C_R ")
    )
    if fit:
        yield _Step("The form factor $k$ comes from a straight line through the slow runs:", fit)
    yield _Step("What remains of the model's resistance is the residuary resistance:", residuary)
    if case.has_ship:
        yield _Step(
            f"By the {method.title} method, the ship has the same C_R at the same Froude number. Its total is",
            tuple(equation for equation in method.equations(case) if equation not in fit + residuary),
        )
        yield _Step(
            "Its resistance and its effective power follow:", ("R_Ts = 1/2 rho_s v_s^2 S C_Ts;  P_E = R_Ts v_s",)
        )
    if case.has_ship and prediction.appended.has_runs and case.adds_appendages("appended"):
        yield _Step(
            f"The ship keeps a share $beta = {case.extrapolation.appendage_beta:g}$ of the drag that the appendages "
            "add to the model, following Molland et al. (2011). With lambda for the scale, that gives",
            ("R_Ts,appended = R_Ts,bare + beta (rho_s g_s)/(rho_m g_m) lambda^3 (R_Tm,appended - R_Tm,bare)",),
        )
    yield _Step(
        "Values between the runs come from a faired curve of C_Tm against Fn. It ignores outliers, and it is not "
        "extended beyond the measured speeds."
    )


def _equation(plain: str) -> Equation:
    remark = _REMARK.search(plain)
    return Equation(_REMARK.sub("", plain), words(remark[1]) if remark else ())


def method(subjects: Sequence[Subject]) -> Iterator[Block]:
    said = ((subject, tuple(_steps(subject.analysis.complete()))) for subject in subjects)
    for steps, names in said_once(said, subjects).items():
        if names:
            yield Paragraph((names,), "label")
        for step in steps:
            yield Paragraph(words(step.lead), "lead" if step.equations else "plain")
            yield from map(_equation, step.equations)


def unconfirmed(subjects: Sequence[Subject]) -> Iterator[Block]:
    parts = []
    for prediction in (subject.analysis.complete() for subject in subjects):
        if correction := correction_of(prediction.case):
            parts.append(correction.unconfirmed)
        parts += method_of(prediction.case).unconfirmed(prediction.case)
        if prediction.bare.model.uncertainty or prediction.appended.model.uncertainty:
            parts.append("the terms of the uncertainty")
    if parts:
        yield say(f"These could not be confirmed against the original texts: {', '.join(dict.fromkeys(parts))}.")
