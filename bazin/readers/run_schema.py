"""The columns of a runs file. Reading, writing, importing and validating a column all follow from its line here."""

from typing import Literal, NamedTuple

from bazin.readers.mistakes import WRONG_TEMPERATURE_SCALES, CommonMistake

SPEED_UNITS = ("m/s", "ft/s", "cm/s", "mm/s", "km/h")
_ONLY_ITS_KEY = "(?!)"  # matches nothing: another column of tares is offered as the zero
_AREA_UNITS = ("m2", "cm2", "ft2")
FORCE_UNITS = ("N", "kgf", "gf", "lbf", "kN", "mN")


class Spelling(NamedTuple):
    """How people head a column in their own tables."""

    role: str  # the quantity, whatever its unit
    pattern: str  # of the name, in lower case and with nothing but its letters and digits
    units: tuple[str, ...] = ()  # that may follow the name


class RunColumn(NamedTuple):
    """A number if it has `allowed`, a yes or a no if it has `default`, and otherwise text."""

    key: str  # also its header, as BAZIN writes it
    label: str  # columns with one label are one quantity, and a file has only one of them
    symbol: str = ""
    unit: str = ""
    help: str = ""
    allowed: tuple[float, float] | None = None  # beyond it a number is refused
    usual: tuple[float, float] | None = None
    default: Literal["yes", "no"] | None = None  # what an empty cell means
    required: bool = False
    is_whole: bool = False
    common_mistakes: tuple[CommonMistake, ...] = ()
    in_new_file: bool = False  # other columns join the file when a run first has a value for them
    spelling: Spelling | None = None  # without it, an import passes the column over
    spelling_on_import_only: bool = False  # in a runs file, a column so spelt stays the user's own
    aliases: tuple[str, ...] = ()  # headers that count as the key itself
    assumed_unit_name: str = ""  # if given, an imported column that states no unit is taken to be in `unit`
    must_vary: bool = False  # imported under another name, a constant column holds the value at rest, and is not used
    is_gauge: bool = False  # it counts from rest, so the reading at rest is taken off it

    @property
    def is_number(self) -> bool:
        return self.allowed is not None

    @property
    def is_yes_or_no(self) -> bool:
        return self.default is not None

    @property
    def is_text(self) -> bool:
        return not self.is_number and not self.is_yes_or_no

    @property
    def role(self) -> str | None:
        return self.spelling.role if self.spelling else None


_BEFORE = "(?:model|carriage|wagon|towing|tow|mean|average|avg|measured|total|net|raw|water|tank)*"
_AFTER = "(?:m|model|mod|c|carriage|mean|average|avg|measured|meas|raw|net|total|tot)*"
_SPEED = Spelling(
    "speed",
    f"{_BEFORE}(?:v|u|vx|vel|velocity|speed|viteza|vitesse|velocidad|snelheid|geschwindigkeit){_AFTER}",
    (*SPEED_UNITS, "kn"),
)
_DRAG = Spelling(
    "drag",
    f"{_BEFORE}(?:r|rt|rx|fx|f|fd|d|drag|dragforce|resistance|resistanceforce|force|forcex|xforce|"
    f"rezistenta|resistencia|weerstand|widerstand){_AFTER}",
    FORCE_UNITS,
)


# fmt: off
def _sinkage_gauge(end: str, symbol: str, end_pattern: str) -> RunColumn:
    name = "(?:sinkage|sink|heave|z|zv)"
    spelling = Spelling(f"sinkage_{end}", f"{name}(?:{end_pattern})|(?:{end_pattern}){name}", ("mm", "cm", "m"))
    return RunColumn(f"sinkage_{end}_mm", f"Movement, {end} gauge", symbol, "mm",
                     "It is measured from the position at rest. Upward is positive.", (-2000, 2000), spelling=spelling,
                     spelling_on_import_only=True, is_gauge=True)


def _wetted_length(name: str, symbol: str, help: str, least_m: float, pattern: str) -> RunColumn:
    label = "Running wetted length" if name == "running" else f"Wetted length at the {name}"
    spelling = Spelling(f"{name}_length", pattern, ("m", "cm", "mm", "ft", "in"))
    return RunColumn(f"{name}_length_m", label, symbol, "m", help, (least_m, 100), spelling=spelling,
                     spelling_on_import_only=True, must_vary=True)


RUN_COLUMNS = {column.key: column for column in (
    RunColumn("run", "Run", help="The run's number. Without this column, the runs are numbered from 1.",
              allowed=(0, 1e12), is_whole=True, in_new_file=True,
              spelling=Spelling("run", "(?:run|test|point|pt)(?:no|nr|num|number|id)?|no|nr|nrcrt|number")),
    RunColumn("speed_m_s", "Speed", "v_m", "m/s", "The model's speed.", (0.01, 50), required=True, in_new_file=True,
              spelling=_SPEED, common_mistakes=(CommonMistake(lambda value: value / 1e3, "in mm/s"),)),
    RunColumn("drag_N", "Drag", "R_Tm", "N", "The net, positive drag. Give this column or drag_kgf.", (1e-9, 1e6),
              (1e-9, 999), required=True, in_new_file=True, spelling=_DRAG),
    RunColumn("drag_kgf", "Drag", "R_Tm", "kgf", "The net drag in kgf. It is converted to N with the tank's g.",
              (1e-10, 1e5), (1e-10, 999), required=True, spelling=_DRAG),
    RunColumn("temperature_c", "Water temperature", "t", "C",
              "The temperature during this run. It is used instead of the tank's temperature.", (-2, 45), (0, 35),
              common_mistakes=WRONG_TEMPERATURE_SCALES, in_new_file=True, assumed_unit_name="degrees Celsius",
              spelling=Spelling("temperature", f"{_BEFORE}(?:temperature|temp|tw|twater)(?:water|tank)?", ("C",))),
    _sinkage_gauge("fore", "z_F", "fore|fwd|forward|front|bow|fp|f"),
    _sinkage_gauge("aft", "z_A", "aft|rear|stern|ap|a"),
    RunColumn("mean_sinkage_mm", "Sinkage", "z", "mm",
              "Use it instead of the gauges. It is measured from the position at rest. Downward is positive.",
              (-2000, 2000), spelling=Spelling("sinkage", "(?:mean|dynamic|running)?sinkage", ("mm", "cm", "m")),
              spelling_on_import_only=True, is_gauge=True),
    RunColumn("running_trim_deg", "Trim", "", "deg",
              "Use it instead of the gauges. It is measured from the position at rest. Bow up is positive.", (-45, 45),
              spelling_on_import_only=True, is_gauge=True,
              spelling=Spelling("trim", "(?:dynamic|running)?(?:trim|pitch)(?:angle)?", ("deg", "rad", "mm/m"))),
    RunColumn("tare_N", "Tare", "R_tare", "N", "Drag that is not the hull's. It is taken off before the analysis.",
              (-1e6, 1e6), spelling=Spelling("tare", _ONLY_ITS_KEY, ("N",))),
    RunColumn("running_surface_m2", "Running wetted area", "S_m", "m2", "The model's wetted area in this run.",
              (1e-4, 1000), spelling_on_import_only=True, must_vary=True,
              spelling=Spelling("running_surface", "(?:running|dynamic)(?:wetted)?(?:surface(?:area)?|area|s|wsa)|"
                                "(?:model)?(?:wetted(?:surface(?:area)?|area)|wsa)|s(?:m|w|wm|run|dyn)?", _AREA_UNITS)),
    _wetted_length("running", "L_m", "The model's mean wetted length in this run, for its Reynolds number.", 0.001,
                   "(?:running|dynamic|mean)(?:wetted)?(?:length|l)|wettedlength|l(?:wm|w|run|dyn)"),
    _wetted_length("keel", "L_K", "With the wetted length at the chine, it gives the running wetted area and length.",
                   0.001, "(?:wetted)?keel(?:wetted)?(?:length)?|(?:wetted)?length(?:at)?keel|lk"),
    _wetted_length("chine", "L_C", "Type 0 where the chine is dry.", 0,
                   "(?:wetted)?chine(?:wetted)?(?:length)?|(?:wetted)?length(?:at)?chine|lc"),
    RunColumn("drag_error_N", "Standard error of the drag", "u_R", "N", "It is calculated from a raw record.",
              (0, 1e6)),
    RunColumn("record", "Record", help="The raw record that the run came from, in records/."),
    RunColumn("window_start_s", "Window, from", "", "s", "The time is counted from the record's first sample.",
              (0, 1e9)),
    RunColumn("window_end_s", "Window, to", "", "s", "The time is counted from the record's first sample.", (0, 1e9)),
    RunColumn("record_zero_N", "Zero of the record", "", "N", "It has been taken off the drag.", (-1e9, 1e9)),
    RunColumn("calibration", "Calibration", help="The calibration that was applied to the record, in calibrations/."),
    RunColumn("channels", "Channels", help="The record's columns and units, and what was typed to reduce it."),
    RunColumn("use", "In use", help="A run that is left out stays in the file.", default="yes", in_new_file=True,
              spelling=Spelling("use", "use|used|inuse|include")),
    RunColumn("confirmed", "Confirmed",
              help="You confirm that this run is right. It stays in the faired curve, however far it is from the "
                   "others.", default="no"),
    RunColumn("note", "Note", help="Free text.", in_new_file=True, aliases=("notes",),
              spelling=Spelling("note", "notes?|remarks?|comments?"), spelling_on_import_only=True),
    RunColumn("as_read", "As read", help="The original readings, where a zero, a sign or a unit was changed.",
              in_new_file=True, spelling=Spelling("as_read", "asread")),
)}
# fmt: on
