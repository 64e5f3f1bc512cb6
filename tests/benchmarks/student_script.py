"""The baseline: what a student would write to get the Panamax tables and the five plots."""

import sys
import tomllib
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

project, out = Path(sys.argv[1]), Path(sys.argv[2])
out.mkdir(exist_ok=True)
ship, tank, sea, settings = (
    tomllib.loads((project / f"{name}.toml").read_text("utf-8")) for name in ("ship", "tank", "sea", "extrapolation")
)
runs = pd.read_csv(project / "bare_runs.csv")
scale, g, length, surface = settings["scale"], tank["gravity_m_s2"], ship["length_wl_m"], ship["wetted_surface_m2"]

particulars = pd.DataFrame({"ship": ship})
particulars["model"] = [
    value / scale ** {"m": 1, "m2": 2, "m3": 3}.get(key.split("_")[-1], 0) for key, value in ship.items()
]
particulars.to_csv(out / "model.csv")

model = pd.DataFrame({"v_m": runs.speed_m_s, "R_Tm": runs.drag_kgf * g})
model["Fn"] = model.v_m / np.sqrt(g * length / scale)
model["Rn_m"] = model.v_m * length / scale / tank["viscosity_m2_s"]
model["C_Tm"] = model.R_Tm / (0.5 * tank["density_kg_m3"] * model.v_m**2 * surface / scale**2)
model["C_Fm"] = 0.075 / (np.log10(model.Rn_m) - 2) ** 2
model["C_R"] = model.C_Tm - model.C_Fm


def extrapolate(speed, c_r):
    table = pd.DataFrame({"v_s": speed * 3600 / 1852, "Rn_s": speed * length / sea["viscosity_m2_s"], "C_R": c_r})
    table["C_Fs"] = 0.075 / (np.log10(table.Rn_s) - 2) ** 2
    table["C_Ts"] = table.C_Fs + table.C_R + settings["correlation_allowance"]
    table["R_Ts"] = table.C_Ts * 0.5 * sea["density_kg_m3"] * speed**2 * surface / 1000
    table["P_E"] = table.R_Ts * speed
    return table


full = extrapolate(model.v_m * np.sqrt(scale), model.C_R)
knots = np.arange(8, 17)
even = extrapolate(knots * 1852 / 3600, np.interp(knots, full.v_s, full.C_R))
for name, table in {"model": model, "ship": full, "speeds": even}.items():
    table.to_csv(out / f"bare_{name}.csv", index=False)
    print(table.to_string())

for table, x, y in [
    (model, "v_m", "R_Tm"),
    (model, "Fn", "C_Tm"),
    (full, "v_s", "R_Ts"),
    (full, "v_s", "C_Ts"),
    (full, "v_s", "P_E"),
]:
    plt.figure(figsize=(7, 4.6))
    plt.plot(table[x], table[y], "o", label="measured")
    plt.plot(table[x], table[y], label="curve")
    plt.title(f"Panamax bulk carrier: {y}")
    plt.xlabel(x)
    plt.ylabel(y)
    plt.grid()
    plt.legend()
    plt.savefig(out / f"{y}.png", dpi=150)
    plt.close()
