"""The fields of the project's input files."""

from typing import Literal

from bazin.engine.blockage import CORRECTIONS
from bazin.engine.friction import LINES
from bazin.engine.methods.catalogue import METHODS
from bazin.project.field import Field
from bazin.readers.mistakes import WRONG_TEMPERATURE_SCALES, CommonMistake
from bazin.readers.run_schema import RUN_COLUMNS, RunColumn

SectionName = Literal["project", "ship", "tank", "extrapolation", "sea", "speeds"]

FORMAT = 1  # of a new project
NEWEST_FORMAT = 2

_PER_CENT = CommonMistake(lambda value: value / 100, "in per cent")
_MILLIMETRES = CommonMistake(lambda value: value / 1e3, "in mm")
_TIMES_1000 = CommonMistake(lambda value: value / 1e3, "1000 times the coefficient")
_TIMES_10000 = CommonMistake(lambda value: value / 1e4, "10000 times the coefficient")


class SettingsSection:
    """One TOML file and its form. The first group holds what a new project is asked for."""

    def __init__(self, name: SectionName, title: str, groups: dict[str, tuple[Field, ...]]) -> None:
        self.name: SectionName = name
        self.title, self.groups, self.file = title, groups, f"{name}.toml"
        self.fields = {field.key: field for group in groups.values() for field in group}


# fmt: off
def _length(key: str, label: str, symbol: str, help: str, most_m: float, least_m: float = 0.001) -> Field:
    return Field(key, label, symbol, "m", help, (least_m, 2 * most_m), (least_m, most_m), scale_power=1,
                 common_mistakes=(_MILLIMETRES,))


def _area(key: str, label: str, symbol: str, help: str, most_m2: float, least_m2: float = 0) -> Field:
    return Field(key, label, symbol, "m2", help, (least_m2, 4 * most_m2), (least_m2, most_m2), scale_power=2)


def _fullness(key: str, label: str, symbol: str, help: str, least: float) -> Field:
    return Field(key, label, symbol, "", help, (0.05, 1.5), (least, 1), common_mistakes=(_PER_CENT,))


def _accuracy(key: str, label: str, unit: str, most: float) -> Field:
    return Field(key, label, "+-", unit, "The stated limit of the error. It is used for the 95 % intervals.",
                 (0, 10 * most), (0, most))


def _share(key: str, label: str, symbol: str, help: str, default: float) -> Field:
    return Field(key, label, symbol, "", f"Your assumption: {help}", (0.05, 1), (0.3, 1), default=default,
                 common_mistakes=(_PER_CENT,))


def _count(key: str, label: str, most: int) -> Field:
    return Field(key, label, help="It is used for Hollenbach's twin-screw estimate.", allowed=(0, most), is_whole=True)


def _water(temperature_help: str, default_c: float | None) -> tuple[Field, ...]:
    follows = "If it is empty, it is calculated from the temperature. If you type a value, yours is used."
    return (
        Field("temperature_c", "Water temperature", "t", "C", temperature_help, (-2, 45), (0, 35), default=default_c,
              common_mistakes=WRONG_TEMPERATURE_SCALES),
        Field("density_kg_m3", "Water density", "rho", "kg/m3", follows, (900, 1300), (990, 1035),
              common_mistakes=(CommonMistake(lambda value: value * 1e3, "in t/m3"),
                               CommonMistake(lambda value: value * 9.81, "in kgf s2/m4"))),
        Field("viscosity_m2_s", "Kinematic viscosity", "nu", "m2/s", follows, (3e-7, 5e-6), (7e-7, 1.9e-6),
              common_mistakes=(CommonMistake(lambda value: value * 1e-6, "in mm2/s, without its e-6"),
                               CommonMistake(lambda value: value * 1e-3, "the dynamic viscosity in Pa s"))),
        Field("gravity_m_s2", "Gravity acceleration", "g", "m/s2",
              "The tank's g is also used to convert kgf to N.", (9.5, 10.1), (9.76, 9.84), default=9.81,
              common_mistakes=(CommonMistake(lambda value: value * 0.3048, "in ft/s2"),
                               CommonMistake(lambda value: value / 100, "in cm/s2"))),
    )


PROJECT = SettingsSection("project", "Project details", {"": (
    Field("title", "Title", help="The name of the test. It is the heading of every plot and of the report."),
    Field("client", "Client", help="The person or company that the test is for."),
    Field("test_number", "Test number", help="The tank's own reference number for the test."),
    Field("date", "Date", help="The day of the test, such as 2006-06-09 or 9 June 2006.", is_date=True),
    Field("loading_condition", "Loading condition", help="For example: design, heavy or ballast."),
    Field("model_name", "Model", help="The model's name or number, for the report."),
    Field("turbulence_stimulation", "Turbulence stimulation", help="For example: a 1 mm wire at 5 % of L_BP."),
    Field("notes", "Notes", help="Anything else that you want to keep with the test."),
    Field("prepared_by", "Prepared by", help="The name under the report's first line to sign."),
    Field("approved_by", "Approved by", help="The name under the report's second line to sign."),
    Field("conclusion", "Conclusion", help="It ends the report's summary. File, Report has room for paragraphs."),
)})

SHIP = SettingsSection("ship", "Ship characteristics", {
    "": (
        _length("length_wl_m", "Length of waterline", "L_WL", "The length that is used in the Froude number.", 500, 0.1)
        ._replace(required=True),
        _area("wetted_surface_m2", "Wetted surface, bare hull", "S", "The wetted area at rest, without appendages.",
              60_000, 0.001)
        ._replace(required=True),
        _length("length_pp_m", "Length between perpendiculars", "L_BP", "It is used for Table 1 and the estimates.",
                500, 0.1),
        _length("breadth_m", "Breadth of waterline", "B", "It is used for Table 1, blockage and the estimates.", 130),
        _length("draught_fore_m", "Draught, forward", "T_F", "The draught at the forward perpendicular.", 35),
        _length("draught_aft_m", "Draught, aft", "T_A", "The draught at the aft perpendicular.", 35),
        _length("lcb_m", "Centre of buoyancy", "LCB", "Its distance forward of the aft perpendicular.", 300),
        Field("volume_m3", "Volumetric displacement", "Vol", "m3", "Give a volume, not a mass in tonnes.", (1e-6, 4e6),
              (1e-4, 8e5), scale_power=3),
        _area("appendage_surface_m2", "Wetted surface, appendages", "S_APP",
              "It is added to S when the appended model is extrapolated whole.", 5000),
        _fullness("block_coefficient", "Block coefficient", "C_B",
                  "It is based on the waterline length. If it is empty, it is calculated from the dimensions.", 0.1),
        _fullness("midship_coefficient", "Midship section coefficient", "C_M",
                  "The midship section's area divided by B T.", 0.2),
        _fullness("waterplane_coefficient", "Waterplane coefficient", "C_WP", "The waterplane area divided by L_WL B.",
                  0.2),
    ),
    "Further particulars": (
        Field("dimensions_of", "A change of scale keeps those of the", words=("ship", "model"), default="ship",
              help="Whether ship.toml holds the lengths, areas and volumes of the ship or of the model. A model with "
              "no scale is tested alone."),
        _length("length_reynolds_m", "Length for Reynolds number", "L_Rn",
                "If it is empty, L_WL is used, as in the paper. The ITTC normally takes the overall submerged "
                "length.", 500, 0.1),
        _area("frontal_area_m2", "Frontal area above water", "A_VS",
              "If you give it, ITTC-1978 adds the ship's air drag.", 5000),
        _area("bilge_keel_surface_m2", "Wetted surface, bilge keels", "S_BK",
              "Bilge keels that the ship has and the model does not have. They are used by ITTC-1978.", 2000),
    ),
    "For the estimates; they say what they assume for the rest": (
        _area("bulb_area_m2", "Bulb section at the stem", "A_BT", "Type 0 for a hull with no bulb.", 300),
        _length("bulb_height_m", "Height of the bulb's centre", "h_B", "It is measured from the keel.", 20, 0),
        _area("transom_area_m2", "Immersed transom", "A_T", "The area of the transom that is under water at rest.",
              500),
        Field("stern_coefficient", "Stern shape", "C_stern", "",
              "Type -25 for a pram with a gondola, -10 for V sections, 0 for normal sections, or 10 for U sections "
              "with a Hogner stern.", (-50, 50),
              (-25, 10)),
        Field("entrance_angle_deg", "Half angle of entrance", "i_E", "deg",
              "The angle between the waterline and the centreline at the bow.", (0.5, 89), (3, 75)),
        Field("appendage_form_factor", "Appendages' form factor", "1+k2", "",
              "Usual values: a rudder 1.3 to 2, twin rudders 2.8, brackets 3, shafts 2 to 4. Type their mean, "
              "weighted by area.", (1, 10), (1, 4.5)),
        _length("length_over_surface_m", "Length over surface", "L_os",
                "The length from the aft end of the waterline to the foremost point under water.", 500, 0.1),
        _length("load_draught_m", "Load draught", "T_load",
                "It is needed only if the ship floats at a smaller draught in this test.", 35),
        _length("propeller_diameter_m", "Propeller diameter", "D",
                "It is used by Hollenbach's estimate and Holtrop's factors.", 12),
        Field("screws", "Screws", help="Type 1 or 2. More than 2 screws count as 2.", allowed=(1, 8), usual=(1, 2),
              is_whole=True),
        Field("blade_area_ratio", "Blade area ratio", "A_E/A_0", "", "It is used for Holtrop's single-screw factors.",
              (0.1, 2), (0.3, 1.2), common_mistakes=(_PER_CENT,)),
        Field("pitch_ratio", "Pitch ratio", "P/D", "", "It is used for Holtrop's twin-screw factors.", (0.2, 3),
              (0.5, 1.8)),
        _count("rudders", "Rudders", 2),
        _count("shaft_brackets", "Shaft brackets", 2),
        _count("shaft_bossings", "Shaft bossings", 2),
        _count("side_thrusters", "Side thrusters", 4),
        Field("ship_type", "Type of ship", words=("unstated", "tanker-bulk-cargo", "other"), default="unstated",
              help="It is used by Guldhammer-Harvald. If it is unstated, a ship with C_B 0.7 or more counts as a "
              "tanker, bulk carrier or general cargo ship."),
    ),
    "For Savitsky's estimate of a planing hull, with the volume": (
        _length("chine_beam_m", "Chine beam", "b", "The mean breadth between the chines.", 20, 0.01),
        Field("deadrise_deg", "Deadrise", "beta", "deg", "The bottom's mean angle to the horizontal.", (0, 60),
              (0, 35)),
        _length("lcg_m", "Centre of gravity", "LCG", "Its distance forward of the transom.", 50, 0.01),
        _length("vcg_m", "Height of the centre of gravity", "VCG",
                "It is measured from the keel. Without it, every force acts through the centre of gravity.", 10, 0),
        Field("shaft_angle_deg", "Shaft angle", "eps", "deg",
              "The angle to the keel. It is positive if the thrust points upward. It is used only with VCG.",
              (-30, 45), (-5, 20)),
        Field("thrust_offset_m", "Thrust line below the centre", "f", "m",
              "Its distance below the centre of gravity. It is used only with VCG.", (-20, 20), (-5, 5),
              scale_power=1, common_mistakes=(_MILLIMETRES,)),
    ),
})

TANK = SettingsSection("tank", "Tank conditions", {
    "": _water("The temperature of the tank's fresh water. "
               "It may stay empty if density and viscosity are both typed.", None),
    "The tank": (
        Field("name", "Name of the tank", help="It is shown in the report."),
        Field("logo", "Logo", help="For the report's cover: a PNG, JPEG or SVG in the project, such as logo/tank.png."),
        Field("towing_method", "Towing method",
              help="For example: carriage, free to sink and trim. It is shown in the report."),
        Field("length_m", "Tank length", "l", "m", "It is used for the test plan and the report.", (1, 3000),
              (3, 1500)),
        Field("breadth_m", "Tank breadth", "b", "m", "It is used for blockage.", (0.1, 200), (0.3, 50),
              common_mistakes=(_MILLIMETRES,)),
        Field("depth_m", "Water depth", "h", "m", "It is used for blockage and the depth Froude number.", (0.02, 100),
              (0.1, 20), common_mistakes=(_MILLIMETRES,)),
        Field("gauge_spacing_m", "Spacing of the sinkage gauges", "d", "m",
              "The distance between the two gauges on the model. It is needed for the trim angle.", (0.01, 30),
              (0.1, 15), common_mistakes=(_MILLIMETRES,)),
    ),
    "The carriage, for the test plan": (
        Field("carriage_speed_m_s", "Top speed", "v_max", "m/s", "Faster runs get a warning.", (0.01, 100), (0.3, 30)),
        Field("carriage_acceleration_m_s2", "Acceleration and braking", "a", "m/s2", "It sets how much of the tank is "
              "left for steady running.", (0.001, 50), (0.02, 10), default=0.5),
    ),
    "Accuracy, as plus-or-minus limits": (
        _accuracy("dynamometer_accuracy_percent", "Dynamometer, of the reading", "%", 5),
        _accuracy("dynamometer_accuracy_N", "Dynamometer, fixed part", "N", 10),
        Field("dynamometer_see_N", "Dynamometer, standard error", "SEE", "N",
              "A standard uncertainty, not a limit. If it is empty, the newest calibration gives it.",
              (0, 100), (0, 10)),
        _accuracy("speed_accuracy_percent", "Carriage speed", "%", 3),
        _accuracy("temperature_accuracy_c", "Water temperature", "C", 3),
        _accuracy("displacement_accuracy_percent", "Displacement", "%", 5),
        _accuracy("running_surface_accuracy_percent", "Running wetted area", "%", 20),
    ),
})

EXTRAPOLATION = SettingsSection("extrapolation", "Extrapolation", {
    "": (
        Field("scale", "Scale", "lambda", "",
              "The ship's length divided by the model's: 80 for a 1:80 model. A model that is tested alone needs "
              "none.",
              (1, 1000), (1, 250), required=True,
              common_mistakes=(CommonMistake(lambda value: 1 / value, "model over ship"),)),
        Field("method", "Method", words=tuple(METHODS), default="ittc-1957",
              help="ittc-1957 is the paper's method. ittc-1978 adds the form factor. froude uses Froude's own "
              "friction formula."),
        Field("correlation_allowance", "Correlation allowance", "C_A", "",
              "The allowance of the ITTC-1957 method. It includes the roughness.", (-0.005, 0.005), (-0.0006, 0.0012),
              default=0.0004, common_mistakes=(_TIMES_1000, _TIMES_10000)),
        Field("appendage_method", "Appendages", words=("beta", "whole"), default="beta",
              help="beta adds a share of the appendages' drag to the bare hull's. whole treats the appended model "
              "like a bare hull with the area S + S_APP."),
        Field("appendage_beta", "Appendages coefficient", "beta", "",
              "The share of the appendages' model drag that the ship keeps; the paper gives 0.4 to 0.7.", (0, 1),
              (0.4, 1), default=0.6, common_mistakes=(_PER_CENT,)),
    ),
    "Friction and blockage": (
        Field("friction_line", "Friction line", words=tuple(LINES), default="ittc-1957",
              help="It is used for the model and the ship. A fitted k changes with the line. A typed k is valid only "
              "for the line that it was found with."),
        Field("blockage", "Blockage correction", words=("none", *CORRECTIONS), default="none",
              help="It needs the tank's breadth and depth, and the ship's section or volume."),
        Field("scott_k1", "Scott's coefficient", "K1", "",
              "Read it from Scott's chart: 1.3 to 1.9 up to Rn 5e6, and less above.", (0.01, 5), (0.3, 2.2)),
    ),
    "Drag that is not the hull's, and is taken off each run": (
        Field("stimulator_drag_area_m2", "Turbulence stimulators", "C_D A", "m2",
              "Their drag coefficient times their frontal area, on the model.", (0, 1), (0, 0.005)),
        Field("model_air_drag_area_m2", "Air drag of the model", "C_D A", "m2",
              "Its drag coefficient times its frontal area above the water.", (0, 50), (0, 2)),
    ),
    "ITTC-1978": (
        Field("form_factor_k", "Form factor", "k", "",
              "Type k itself, not 1 + k. To fit k to the runs, type prohaska.", (0, 2.5), (0, 0.6), ("prohaska",),
              "prohaska", common_mistakes=(CommonMistake(lambda value: value - 1, "1 + k"), _PER_CENT)),
        Field("form_factor_k_error", "Standard error of a typed k", "u_k", "", "It is used for the 95 % intervals.",
              (0, 1), (0, 0.1)),
        Field("prohaska_min_fn", "Prohaska, from", "Fn", "", "The lowest Froude number of the runs in the fit.",
              (0, 1), (0, 0.25), default=0.1),
        Field("prohaska_max_fn", "Prohaska, to", "Fn", "", "The highest Froude number of the runs in the fit.",
              (0.01, 1), (0.1, 0.3), default=0.2),
        Field("prohaska_exponent", "Prohaska, exponent", "n", "", "The exponent of Fn. Full hulls may need up to 6.",
              (1, 12), (2, 8), default=4.0),
        Field("correlation_allowance_1978", "Correlation allowance", "C_A", "",
              "Type a number, or ittc to use (5.68 - 0.6 log Rn) / 1000.", (-0.005, 0.005), (-0.0006, 0.0012),
              ("ittc",), "ittc", common_mistakes=(_TIMES_1000, _TIMES_10000)),
        Field("roughness_formula", "Roughness formula", words=("townsin", "bowden-davison"), default="townsin",
              help="Bowden and Davison's formula is the original one. It replaces both dC_F and C_A."),
        Field("roughness_m", "Hull roughness", "k_s", "m", "0 switches the roughness allowance off.", (0, 0.02),
              (0, 0.001), default=150e-6,
              common_mistakes=(CommonMistake(lambda value: value / (1e6 if value > 1 else 1e3),
                                             "in micrometres or mm"),)),
        Field("air_drag_coefficient", "Air drag coefficient", "C_DA", "",
              "It is used only when a frontal area is given.", (0, 3), (0, 1.3), default=0.8),
        Field("air_density_kg_m3", "Air density", "rho_A", "kg/m3",
              "It is used for the air drag of the ship and of the model.", (0.5, 2), (1.05, 1.4), default=1.225),
    ),
})

SEA = SettingsSection("sea", "Full-scale conditions", {"": (
    Field("water", "Water", help="The kind of water in which the ship sails.", words=("sea", "fresh"), default="sea"),
    *_water("The temperature of the water in which the ship sails.", 15.0),
)})

POWER_CHAIN = (
    _share("propulsive_efficiency", "Propulsive efficiency", "eta_D", "P_E divided by the delivered power P_D.", 0.6),
    _share("shaft_efficiency", "Shaft and gear efficiency", "eta_S", "P_D divided by the brake power P_B.", 0.95),
    _share("engine_rating", "Engine rating in service", "", "P_B divided by the installed power.", 0.85),
    Field("sea_margin_percent", "Sea margin", "", "%",
          "Your assumption: the margin that is added to P_E for weather and fouling.", (0, 200), (0, 50), default=0.0),
    Field("installed_power_kW", "Installed power", "", "kW",
          "It is used to find the speed that the ship reaches with this power.", (1e-3, 1e7), (0.1, 5e5)),
)

SPEEDS = SettingsSection("speeds", "Speed range and power", {
    "": (
        Field("min_kn", "Lowest speed", "v_min", "kn", "If it is empty, the range begins at the slowest run.",
              (0, 200), (0, 70)),
        Field("max_kn", "Highest speed", "v_max", "kn", "If it is empty, the range ends at the fastest run.",
              (0.01, 200), (0.01, 70)),
        Field("step_kn", "Step", "dv", "kn", "The interval between the even speeds.", (1e-4, 50), (1e-4, 10),
              default=1.0),
        Field("service_kn", "Service speed", "v_serv", "kn", "The speed at which you want the result.", (0.01, 200),
              (0.5, 70)),
    ),
    "Power chain": POWER_CHAIN,
    "Power chain of the estimates": (
        Field("propulsion_factors", "Propulsion factors", words=("typed", "holtrop"), default="typed",
              help="typed uses the eta_D above. holtrop uses eta_O times Holtrop's hull and relative rotative "
              "efficiencies."),
        _share("open_water_efficiency", "Open-water efficiency", "eta_O",
               "the propeller's efficiency, for Holtrop's factors.", 0.55),
    ),
})
# fmt: on


def _run_field(column: RunColumn) -> Field:
    """A column of the runs files as a field of a form. Attributes of the same name mean the same."""
    shared = {name: value for name, value in column._asdict().items() if name in Field._fields}
    return Field(**shared, words=("yes", "no") if column.is_yes_or_no else ())


RUN_FIELDS = {key: _run_field(column) for key, column in RUN_COLUMNS.items()}
SECTIONS: dict[SectionName, SettingsSection] = {
    section.name: section for section in (PROJECT, SHIP, TANK, EXTRAPOLATION, SEA, SPEEDS)
}
CONDITION_TITLES = {"bare": "Bare Hull", "appended": "With Appendages"}
CALIBRATIONS_FOLDER = "calibrations"
RUNS_FILES = {condition: f"{condition}_runs.csv" for condition in CONDITION_TITLES}
INPUT_FILES = (*(section.file for section in SECTIONS.values()), *RUNS_FILES.values())
RESULT_TABLES = ("model", *(f"{condition}_{part}" for condition in RUNS_FILES for part in ("model", "ship", "speeds")))
Contents = dict[str, bytes | None]  # the input files by name; None for one that is absent
