from bazin.engine.methods.catalogue import METHODS, is_read_by
from bazin.project.schema import EXTRAPOLATION, SHIP


def test_the_keys_that_a_method_calls_its_own_are_declared():
    """A mistyped one would silence the note that another method ignores the setting."""
    for method in METHODS.values():
        assert set(method.own_keys) <= {*EXTRAPOLATION.fields, *SHIP.fields}, method.name


def test_which_methods_read_a_key():
    readers = {
        "scale": ["ittc-1957", "ittc-1978", "froude"],
        "friction_line": ["ittc-1957", "ittc-1978"],
        "correlation_allowance": ["ittc-1957"],
        "roughness_m": ["ittc-1978"],
    }
    assert {key: [name for name in METHODS if is_read_by(METHODS[name], key)] for key in readers} == readers
