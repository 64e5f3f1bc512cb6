"""Every declared column, for the lists of symbols in the help and the manual."""

from bazin.output.columns import Quantity
from bazin.output.quantities import of_estimate, of_model, of_ship

_DECLARED = [value for module in (of_model, of_ship) for value in vars(module).values()]
RESULT_COLUMNS = tuple(dict.fromkeys(value.column for value in _DECLARED if isinstance(value, Quantity)))
ESTIMATE_COLUMNS = tuple(quantity.column for quantity in of_estimate.PARTS)
