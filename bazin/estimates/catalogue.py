"""The methods, by the names that the command line knows them by."""

from bazin.estimates import (
    bsra,
    fisher,
    guldhammer_harvald,
    hollenbach,
    holtrop,
    savitsky,
    series_60,
    taylor_gertler,
    van_oortmerssen,
)
from bazin.estimates.method import Method

METHODS = {
    "holtrop-1982": Method("Holtrop-Mennen 1982", "H-82", holtrop.resistance_1982),
    "holtrop-1984": Method("Holtrop 1984", "H-84", holtrop.resistance_1984),
    "hollenbach": Method("Hollenbach", "Holl.", hollenbach.resistance),
    "taylor-gertler": Method("Taylor-Gertler", "T-G", taylor_gertler.resistance),
    "fisher": Method("Fisher", "Fisher", fisher.resistance),
    "bsra": Method("BSRA", "BSRA", bsra.resistance),
    "series-60": Method("Series 60", "S-60", series_60.resistance),
    "guldhammer-harvald": Method("Guldhammer-Harvald", "G-H", guldhammer_harvald.resistance),
    "van-oortmerssen": Method("van Oortmerssen", "vOort.", van_oortmerssen.resistance),
    "savitsky": Method("Savitsky", "Sav.", savitsky.resistance, is_for_planing=True),
}
