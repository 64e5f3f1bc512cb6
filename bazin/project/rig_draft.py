"""The rig while it is being described: the fields of its form, and what they make of a sample record."""

from pathlib import Path
from typing import Any, NamedTuple

from bazin.errors import BazinError
from bazin.project.examples import refuse_packaged_example
from bazin.project.field import Field
from bazin.project.lock import locked
from bazin.project.project import Project
from bazin.project.record_copies import FOLDER
from bazin.project.reducing import Reduction, Request, open_takes
from bazin.project.rig import Layout, keep_rig, kept_rigs
from bazin.project.rig_matching import layout_of, rig_for
from bazin.readers.records.channels import offered_sum
from bazin.readers.records.rig import CARRIAGE, TYPED_WEIGHT, WORDS, ZERO_KEYS, Rig
from bazin.readers.records.source import Progress, Source
from bazin.readers.records.sums import written
from bazin.readers.records.titles import UNITS, candidates
from bazin.readers.text import typed_path

Values = dict[str, Any]
AS_NAMED = "as named"
_MOTION_PARTS = ("column", "unit", "gain")  # one set of fields serves the speed channel or the position channel

# fmt: off
FIELDS = [
    Field("sample", "Sample record",
          help="A record of this rig, to try the settings on. Each change is tried at once."),
    Field("towing", "Towing", words=WORDS["towing"], default=CARRIAGE,
          help="The model is towed by a carriage or by a falling weight. A load cell measures the weight's force, or "
          "you type it."),
    Field("weight", "Typed weight",
          help="The weight for this record only. Give it in N, or with a unit, such as 200 gf."),
    Field("drag_column", "Drag channels",
          help="The channel's name or number, or a sum such as 3 + 4 - 5. Check the signs."),
    Field("drag_unit", "Drag unit", help=f"The unit to use if the file states none: {', '.join(UNITS['drag'])}."),
    Field("drag_gain", "Drag gain",
          help="The force in N for each unit read. If it is empty, the calibration is used. For several load cells, "
               "you can give one gain each, such as 2; 2.1."),
    Field("speed_from", "Speed from", words=WORDS["speed_from"], default="channel",
          help="The speed comes from a speed channel or a position channel, or you type it for each record."),
    Field("speed_column", "  its channel", help="The name or the number of the speed or position channel."),
    Field("speed_unit", "  its unit", help="The unit to use if the file states none, such as m/s, mm/s, m or mm."),
    Field("speed_gain", "  its gain",
          help="For volts or counts: m/s for each unit read, or m for each unit of a position."),
    Field("speed", "Typed speed", help="The speed for this record only, in m/s."),
    Field("zero", "Typed zero",
          help="The reading under no load. If you give no zero, the reading at rest before the run is used."),
    Field("zero_file", "Zero file",
          help="A record at rest, in the same folder as the others. With a name such as zero*.csv, the last matching "
               "file before the run is used."),
    Field("zero_group", "Zero group",
          help="The group that was recorded at rest. A group called Zero or Tare is found automatically."),
    Field("time_column", "Time channel",
          help="If it is empty, each channel uses its own time, or the time step that the file states."),
    Field("time_unit", "Time unit", help=f"The unit to use if the file states none: {', '.join(UNITS['time'])}."),
    Field("rate", "Rate in Hz", help="The number of samples per second, for a record with no time channel."),
    Field("sinkage_counts", "Sinkage counts", words=(AS_NAMED, *WORDS["sinkage_counts"]), default=AS_NAMED,
          help="The positive direction. As named means upward for the two gauges and for heave, downward for a "
          "channel called sinkage."),
    Field("trim_counts", "Trim counts", words=WORDS["trim_counts"], default="bow-up",
          help="The direction in which a trim or pitch channel is positive."),
]
# fmt: on


class Preview(NamedTuple):
    source: Source | None = None
    reduction: Reduction | None = None
    error: BazinError | None = None

    def found(self) -> Values:
        """What the record itself says, by field."""
        if not (reduction := self.reduction):
            return {}
        channels, header = reduction.channels, reduction.source.header
        values: Values = {"speed_from": "position"} if channels.position else {}
        motion = [channel for channel in (channels.speed, channels.position) if channel]
        for quantity, chosen in (("drag", channels.drag), ("speed", motion), ("time", channels.times[:1])):
            if chosen:
                values[f"{quantity}_column"] = written(header, [(each.sign, each.column) for each in chosen])
                values[f"{quantity}_unit"] = chosen[0].unit
        return values


def field_of(key: str | None) -> str | None:
    """Where the form answers a question about this key of the rig."""
    return key and key.replace("position", "speed")


def newest_record(project_path: Path) -> Path | None:
    records = [path for path in (project_path / FOLDER).glob("*") if path.is_file()]
    return max(records, key=lambda path: path.stat().st_mtime, default=None)


def first_values(request: Request | None, project: Project | None) -> Values:
    """From the rig that holds for the sample. Where it has several force cells, their sum is offered."""
    if request is None:
        return dict(_as_fields(next(iter(kept_rigs(project.path).values()), Rig()) if project else Rig()))
    rig = request.rig
    try:
        source = open_takes(request, project)[0].source
    except BazinError:  # the preview will show it
        return first_values(None, project) | {"sample": str(request.path)}
    if project and not request.is_whole_rig:
        rig = rig_for(project.path, source).overridden_by(rig)
    if not rig.drag_column and rig.towing != TYPED_WEIGHT:
        rig = rig._replace(drag_column=offered_sum(source))
    has = {quantity: candidates(source.header, source.numeric, quantity) for quantity in ("speed", "position")}
    if has["position"] and not (has["speed"] or rig.speed_column or rig.speed_from):
        rig = rig._replace(speed_from="position")
    values = _as_fields(rig) | {"sample": str(request.path)}
    for key, typed in (("speed", request.speed), ("weight", request.weight)):
        values = with_value(values, key, typed) if typed else values
    return values


def _as_fields(rig: Rig) -> Values:
    values = {key: value for key, value in rig.given.items() if not key.startswith("position")}
    if rig.position_column or rig.speed_from == "position" or rig.position_unit or rig.position_gain:
        values |= {f"speed_{part}": getattr(rig, f"position_{part}") for part in _MOTION_PARTS}
        values["speed_from"] = rig.speed_from or "position"
    return values


def with_value(values: Values, key: str, value: Any) -> Values:
    """The other fields follow, so that the form never says two things at once."""
    follows: Values = {}
    if key in ZERO_KEYS and value:
        follows = dict.fromkeys(ZERO_KEYS)
    elif key == "weight" and value:
        follows = {"towing": TYPED_WEIGHT}
    elif key == "towing" and value != TYPED_WEIGHT:
        follows = {"weight": None}
    elif key == "speed" and value:
        follows = {"speed_from": "typed"}
    elif key == "speed_from":
        follows = dict.fromkeys(["speed", *(f"speed_{part}" for part in _MOTION_PARTS)])
    elif key in ("rate", "time_column") and value:
        follows = {"rate": None, "time_column": None}
    return values | follows | {key: None if value == AS_NAMED and key == "sinkage_counts" else value}


def rig_from(values: Values) -> Rig:
    rig = Rig(*map(values.get, Rig._fields))
    if rig.speed_from != "position":
        return rig
    moved = {f"position_{part}": values.get(f"speed_{part}") for part in _MOTION_PARTS}
    return rig._replace(speed_column=None, speed_unit=None, speed_gain=None, **moved)


def request_from(values: Values, first: Request | None) -> Request | None:
    """`first` is the request that the form began with."""
    if not values.get("sample"):
        return None
    path = typed_path(values["sample"])
    request = first if first and first.path == path else Request(path)
    if values.get("drag_gain"):
        request = request._replace(calibration=None)
    return request._replace(
        rig=rig_from(values), speed=values.get("speed"), weight=values.get("weight"), is_whole_rig=True
    )


def preview(request: Request | None, project: Project | None, progress: Progress) -> Preview:
    """Of the sample's first run."""
    if request is None:
        return Preview()
    source = None
    try:
        # Numbers count within one run, as the form lists them, so the columns must not decide what a run is.
        take = open_takes(request._replace(rig=Rig(zero_group=request.rig.zero_group)), project)[0]
        source = take.source
        return Preview(source, Reduction(request._replace(group=source.group or None), project, progress, take))
    except BazinError as error:
        return Preview(source, error=error)


def keep(project_path: Path, values: Values, source: Source | None) -> None:
    """With no sample, it takes the place of the newest description."""
    refuse_packaged_example(project_path)
    with locked(project_path):
        layout: Layout = layout_of(source) if source else next(iter(kept_rigs(project_path)), ())
        keep_rig(project_path, layout, rig_from(values))
