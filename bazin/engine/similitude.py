"""Froude's similitude: the ship's value of a quantity over the model's."""

# The powers of mass, length and time in each quantity, and its SI unit.
QUANTITIES = {
    "speed": ((0, 1, -1), "m/s"),
    "length": ((0, 1, 0), "m"),
    "area": ((0, 2, 0), "m2"),
    "volume": ((0, 3, 0), "m3"),
    "time": ((0, 0, 1), "s"),
    "frequency": ((0, 0, -1), "Hz"),
    "acceleration": ((0, 1, -2), "m/s2"),
    "mass": ((1, 0, 0), "kg"),
    "force": ((1, 1, -2), "N"),
    "pressure": ((1, -1, -2), "Pa"),
    "torque": ((1, 2, -2), "N m"),
    "power": ((1, 2, -3), "W"),
    "inertia": ((1, 2, 0), "kg m2"),
}


def ship_over_model(quantity: str, scale: float, density_ratio: float = 1.0, gravity_ratio: float = 1.0) -> float:
    """At equal Fn, length goes as the scale s, time as sqrt(s / g), and mass as rho s^3.

    The ratios are the ship's over the model's.
    """
    mass, length, time = QUANTITIES[quantity][0]
    return (density_ratio * scale**3) ** mass * scale**length * (scale / gravity_ratio) ** (time / 2)
