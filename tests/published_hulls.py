"""The ships of the estimates' worked examples, in the keys of ship.toml."""

# fmt: off
HOLTROP_1982 = {
    "length_wl_m": 205, "length_pp_m": 200, "breadth_m": 32, "draught_fore_m": 10, "volume_m3": 37500,
    "lcb_m": 97.5 - 0.0075 * 205, "bulb_area_m2": 20, "bulb_height_m": 4, "midship_coefficient": 0.98,
    "waterplane_coefficient": 0.75, "transom_area_m2": 16, "appendage_surface_m2": 50, "appendage_form_factor": 1.5,
    "stern_coefficient": 10, "propeller_diameter_m": 8, "blade_area_ratio": 0.7393,
}
HOLTROP_1984 = {
    "length_wl_m": 50, "breadth_m": 12, "draught_fore_m": 3.1, "draught_aft_m": 3.3, "volume_m3": 900,
    "appendage_surface_m2": 50, "appendage_form_factor": 3, "entrance_angle_deg": 25, "midship_coefficient": 0.78,
    "lcb_m": 22.75, "transom_area_m2": 10, "waterplane_coefficient": 0.8, "screws": 2, "propeller_diameter_m": 3.23,
    "pitch_ratio": 1.136,
}
HOLLENBACH = {
    "length_pp_m": 145, "length_wl_m": 147.7, "length_over_surface_m": 151, "breadth_m": 24, "draught_fore_m": 8.2,
    "propeller_diameter_m": 4.9, "volume_m3": 18872, "bilge_keel_surface_m2": 52, "frontal_area_m2": 383.76,
}
SABIT = {"length_wl_m": 150, "breadth_m": 21, "draught_fore_m": 8.4, "volume_m3": 18522, "lcb_m": 75.75}
HELMORE = {
    "length_wl_m": 30.5, "length_pp_m": 27.5, "breadth_m": 29 / 3.45, "draught_fore_m": 29 / 3.45 / 2.85,
    "volume_m3": 376, "midship_coefficient": 0.858736, "lcb_m": 27.5 - 29 * 0.5255, "entrance_angle_deg": 23,
    "wetted_surface_m2": 284,
}
# Savitsky's own boat of 60,000 lbf in water of 1.94 slug/ft3, where g is 32.2 ft/s2. Its speed is 67.5 ft/s.
SAVITSKY = {
    "volume_m3": 60000 / (1.94 * 32.2) * 0.3048**3, "chine_beam_m": 14 * 0.3048, "deadrise_deg": 10,
    "lcg_m": 29 * 0.3048,
}
SAVITSKY_GENERAL = SAVITSKY | {"vcg_m": 2 * 0.3048, "shaft_angle_deg": 4, "thrust_offset_m": 0.5 * 0.3048}
# fmt: on


def textbook_ship(length_m, breadth_m, draught_m, block, lcb_percent, **more):
    """As Molland, Turnock and Hudson (2011) give theirs: one length, and LCB in per cent forward of midships."""
    ship = {"length_wl_m": length_m, "breadth_m": breadth_m, "draught_fore_m": draught_m, "block_coefficient": block}
    return ship | {"lcb_m": length_m * (0.5 + lcb_percent / 100)} | more


# The examples of chapter 17 of their Ship Resistance and Propulsion, by number.
# fmt: off
MOLLAND = {
    4: textbook_ship(140, 21.5, 8.5, 0.70, 0.25, midship_coefficient=0.70 / 0.722, waterplane_coefficient=0.80,
                     wetted_surface_m2=4130, propeller_diameter_m=5),
    5: textbook_ship(175, 32.2, 11, 0.80, 2, midship_coefficient=0.80 / 0.82, waterplane_coefficient=0.88,
                     wetted_surface_m2=7781, propeller_diameter_m=7.2),
    6: textbook_ship(320, 43, 13, 0.65, -1.5, midship_coefficient=0.65 / 0.663, waterplane_coefficient=0.75,
                     wetted_surface_m2=16016, propeller_diameter_m=8.8),
    7: textbook_ship(135, 21, 6.4, 0.62, -1.75, midship_coefficient=0.93, waterplane_coefficient=0.72,
                     wetted_surface_m2=3170.8, propeller_diameter_m=4.5, screws=2),
    11: textbook_ship(130, 16, 4.7, 0.39, -6, midship_coefficient=0.39 / 0.53, wetted_surface_m2=1799),
    13: textbook_ship(36, 13.6, 6.1, 0.58, -2, midship_coefficient=0.83, entrance_angle_deg=18, wetted_surface_m2=699),
}
