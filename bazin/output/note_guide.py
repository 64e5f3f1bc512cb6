"""The cause and the remedy of every note, by its code. docs/make_reference.py makes docs/notes.md from this table."""

from typing import NamedTuple


class Advice(NamedTuple):
    cause: str
    remedy: str


# Programs may rely on these codes, so they never change.
FIXED_CODES = frozenset(
    {
        "outlier",
        "check-run",
        "slow-runs-high",
        "form-factor-doubtful",
        "low-reynolds",
        "fast-craft",
        "runs-vanished",
        "unknown-key",
    }
)

_RUNS = {
    "outlier": Advice(
        "The run is far from what the other runs predict, or its values are impossible. The faired curve ignores it.",
        "Correct the run if it was typed wrongly. Otherwise repeat it or leave it out. If you know that it is real, "
        "confirm it.",
    ),
    "check-run": Advice(
        "The run is far from what the other runs predict, but it may be real, for example on a hump. It stays in "
        "the faired curve.",
        "Repeat the run, add a run at a nearby speed, or confirm the run.",
    ),
    "zero-step": Advice(
        "The drag jumps between two runs, as if the zero of the dynamometer had changed. Nothing was corrected.",
        "Read the zero again. Then repeat or correct the runs on one side of the jump.",
    ),
    "repeats-disagree": Advice(
        "Runs at the same speed have drags that differ too much.",
        "Check the zero, wait until the water is calm, and repeat the run once more.",
    ),
    "slow-runs-high": Advice(
        "The slow runs have much more drag than friction and waves explain, or the ship's resistance falls as its "
        "speed rises.",
        "Check the zero, the tare and the friction in the rig. Then repeat the slow runs.",
    ),
    "low-reynolds": Advice(
        "The model's Reynolds number is so low that the flow may be partly laminar.",
        "Rely on the faster runs, or use a larger model.",
    ),
    "below-friction-line": Advice(
        "The model's total resistance is less than the friction of a flat plate.",
        "Check that a drag in kgf is not labelled N. Check the zero, the turbulence stimulation, the wetted surface "
        "and the scale.",
    ),
    "far-above-friction-line": Advice(
        "The model's total resistance is many times its friction in every run.",
        "Check that a drag in N is not labelled kgf. Check the wetted surface and the scale.",
    ),
    "tare-partial": Advice(
        "Some runs have a tare and others have none. Nothing is taken off those that have none.",
        "Add the missing values in the column `tare_N`, or write 0.",
    ),
    "no-net-drag": Advice(
        "No drag is left after the tare, the stimulators' drag and the air drag are taken off. The run has no result.",
        "Check those values and their units.",
    ),
    "water-overridden": Advice(
        "A run has its own water temperature, so the density or viscosity that is typed in tank.toml is not used "
        "for it.",
        "To use the typed values, empty the run's temperature.",
    ),
}

_EXTRAPOLATION = {
    "no-result": Advice(
        "An input is missing or wrong, so there is no result yet.", "Add or correct the value that the note names."
    ),
    "form-factor-doubtful": Advice(
        "Prohaska's fit is weak or impossible, or the form factor is outside its likely range. The note gives the "
        "reason.",
        "Add slow runs, change the range of the fit, or type `form_factor_k`. Type k itself, not 1 + k.",
    ),
    "friction-line-range": Advice(
        "A Reynolds number is outside the range of the chosen friction line, so C_F is extrapolated.",
        "Compare the result with that of another friction line.",
    ),
    "blockage": Advice(
        "The model is large for the tank, or the water is shallow for the speed, so the tank changes the drag.",
        "Choose a blockage correction under Extrapolation. If you are planning the test, you can also use a smaller "
        "model.",
    ),
    "blockage-range": Advice(
        "The runs are outside the range of the chosen blockage correction.",
        "Compare the result with that of another correction.",
    ),
    "near-critical": Advice(
        "The speed is near the critical speed of the tank. No blockage correction is valid there, so the results "
        "stay empty.",
        "Check the tank's breadth and depth, or leave these runs out.",
    ),
    "fast-craft": Advice(
        "The speed is beyond the limits of the ordinary procedure. Prohaska's form factor does not apply there.",
        "If the hull planes, give each run its running wetted area and length. Use ITTC-1957, or type a form factor.",
    ),
    "running-area-partial": Advice(
        "Some runs have no running wetted area or length, or have only one of the wetted lengths at the keel and "
        "the chine.",
        "Add the missing values. The note says what is used until then.",
    ),
    "no-bare-runs": Advice(
        "There are runs with appendages, but no runs of the bare hull to compare them with.",
        'Tow the bare hull. If the model is only towed with its appendages, set `appendage_method = "whole"`.',
    ),
    "beyond-bare-speeds": Advice(
        "A run with appendages is outside the speed range of the bare hull's runs. It has no result for the ship.",
        "Tow the bare hull at that speed too.",
    ),
    "negative-appendage-drag": Advice(
        "The model has less drag with its appendages than without them, by more than scatter explains.",
        "Check the unit and the zero of the drag, and that the two conditions were not swapped.",
    ),
}

_FILES = {
    "font-missing": Advice(
        "The report has letters that no font on this computer can show. The PDF has boxes in their place.",
        "Install a font for that script, and make the report again.",
    ),
    "picture-left-out": Advice(
        "The logo or a photo is missing, cannot be read, is too large, or lies outside the project. The report was "
        "made without it.",
        "Put a smaller PNG, JPEG or SVG file into the project, and make the report again.",
    ),
    "unknown-key": Advice(
        "A file has a key or a column that BAZIN does not know. It has no effect.",
        "Correct the spelling, move the key to the file that the note names, or remove it.",
    ),
    "unlikely-value": Advice(
        "A value is outside its usual range, or does not agree with the other values.",
        "Check the value and its unit. Check whether it is the ship's or the model's.",
    ),
    "ignored-setting": Advice(
        "A setting is typed, but the chosen method does not use it.",
        "Remove the setting, or choose the method that uses it.",
    ),
    "unclear-date": Advice(
        "The date cannot be read, or it has two possible meanings.", "Write it as year-month-day, such as 2006-06-09."
    ),
    "encoding": Advice(
        "A file is not UTF-8, so another encoding was assumed. Its numbers are right.",
        "If some letters look wrong, save the file as UTF-8.",
    ),
    "old-draught-values": Advice(
        "The test was made from another test, and the draught was changed. Some particulars still have the values "
        "of the old draught.",
        "Type the values for the new draught under Ship characteristics. The results are wrong until then.",
    ),
    "runs-vanished": Advice(
        "Another program has saved a runs file without some runs that were stored earlier.",
        "Open File, Earlier versions, or use `bazin history DIR`. `--recover` brings the runs back, and `--dismiss` "
        "leaves them deleted.",
    ),
}

_DOUBTFUL_RECORDS = {
    "doubtful-direction": Advice(
        "The model travels about the same distance in both directions, so either may be the run.",
        "Look at the picture, and choose the window.",
    ),
    "doubtful-level": Advice(
        "The force is steady in more than one part of the record, and there is no speed channel to show which part "
        "is the run.",
        "Look at the picture, and choose the window.",
    ),
    "doubtful-step": Advice(
        "The force changes from one level to another during the run, so either level may be the drag.",
        "Look at the picture, and choose the window.",
    ),
    "doubtful-inertia": Advice(
        "The force is steady only where it is greatest, so the model may be accelerating there.",
        "Look at the picture, and choose the window.",
    ),
    "doubtful-rest": Advice(
        "The force ends at a different level from the one at which it begins, so either level may be the zero.",
        "Look at the picture, and give the zero or the window.",
    ),
    "doubtful-drag": Advice(
        "The drag is so small, compared with its standard error, that it may be zero.",
        "Check the drag channel, the zero and the window.",
    ),
    "doubtful-zero": Advice(
        "In gravity towing, the force at rest is not the towing weight. It may be the zero of the load cell. No "
        "zero was taken off.",
        "Give the zero.",
    ),
    "missing-zero": Advice(
        "The model is not at rest before the run. The zero after the run was used if there is one; otherwise no "
        "zero was taken off.",
        "Give the zero. In later runs, record 2 s at rest before the start.",
    ),
    "same-as-at-rest": Advice(
        "The force is the same at rest and during the run.",
        "If a weight tows the model, give the weight or the zero. If not, check the drag channel and the clamp.",
    ),
    "no-steady-part": Advice(
        "No part of the record is steady.", "Check the description of the rig, or place a window yourself."
    ),
}

_RECORD_QUALITY = {
    "short-window": Advice(
        "The steady window is too short for a reliable mean.",
        "Check the window in the picture. In later runs, a faster start gives a longer window.",
    ),
    "large-error": Advice("The standard error is large compared with the drag.", "Check the window in the picture."),
    "drift": Advice("The force rises or falls through the window.", "Check the window in the picture."),
    "spikes": Advice(
        "Single samples lie far from all the others. They were left out of the mean.", "Check the cables."
    ),
    "clipping": Advice(
        "The force reaches the limit of the measuring range, so the mean is wrong.",
        "Widen the range, and repeat the run.",
    ),
    "unsteady-speed": Advice(
        "The speed varies too much in the window.",
        "Check the window and the speed channel. If both are right, check the carriage and repeat the run.",
    ),
    "still-accelerating": Advice(
        "In gravity towing, the model has not yet reached its final speed.",
        "Give the model a longer distance, or help it to reach its speed.",
    ),
    "zero-shift": Advice(
        "The zero after the run differs from the zero before it. The zero before the run was used.",
        "Check in the picture that the model is at rest at both ends. If it is, check the dynamometer and repeat "
        "the run.",
    ),
    "zero-differs": Advice(
        "The zero that you gave differs from the record's own reading at rest.", "Check which of the two is right."
    ),
    "speed-zero": Advice(
        "The speed channel does not read 0 at rest. That reading was taken off the speed.",
        "Nothing is needed. You can set the zero of the channel before the next run.",
    ),
    "return-trip": Advice(
        "The record also holds travel in the opposite direction. It was ignored, as the return trip or as reversing.",
        "Nothing is needed if the picture shows the window on the run.",
    ),
    "opposed-cells": Advice(
        "The load cells in a sum have opposite signs, so they partly cancel each other.",
        "Check the signs in the sum, such as `A + B` or `A - B`.",
    ),
}

_RECORD_FILES = {
    "missing-samples": Advice(
        "Some samples have no number. They were left out.",
        "Look at the place that the note names. Nothing is needed if the gaps are short.",
    ),
    "unequal-channels": Advice(
        "The channels cover different times, so only their common part was used.",
        "Check the sampling rate of each channel.",
    ),
    "rate-overridden": Advice(
        "The file states one sampling rate, and you gave another. Yours was used.",
        "If the file is right, remove the rate that you gave.",
    ),
    "unit-overridden": Advice(
        "The file states one unit, and you gave another unit or a gain. Yours was used.",
        "If the file is right, remove the unit or the gain that you gave.",
    ),
    "idle-group": Advice(
        "A group of channels in the file has no steady part, so it gave no run.",
        "If that group was recorded at rest as the zero, name it with `--zero-group`.",
    ),
    "poor-calibration": Advice(
        "The calibration points lie too far from a straight line.",
        "Check the point that the note names, which is furthest from the line.",
    ),
    "beyond-calibration": Advice(
        "The drag is greater than the largest load of the calibration.", "Calibrate with more weight."
    ),
    "unused-calibration": Advice(
        "The rig has a gain, so the project's calibration was not applied.",
        "To apply the calibration, clear the gain in Tools, Rig.",
    ),
    "stray-calibration": Advice(
        "A file in calibrations/ has a name that is not a plain date, so it was not applied.",
        "Remove the file. If it is the right calibration, store it with `bazin calibrate`.",
    ),
}

_COMPARISONS = {
    "no-common-speed": Advice("The tests have no speed in common.", "Tow the models over the same range of speeds."),
    "settings-differ": Advice(
        "The tests use different methods, allowances or other settings.",
        "To compare only the hulls, use the same settings in all the tests.",
    ),
    "conditions-differ": Advice(
        "Some of the tests have appendages, and others are bare.",
        "Choose one condition for all. On the command line, write `DIR:bare`.",
    ),
    "lengths-differ": Advice(
        "The lengths differ, so the same speed is not the same Froude number.",
        "Remember this when you compare C_R, or compare it at equal Froude numbers.",
    ),
    "test-left-out": Advice(
        "A test of the campaign has no result, so it is not compared.",
        "Open that test, and add its runs or read its notes.",
    ),
    "test-broken": Advice(
        "A test of the campaign has no result. The note gives the reason.",
        "Open that test, and correct its inputs or read its notes.",
    ),
    "campaign-file": Advice(
        "campaign.toml cannot be read, or it names a test that does not exist.",
        "Correct the line or the name that the note gives.",
    ),
}

_ESTIMATES = {
    "assumed-input": Advice(
        "An input was not given, so an estimate or the test plan uses an assumed value.",
        "Type the real value under General Data.",
    ),
    "method-left-out": Advice("A method needs an input that is missing.", "Type that input under General Data."),
    "method-remark": Advice(
        "The note says which form of the method was used, or what the method leaves out.",
        "Nothing is needed, unless the note names an input that you can give.",
    ),
    "outside-range": Advice(
        "The hull or the speed is outside the data of the method. In the water calculator, the temperature is "
        "outside the tables.",
        "Treat the result as less certain. Prefer a method whose range covers the hull.",
    ),
    "outside-speeds": Advice(
        "The method is valid for only some of the speeds, and gives no result at the others.",
        "Use another method at those speeds.",
    ),
    "no-estimate": Advice(
        "The method gives no resistance at some speeds. The note gives the reason.",
        "Check the hull's particulars, or use another method.",
    ),
    "negative-residuary": Advice(
        "The method gives a negative residuary resistance for this hull.", "Do not rely on this estimate."
    ),
    "false-hump": Advice(
        "The estimated resistance falls as the speed rises. This is probably a fault of the regression.",
        "Compare with another method at those speeds.",
    ),
    "propulsion-factors": Advice(
        "The note says whether the propulsive efficiency eta_D comes from Holtrop's factors or from the typed value.",
        "If the factors fail for this hull, type eta_D.",
    ),
    "power-chain": Advice(
        "The note lists the efficiencies and margins that were assumed for the power.",
        "Type your own values under General Data.",
    ),
}

_TOOLS = {
    "expected-drag": Advice("The note says where the expected drags of the plan come from.", "Nothing is needed."),
    "carriage-speed": Advice("A planned speed is above the top speed of the carriage.", "Use a smaller model."),
    "short-run": Advice(
        "The tank is too short to give enough steady running at a planned speed.",
        "Accelerate harder, or use a smaller model.",
    ),
    "tank-unknown": Advice(
        "A dimension of the tank or the top speed of the carriage is missing, so the plan cannot check it.",
        "Add it under General Data, Tank.",
    ),
    "not-thin": Advice(
        "The hull is too full for Michell's thin-ship theory.",
        "Use the result for the positions of the humps, but not for their heights.",
    ),
    "open-end": Advice(
        "An end of the hull is open, as at a transom. The hull is assumed to continue with the same section.",
        "If the hull has no transom, add the offsets that close it.",
    ),
    "few-stations": Advice("There are too few stations to describe the short waves.", "Give more stations."),
    "offsets": Advice(
        "The offsets are incomplete or unusual. The note says how they were read.",
        "Check that this is what you meant. Give z as the depth below the waterline.",
    ),
    "tapping-areas": Advice(
        "The pressure tappings have no areas, so the areas were calculated from their positions.",
        "If the hull's section is larger than the note says, give the area of each tapping.",
    ),
    "areas-unequal": Advice(
        "The tappings' areas that face forward and aft are not equal, as they must be on a closed hull.",
        "Add the missing tappings, or check the signs of the areas.",
    ),
    "no-split": Advice(
        "There is not enough data to split the total resistance into all its components.",
        "Give the speed of the tappings, the total resistance at that speed, and a double-model test that covers it.",
    ),
    "negative-component": Advice(
        "A component of the resistance is negative.", "Check the speeds, the units and the direction of x."
    ),
    "no-form-factor": Advice(
        "The form factor of a double model needs the model's length and wetted surface.", "Give both."
    ),
}

GUIDE: dict[str, dict[str, Advice]] = {
    "The runs": _RUNS,
    "The extrapolation": _EXTRAPOLATION,
    "The project's files": _FILES,
    "Raw records that can be read in more than one way": _DOUBTFUL_RECORDS,
    "The quality of a raw record": _RECORD_QUALITY,
    "The files and calibrations of raw records": _RECORD_FILES,
    "Comparisons and campaigns": _COMPARISONS,
    "Estimates": _ESTIMATES,
    "The test plan and the calculators": _TOOLS,
}
