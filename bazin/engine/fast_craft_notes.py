"""Notes on fast runs, on their running wetted areas, and on drag that is not the hull's."""

import numpy as np

from bazin.engine.fast_craft import HIGHEST_FROUDE, HIGHEST_VOLUME_FROUDE, volume_froude
from bazin.engine.model_test import ModelTest
from bazin.engine.notes import Note, note_on_runs
from bazin.engine.units import Array

_USUAL_SHARES = (0.1, 1.6)  # of the value at rest


def volume_froude_of_runs(test: ModelTest) -> Array:
    """NaN where the volume is not given."""
    case = test.case
    volume_m3 = (case.ship.volume_m3 or np.nan) / case.extrapolation.scale**3
    return volume_froude(test.model.speed_m_s, volume_m3, case.tank_water.gravity_m_s2)


def _fast_runs(test: ModelTest) -> list[Note]:
    model, by_volume = test.model, volume_froude_of_runs(test)
    is_fast = (model.froude > HIGHEST_FROUDE) | (by_volume > HIGHEST_VOLUME_FROUDE)
    if not (is_fast := is_fast & ~test.judgement.impossible).any():
        return []
    reached = f"Fn reaches {model.froude[is_fast].max():.2f}"
    if np.isfinite(by_volume).any():
        reached += f" and the volume Froude number {by_volume[is_fast].max():.2f}"
    if model.runs.is_running:
        remedy = "The running wetted areas are used, and C_A acts on them."
    else:
        remedy = (
            "If the hull planes, give each run its running wetted area and length: with the area at rest, the "
            "result can be 9 % too low. For a semi-displacement hull, the area at rest is good enough."
        )
    text = (
        f"{reached}. The ordinary procedure ends at Fn {HIGHEST_FROUDE}, or at a volume Froude number of "
        f"{HIGHEST_VOLUME_FROUDE}. {remedy} Prohaska's k does not apply at such speeds, so use ITTC-1957, or type a k."
    )
    return [note_on_runs("fast-craft", test.condition, model.runs.number[is_fast], text)]


def _running_values(test: ModelTest) -> list[Note]:
    runs, rest, notes = test.case.runs[test.condition], test.model_body, []
    quantities = (
        ("running_surface_m2", "area", runs.running_surface_m2, rest.surface_m2),
        ("running_length_m", "length", runs.running_length_m, rest.reynolds_length_m),
    )
    if all(np.isnan(given).all() for _, _, given, _ in quantities):
        return []
    for key, name, given, at_rest in quantities:
        if (lacking := np.isnan(given)).any():
            instead = f"the {name} at rest is used"
            if not lacking.all():
                instead = (
                    "the value is taken from the neighbouring runs that have one; a run slower than all of them uses "
                    f"the {name} at rest"
                )
            text = f"no running wetted {name} is given, so {instead}. Add it in the column {key}."
            notes.append(
                note_on_runs("running-area-partial", test.condition, runs.number[lacking], text)._replace(key=key)
            )
        if (odd := (given < _USUAL_SHARES[0] * at_rest) | (given > _USUAL_SHARES[1] * at_rest)).any():
            text = (
                f"the running wetted {name} is {given[odd][0] / at_rest:.3g} times the model's {name} at rest, which "
                "is unlikely. Check that it is the model's, and check its unit."
            )
            notes.append(note_on_runs("unlikely-value", test.condition, runs.number[odd], text)._replace(key=key))
    return notes


def _other_drags(test: ModelTest) -> list[Note]:
    runs, notes = test.case.runs[test.condition], []
    if (lacking := np.isnan(runs.tare_N)).any() and not lacking.all():
        text = "no tare is given, though other runs have one, so nothing is taken off. Add it, or write 0."
        notes.append(note_on_runs("tare-partial", test.condition, runs.number[lacking], text)._replace(key="tare_N"))
    if (nothing_left := np.isnan(test.model.drag_N)).any():
        text = (
            "no drag is left after the tare, the stimulators' drag and the air drag are taken off, so there is no "
            "result. Check those values and their units."
        )
        notes.append(note_on_runs("no-net-drag", test.condition, runs.number[nothing_left], text))
    return notes


def fast_craft_notes(test: ModelTest) -> list[Note]:
    return [*_other_drags(test), *_running_values(test), *_fast_runs(test)] if len(test.model.froude) else []
