"""The draught of the test that this one was made from, and a note while the other dimensions are still its."""

from contextlib import suppress

from bazin.engine.notes import Note
from bazin.project.project import UNSAVED_PATH, Project
from bazin.project.schema import SHIP
from bazin.project.storage import HIDDEN_FOLDER

ORIGIN_FILE = f"{HIDDEN_FOLDER}/made-from.txt"
DRAUGHTS = ("draught_fore_m", "draught_aft_m")
FOLLOW_THE_DRAUGHT = ("length_wl_m", "wetted_surface_m2", "volume_m3")
OLD_DRAUGHT_VALUES = "old-draught-values"
SAME_DRAUGHT = 0.005


def origin_of(project: Project) -> bytes:
    values = {key: project.as_given("ship", key) for key in (*DRAUGHTS, *FOLLOW_THE_DRAUGHT)}
    return "".join(f"{key} {value!r}\n" for key, value in values.items() if value).encode()


def _read_origin(project: Project) -> dict[str, float]:
    if project.path is not UNSAVED_PATH:
        with suppress(OSError, ValueError):
            lines = (project.path / ORIGIN_FILE).read_text(encoding="utf-8").splitlines()
            return {key: float(value) for key, value in map(str.split, lines)}
    return {}


def _mean(values: list[float | None]) -> float | None:
    given = [value for value in values if value]
    return sum(given) / len(given) if given else None


def old_draught_notes(project: Project) -> list[Note]:
    origin = _read_origin(project)
    old_m, new_m = (
        _mean([origin.get(key) for key in DRAUGHTS]),
        _mean([project.as_given("ship", key) for key in DRAUGHTS]),
    )
    if not old_m or not new_m or abs(new_m / old_m - 1) < SAME_DRAUGHT:
        return []
    keys = [key for key in FOLLOW_THE_DRAUGHT if key in origin and origin[key] == project.as_given("ship", key)]
    if keys in ([], ["length_wl_m"]):  # a hull with upright ends keeps its length
        return []
    message = (
        f"The mean draught has changed from {old_m:.5g} to {new_m:.5g} m, but these are still the values of the test "
        f"that this one was made from: {', '.join(SHIP.fields[key].label.lower() for key in keys)}. The results are "
        "wrong until you type them for the new draught, under Ship characteristics."
    )
    return [Note(OLD_DRAUGHT_VALUES, message, file=SHIP.file, key=keys[0])]
