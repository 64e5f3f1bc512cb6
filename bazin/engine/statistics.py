"""Student's t, which widens an interval that rests on few observations."""

COVERAGE = 2.0  # standard uncertainties in the half-width of a 95 % interval
TYPICAL_SCATTER = 0.005  # of a well-measured drag
_FEW_FREEDOMS = (12.706, 4.303, 3.182, 2.776, 2.571)


def student_95(freedom: int) -> float:
    """The two-sided 95 % point of Student's t: tabulated for few degrees of freedom, then by Fisher's series."""
    if freedom <= len(_FEW_FREEDOMS):
        return _FEW_FREEDOMS[freedom - 1]
    return 1.95996 + 2.37227 / freedom + 2.8225 / freedom**2 + 2.556 / freedom**3


def widening(freedom: int) -> float:
    """The factor on a standard error that rests on few observations, so that twice it still covers 95 %."""
    return max(1.0, student_95(freedom) / COVERAGE)
