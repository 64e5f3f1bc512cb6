"""The edits that can be made to a project. Each is a function from the project to a proposal; none writes."""

from typing import Any

from bazin.engine.units import REST_SPEED_M_S
from bazin.errors import BazinError, one_line, quoted
from bazin.project.changes import Edit, Proposal
from bazin.project.project import Project, gravity_of
from bazin.project.runs_file import Run, RunsFile, check_cell, extended, read_runs
from bazin.project.schema import RUN_FIELDS, SECTIONS, SectionName
from bazin.project.settings_file import write_settings
from bazin.readers.numbers import plain, split_number
from bazin.readers.text import MOST_TABLE_BYTES
from bazin.readers.units import factors_to, find_unit

Cells = dict[str, str]


def set_values(section_name: SectionName, changes: dict[str, Any]) -> Edit:
    """Set parsed values, or remove them by None."""
    section = SECTIONS[section_name]
    if unknown := changes.keys() - section.fields.keys():
        raise KeyError(f"{section.file} has no key {', '.join(sorted(unknown))}")

    def edit(project: Project) -> Proposal:
        data = write_settings(section, project.contents[section.file] or b"", changes)
        return Proposal(f"set {', '.join(changes)} in {section.file}", {section.file: data})

    return edit


def typed_number(name: str, typed: str, unit: str, gravity_m_s2: float | None = None) -> tuple[str, bool]:
    """A typed quantity as plain digits in `unit`, and whether it had to be converted."""
    factors = factors_to(unit, gravity_m_s2)
    try:
        digits, typed_unit = split_number(typed)
        if (known := find_unit(typed_unit, factors) if typed_unit else unit) is None:
            raise BazinError(f"{quoted(typed)} has a unit that does not fit here; use {', '.join(factors)}")
    except BazinError as error:
        raise error.at(name, key=name) from None
    return (digits, False) if known == unit else (plain(float(digits) * factors[known]), True)


def is_at_rest(speed: str) -> bool:
    return abs(float(typed_number("speed", speed, "m/s")[0])) < REST_SPEED_M_S


def typed_run(project: Project, condition: str, speed: str, drag: str, zero: str = "") -> Cells:
    """The cells of a run as typed. A drag with no unit is in the unit of the runs file."""
    file, gravity_m_s2 = project.runs(condition), gravity_of(project)
    speed_m_s, speed_converted = typed_number("speed", speed, "m/s")
    net, drag_converted = typed_number("drag", drag, file.drag_unit, gravity_m_s2)

    def as_typed(text: str, unit: str) -> str:
        digits, typed_unit = split_number(text)
        return f"{digits} {one_line(typed_unit) or unit}"

    as_read = [as_typed(speed, "m/s"), as_typed(drag, file.drag_unit)]
    if zero.strip():
        # A zero is read from the same display as the drag, so it shares the drag's unit unless it has its own.
        zero = as_typed(zero, split_number(drag)[1] or file.drag_unit) if _is_bare(zero) else zero
        difference = float(net) - float(typed_number("zero", zero, file.drag_unit, gravity_m_s2)[0])
        net = plain(abs(difference))
        as_read.append(f"zero {as_typed(zero, file.drag_unit)}")
        if difference < 0:
            as_read.append("sign turned")
    cells = {"speed_m_s": speed_m_s, file.drag_key: net}
    check_cells(cells)
    if speed_converted or drag_converted or zero.strip():
        cells["as_read"] = "; ".join(as_read)
    return cells


def _is_bare(typed: str) -> bool:
    try:
        return not split_number(typed)[1]
    except BazinError as error:
        raise error.at("zero", key="zero") from None


def check_cells(cells: Cells, place: str = "", file: str | None = None) -> None:
    """Cells that come from a file give its name, and their place in it. Otherwise an error names the typed field."""
    for key, cell in cells.items():
        if cell and key in RUN_FIELDS and RUN_FIELDS[key].allowed:
            try:
                check_cell(key, cell, cells.get("use") != "no")
            except BazinError as error:
                name = RUN_FIELDS[key].label.lower()
                if cells.get("run"):
                    error.runs = (int(cells["run"]),)
                if place:
                    raise error.at(f"{place}, {name}", file=file, key=key) from None
                raise error.at(name, key=name) from None


def propose_runs(label: str, file: RunsFile, runs: list[Run], numbers: tuple[int, ...]) -> Proposal:
    """Nothing is written that would not read back as the same runs."""
    data = file._replace(runs=tuple(runs)).to_bytes()
    if len(data) > MOST_TABLE_BYTES:
        raise BazinError(
            f"{file.name}: it would exceed the limit of {MOST_TABLE_BYTES / 1e6:.0f} MB; shorten the notes",
            file=file.name,
        )
    if [run.number for run in read_runs(file.name, data).runs] != [run.number for run in runs]:
        raise BazinError(
            f"{file.name}: the file could not be read correctly after this change; remove the text above its header, "
            "and try again",
            file=file.name,
        )
    return Proposal(label, {file.name: data}, numbers)


def add_typed_run(
    condition: str, speed: str, drag: str, zero: str = "", note: str = "", further: Cells | None = None
) -> Edit:
    """`further` holds other columns of numbers, as typed."""

    def edit(project: Project) -> Proposal:
        file = project.runs(condition)
        number = file.next_number
        cells = typed_run(project, condition, speed, drag, zero) | {"run": str(number), "use": "yes"}
        for key, text in (further or {}).items():
            cells[key] = typed_number(RUN_FIELDS[key].label.lower(), text, RUN_FIELDS[key].unit, gravity_of(project))[0]
            check_cells({key: cells[key]})
        run = Run(cells | {"note": one_line(note).strip()})
        label, data = f"add run {number}", extended(file, project.contents[file.name] or b"", run)
        if data and len(data) <= MOST_TABLE_BYTES:
            proposal = Proposal(label, {file.name: data}, (number,))
        else:
            proposal = propose_runs(label, file, [*file.runs, run], (number,))
        stored = f"As read: {cells.get('as_read')}. Stored: {cells[file.drag_key]} {file.drag_unit}."
        return proposal._replace(remarks=(stored,) if "as_read" in cells else ())

    return edit


def _find_unchanged(file: RunsFile, seen: Run) -> Run:
    run = file.find(seen.number)
    if any(run.value(key) != seen.value(key) for key in ("speed_m_s", file.drag_key)):
        raise BazinError(
            f"{file.name}: run {seen.number} was changed by another program; check it, and try again",
            file=file.name,
            runs=(seen.number,),
        )
    return run


def change_run(condition: str, seen: Run, cells: Cells, verb: str = "edit") -> Edit:
    def edit(project: Project) -> Proposal:
        file = project.runs(condition)
        old = _find_unchanged(file, seen)
        new = old._replace(cells=old.cells | cells)
        if any(new.value(key) != old.value(key) for key in ("speed_m_s", file.drag_key)):
            new.cells["confirmed"] = "no"  # the user stood by other numbers
        check_cells(new.cells)
        runs = [new if run is old else run for run in file.runs]
        return propose_runs(f"{verb} run {seen.number}", file, runs, (seen.number,))

    return edit


def retype_run(condition: str, seen: Run, typed: Cells) -> Edit:
    """Change the cells that differ from the run as it was seen. Numbers are as typed, with any fitting unit."""

    def edit(project: Project) -> Proposal:
        cells = {key: text for key, text in typed.items() if text != seen.cells.get(key, "")}
        for key, text in cells.items():
            if (field := RUN_FIELDS[key]).allowed and (text or field.required):
                cells[key] = typed_number(field.label.lower(), text, field.unit, gravity_of(project))[0]
        return change_run(condition, seen, cells)(project)

    return edit


def delete_run(condition: str, seen: Run) -> Edit:
    def edit(project: Project) -> Proposal:
        file = project.runs(condition)
        old = _find_unchanged(file, seen)
        file = file._replace(closing_comments=old.comments + file.closing_comments)
        return propose_runs(f"delete run {seen.number}", file, [run for run in file.runs if run is not old], ())

    return edit


def set_drag_unit(condition: str, unit: str) -> Edit:
    """Keep the runs file in N or in kgf. Drags that are there are converted, and `as_read` keeps what they were."""

    def edit(project: Project) -> Proposal:
        file, key = project.runs(condition), f"drag_{unit}"
        factor = factors_to(unit, gravity_of(project))[file.drag_unit]

        def converted(run: Run) -> Run:
            cells = dict(run.cells)
            drag = cells.pop(file.drag_key)
            as_read = cells.get("as_read") or f"{cells['speed_m_s']} m/s; {drag} {file.drag_unit}"
            return run._replace(cells=cells | {key: f"{float(drag) * factor:.11g}", "as_read": as_read})

        header = dict((key, key) if name == file.drag_key else (name, title) for name, title in file.header.items())
        runs = [converted(run) if key != file.drag_key else run for run in file.runs]
        return propose_runs(f"keep the drag in {unit}", file._replace(header=header), runs, ())

    return edit
