"""The rig: all that must be known about a tank's instruments to read their records."""

from typing import NamedTuple

CARRIAGE, MEASURED_WEIGHT, TYPED_WEIGHT = "carriage", "measured-weight", "typed-weight"
WORDS = {
    "towing": (CARRIAGE, MEASURED_WEIGHT, TYPED_WEIGHT),
    "speed_from": ("channel", "position", "typed"),
    "sinkage_counts": ("upward", "downward"),
    "trim_counts": ("bow-up", "bow-down"),
}
ZERO_KEYS = ("zero", "zero_file", "zero_group")
_RIVAL_QUANTITIES = {"speed": "position", "position": "speed", "time": "rate", "rate": "time"}


class Rig(NamedTuple):
    """Each part is text, as it was typed. None leaves it to the record's header."""

    towing: str | None = None
    drag_column: str | None = None  # one channel, or a sum such as "A + B - C"
    drag_unit: str | None = None
    drag_gain: str | None = None  # N for each unit read; for a sum, one gain or one for each cell, as in "2; 2.1"
    speed_from: str | None = None
    speed_column: str | None = None
    speed_unit: str | None = None
    speed_gain: str | None = None  # m/s for each unit read
    position_column: str | None = None
    position_unit: str | None = None
    position_gain: str | None = None  # m for each unit read
    time_column: str | None = None
    time_unit: str | None = None
    rate: str | None = None  # in Hz
    zero: str | None = None  # in the drag channel's unit
    zero_file: str | None = None  # counted from the record's folder; it may hold a *
    zero_group: str | None = None
    sinkage_counts: str | None = None
    trim_counts: str | None = None

    @property
    def given(self) -> dict[str, str]:
        return {key: value for key, value in self._asdict().items() if value}

    @property
    def columns(self) -> dict[str, str]:
        return {key: value for key, value in self.given.items() if key.endswith("_column")}

    @property
    def is_gravity(self) -> bool:
        return self.towing in (MEASURED_WEIGHT, TYPED_WEIGHT)

    def overridden_by(self, new: "Rig") -> "Rig":
        """A new choice drops what was said about the one whose place it takes."""
        earlier, given = self.given, new.given
        changed = [key for key in given if given[key] != earlier.get(key)]
        chosen = {key.removesuffix("_column") for key in changed}
        quantities = chosen | {_RIVAL_QUANTITIES.get(quantity) for quantity in chosen}
        dropped = {key for key in earlier if key.split("_")[0] in quantities}
        if "position_column" in changed:
            dropped.add("speed_from")
        for key in changed:
            quantity, _, part = key.partition("_")
            if quantity == "zero":
                dropped.update(ZERO_KEYS)
            elif part in ("unit", "gain"):
                dropped.add(f"{quantity}_gain")
            if part == "gain":
                dropped.add(f"{quantity}_unit")
        return Rig(**{key: value for key, value in earlier.items() if key not in dropped} | given)
