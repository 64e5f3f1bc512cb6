"""Runs for the fixture `round_case`, worked out apart from the engine."""

import numpy as np


def c_f(reynolds):
    return 0.075 / (np.log10(reynolds) - 2) ** 2


def runs_with(speeds_m_s, c_r=0.001, one_plus_k=1.0):
    """Speeds and drags of a model whose C_T is (1 + k) C_F + C_R."""
    speed = np.array(speeds_m_s, dtype=float)
    return np.column_stack([speed, 2000 * speed**2 * (one_plus_k * c_f(5e6 * speed) + c_r)])


def noted(results, code):
    return [note for note in results.notes if note.code == code]
