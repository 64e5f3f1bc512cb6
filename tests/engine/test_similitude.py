from pytest import approx

from bazin.engine.similitude import QUANTITIES, ship_over_model


def test_every_quantity_follows_from_froudes_law():
    scale, rho, g = 25, 1.025, 1.21
    speed, time, mass = 5 * 1.1, 5 / 1.1, rho * scale**3
    weight = mass * g
    by_hand = {
        "speed": speed,
        "length": 25,
        "area": 625,
        "volume": 15625,
        "time": time,
        "frequency": 1 / time,
        "acceleration": g,
        "mass": mass,
        "force": weight,
        "pressure": rho * g * scale,
        "torque": weight * scale,
        "power": weight * speed,
        "inertia": mass * scale**2,
    }
    assert {quantity: ship_over_model(quantity, scale, rho, g) for quantity in QUANTITIES} == approx(by_hand)


def test_water_and_gravity_are_the_same_unless_they_are_given():
    assert ship_over_model("power", 4) == approx(128)
