"""Holding the Panamax example against Tables 2 and 3 as Obreja, Domnisoru and Pacuraru (2006) print them."""

from decimal import Decimal
from typing import NamedTuple

from bazin.output.results import MODEL_PART, SHIP_PART, result_table
from bazin.project.analysis import analyse
from bazin.project.examples import example_path
from bazin.project.project import read_project

# The calculated cells. The scan cuts Rn_m of run 1 off at E+0; its exponent is restored here.
_PRINTED_MODEL = """Fn Rn_m R_Tm_N C_Tm C_Fm C_R
        0.088 8.9037E+05 1.619 0.0083352 0.0048080 0.0035272
        0.097 9.7979E+05 1.736 0.0073837 0.0047083 0.0026754
        0.106 1.0713E+06 1.864 0.0066293 0.0046181 0.0020111
        0.114 1.1470E+06 2.019 0.0062643 0.0045509 0.0017133
        0.120 1.2111E+06 2.172 0.0060450 0.0044985 0.0015465
        0.130 1.3052E+06 2.376 0.0056940 0.0044277 0.0012662
        0.139 1.3979E+06 2.644 0.0055232 0.0043643 0.0011589
        0.146 1.4678E+06 2.882 0.0054616 0.0043200 0.0011415
        0.152 1.5307E+06 3.149 0.0054868 0.0042825 0.0012043
        0.157 1.5837E+06 3.439 0.0055981 0.0042524 0.0013457
        0.165 1.6650E+06 3.798 0.0055935 0.0042087 0.0013848
        0.174 1.7482E+06 4.098 0.0054732 0.0041668 0.0013065
        0.183 1.8448E+06 4.413 0.0052929 0.0041213 0.0011716"""
_PRINTED_SHIP = """v_s_kn Rn_s C_Fs C_Ts R_Ts_kN P_E_kW
        7.99 7.6489E+8 0.0015828 0.0052100 531.664 2187.5
        8.80 8.4171E+8 0.0015639 0.0043393 536.218 2427.8
        9.62 9.2036E+8 0.0015465 0.0036576 540.401 2675.3
        10.30 9.8538E+8 0.0015334 0.0033467 566.795 3004.2
        10.88 1.0404E+9 0.0015231 0.0031696 598.435 3349.1
        11.72 1.1212E+9 0.0015091 0.0028754 630.489 3802.6
        12.56 1.2009E+9 0.0014964 0.0027553 693.061 4476.9
        13.19 1.2609E+9 0.0014875 0.0027291 756.789 5132.9
        13.75 1.3149E+9 0.0014799 0.0027842 839.689 5939.2
        14.23 1.3605E+9 0.0014738 0.0029195 942.561 6897.9
        14.96 1.4303E+9 0.0014648 0.0029497 1052.571 8098.3
        15.70 1.5018E+9 0.0014562 0.0028627 1126.215 9098.1
        16.57 1.5848E+9 0.0014468 0.0027184 1190.873 10151.9"""
_KNOWN_DIFFERENCES = {
    (1, "v_s_kn"): "the last digit was cut off, not rounded: the paper's own Rn_s gives 7.9977",
    (8, "v_s_kn"): "a misprint: the paper's own Rn_s and P_E / R_Ts give 13.184",
    (10, "P_E_kW"): "a rounding tie: 6897.85 can round up or down",
}


class PrintedCell(NamedTuple):
    run: int
    column: str
    printed: str
    computed: float

    @property
    def _last_digits_apart(self) -> float:
        exponent = int(Decimal(self.printed).as_tuple().exponent)
        return abs(self.computed - float(self.printed)) / 10.0**exponent

    @property
    def matches(self) -> bool:
        return self._last_digits_apart <= 0.5

    @property
    def reason(self) -> str | None:
        """Why it differs, if that is known and it is within one unit of the last digit."""
        return _KNOWN_DIFFERENCES.get((self.run, self.column)) if self._last_digits_apart < 1 else None


def verify_panamax() -> list[PrintedCell]:
    analysis = analyse(read_project(example_path("panamax")))
    analysis.complete()
    cells = []
    for part, printed in ((MODEL_PART, _PRINTED_MODEL), (SHIP_PART, _PRINTED_SHIP)):
        table = result_table(analysis, "bare", part)
        keys, *rows = (line.split() for line in printed.splitlines())
        for position, key in enumerate(keys):
            computed = dict(zip(table.values("run"), table.values(key), strict=True))
            cells += [PrintedCell(run, key, row[position], computed.get(run) or 0.0) for run, row in enumerate(rows, 1)]
    return cells
