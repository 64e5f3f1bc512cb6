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
