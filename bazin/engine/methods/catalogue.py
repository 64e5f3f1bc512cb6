"""The methods that a project may choose, in the order in which they are offered."""

from bazin.engine.case import Case
from bazin.engine.friction import Friction
from bazin.engine.methods.froude import FROUDE
from bazin.engine.methods.ittc1957 import ITTC_1957
from bazin.engine.methods.ittc1978 import ITTC_1978
from bazin.engine.methods.method import Method

METHODS: dict[str, Method] = {method.name: method for method in (ITTC_1957, ITTC_1978, FROUDE)}


def method_of(case: Case) -> Method:
    return METHODS[case.extrapolation.method]


def friction_of(case: Case) -> Friction:
    return method_of(case).friction(case.extrapolation)


def is_read_by(method: Method, key: str) -> bool:
    """A key that no method names as its own is read by all of them."""
    return key in method.own_keys or not any(key in other.own_keys for other in METHODS.values())
