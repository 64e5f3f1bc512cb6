"""Notes on runs that should not be trusted as they stand."""

from bazin.engine.notes import Note, note_on_runs
from bazin.engine.units import Quantities

_LOWEST_REYNOLDS = 1e6


def low_reynolds(condition: str, model: Quantities) -> list[Note]:
    slow = model["Rn_m"] < _LOWEST_REYNOLDS
    if not slow.any():
        return []
    text = (
        f"Rn_m is as low as {model['Rn_m'].min():.2E}. Below {_LOWEST_REYNOLDS:.0E} the flow may be partly laminar, "
        "so the prediction is doubtful. Rely on faster runs, or use a larger model."
    )
    return [note_on_runs("low-reynolds", condition, model["run"][slow], text)]
