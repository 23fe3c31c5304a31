"""Writes the table of EPSG's datum shifts that the kernel ships, from PROJ's copy of the EPSG dataset.

Usage: python3 kernel/epsg/operations.py PATH/TO/proj.db

Rotations become arc seconds in the position vector convention, rates count by the year, and offsets of heights
are metres upward. Operation.java reads the result.
"""

import math
import sqlite3
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from generate import Dataset, Row, text, write

OUTPUT = Path(__file__).resolve().parents[1] / "src/main/resources/io/zoneshift/via"

TABLES = ["helmert_transformation", "grid_transformation", "other_transformation", "concatenated_operation"]
POSITION_VECTOR = {1031, 1033, 1053, 1061, 1063, 1065, 9603, 9606}
COORDINATE_FRAME = {1032, 1034, 1056, 1066, 9607, 9636}
LONGITUDE_ROTATION = 9601
OFFSETS = 9619
VERTICAL_OFFSET = 9616
OFFSET_AND_SLOPE = 1046
# Methods whose own files are in a format that we read. Any other needs PROJ's copy of its grid.
READABLE = {1084, 1088, 1121, 1122, 1123, 1124, 1127, 1128, 1129, 1137, 1138, 1145, 9615, 9665}
PROJ_METHODS = {"hgridshift", "geoid_like", "vgridshift", "tinshift"}
TRIANGULATIONS = {1137, 1138, 1145}
# Canada's grids between two vertical datums hold differences of geoids, which are subtracted.
GEOID_DIFFERENCES = {1112, 1126}
# The unit that each of EPSG's rates adds in a year.
YEARLY_UNITS = {1027: 1025, 1030: 1028, 1032: 1031, 1034: 1033, 1041: 9202, 1042: 9001, 1043: 9104}
ELLIPSOIDAL = -1
# By the start of PROJ's name for a grid.
PUBLISHERS = {
    "ar_ign": "IGN (Argentina)",
    "at_bev": "BEV (Austria)",
    "au_ga": "Geoscience Australia",
    "au_icsm": "ICSM (Australia)",
    "be_ign": "IGN (Belgium)",
    "br_ibge": "IBGE (Brazil)",
    "ca_nrc": "Natural Resources Canada",
    "ca_que": "MERN (Québec)",
    "ch_swisstopo": "swisstopo (Switzerland)",
    "co_igac": "IGAC (Colombia)",
    "cz_cuzk": "ČÚZK (Czechia)",
    "de_adv": "AdV (Germany)",
    "de_bkg": "BKG (Germany)",
    "de_geosn": "GeoSN (Saxony)",
    "de_hvbg": "HVBG (Hesse)",
    "de_lgl": "LGL (Baden-Württemberg)",
    "de_lgvl": "LVGL (Saarland)",
    "de_tlbg": "TLBG (Thuringia)",
    "dk_kds": "KDS (Denmark)",
    "dk_sdfe": "SDFE (Denmark)",
    "dk_sdfi": "SDFI (Denmark)",
    "es_cat": "ICGC (Catalonia)",
    "es_ign": "IGN (Spain)",
    "fi_nls": "the National Land Survey of Finland (NLS)",
    "fr_ign": "IGN (France)",
    "hu_bme": "BME (Hungary)",
    "is_lmi": "the National Land Survey of Iceland",
    "jp_gsi": "GSI (Japan)",
    "lv_lgia": "LGIA (Latvia)",
    "mx_inegi": "INEGI (Mexico)",
    "nc_dittt": "DITTT (New Caledonia)",
    "nl_nsgi": "NSGI (Netherlands)",
    "no_kv": "Kartverket (Norway)",
    "nz_linz": "LINZ (New Zealand)",
    "pl_gugik": "GUGiK (Poland)",
    "pt_dgt": "DGT (Portugal)",
    "se_lantmateriet": "Lantmäteriet (Sweden)",
    "si_gurs": "GURS (Slovenia)",
    "sk_gku": "GKÚ (Slovakia)",
    "uk_os": "Ordnance Survey (United Kingdom)",
    "us_nga": "NGA (United States)",
    "us_noaa": "NOAA (United States)",
    "za_cdngi": "CD:NGI (South Africa)",
}


class NotServed(Exception):
    """Says what the operation is."""


class Ends(NamedTuple):
    """The geodetic datums, or 0 for any; and the vertical systems, ELLIPSOIDAL, or 0 if heights are not the subject."""

    source: int = 0
    target: int = 0
    source_heights: int = 0
    target_heights: int = 0


@dataclass(frozen=True)
class Step:
    source: int
    target: int
    shift: str
    inverted: bool = False

    def starting_at(self, datum: int) -> "Step":
        if self.source == datum:
            return self
        if self.target != datum:
            raise NotServed("a chain of operations with a gap")
        return Step(self.target, self.source, self.shift, inverted=True)

    def __str__(self) -> str:
        return f"{self.source}|{self.target}|{'inverse' if self.inverted else 'forward'}|{self.shift}"


class Operations:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.by_code = {row["code"]: (table, row) for table in TABLES for row in dataset.rows(table)}

    def end(self, code: int | None) -> tuple[int, int]:
        """The geodetic datum of a CRS and the code of its vertical part, each 0 if it has none."""
        if code is None:
            return 0, 0
        if compound := self.dataset.row("compound_crs", code):
            return self.end(compound["horiz_crs_code"])[0], compound["vertical_crs_code"]
        if projected := self.dataset.row("projected_crs", code):
            return self.end(projected["geodetic_crs_code"])
        if geodetic := self.dataset.row("geodetic_crs", code):
            return geodetic["datum_code"], 0
        if self.dataset.row("vertical_crs", code):
            return 0, code
        raise NotServed("an operation on an engineering CRS")

    def ends(self, table: str, operation: sqlite3.Row) -> Ends:
        source, source_heights = self.end(operation["source_crs_code"])
        target, target_heights = self.end(operation["target_crs_code"])
        if not (source_heights or target_heights):
            return Ends(source, target)
        if source and target and source != target:
            raise NotServed("an operation on positions and heights at once")
        grid_datum = self.end(operation["interpolation_crs_code"])[0] if table == "grid_transformation" else 0
        datum = source or target or grid_datum
        return Ends(datum, datum, source_heights or ELLIPSOIDAL, target_heights or ELLIPSOIDAL)

    def meridian(self, datum: int) -> Fraction:
        row = self.dataset.row("prime_meridian", self.dataset.row("geodetic_datum", datum)["prime_meridian_code"])
        return self.dataset.measure(row["longitude"], row["uom_code"])

    def helmert(self, row: sqlite3.Row, sign: int) -> str:
        numbers = self.helmert_parameters(row, sign, "")
        if row["rate_tx"] is not None:
            return "helmert|" + listed([*numbers, *self.helmert_parameters(row, sign, "rate_"), row["epoch"]])
        return "helmert|" + listed(numbers) + ("" if row["epoch"] is None else f"|{text(row['epoch'])}")

    def helmert_parameters(self, row: sqlite3.Row, sign: int, prefix: str) -> list[float]:
        def values(names: str, unit: str) -> list[float]:
            code = row[f"{unit}_uom_code"]
            code = YEARLY_UNITS.get(code, code)
            return [0.0 if code is None else float(self.dataset.measure(row[name], code)) for name in names.split()]

        moves = values(f"{prefix}tx {prefix}ty {prefix}tz", f"{prefix}translation")
        turns = [sign * turn for turn in values(f"{prefix}rx {prefix}ry {prefix}rz", f"{prefix}rotation")]
        (scale,) = values(f"{prefix}scale_difference", f"{prefix}scale_difference")
        # Molodensky-Badekas turns about a pivot, which is the same as another translation.
        pivot, angles = values("px py pz", "pivot"), [math.radians(turn) for turn in turns]
        for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
            moves[i] -= scale * pivot[i] + (1 + scale) * (angles[j] * pivot[k] - angles[k] * pivot[j])
        return [*moves, *(3600 * turn for turn in turns), 1e6 * scale]

    def height(self, row: sqlite3.Row, target: int) -> str:
        def value(number: int) -> float:
            return float(self.dataset.measure(row[f"param{number}_value"], row[f"param{number}_uom_code"]))

        if row["method_code"] == VERTICAL_OFFSET:
            return "height|" + listed(
                [self.dataset.upward(self.dataset.row("vertical_crs", target)) * value(1), 0, 0, 0, 0]
            )
        return "height|" + listed([value(3), value(2), value(1), 3600 * value(5), 3600 * value(4)])

    def grid(self, row: sqlite3.Row, ends: Ends) -> str:
        """How the grid is used, its publisher, and the names of its file, with PROJ's first."""
        query = "SELECT * FROM grid_alternatives WHERE original_grid_name = ? AND proj_grid_name != ''"
        copy = self.dataset.db.execute(query, (row["grid_name"],)).fetchone()
        copied = copy is not None and copy["proj_method"] in PROJ_METHODS
        method = row["method_code"]
        if not copied and method not in READABLE:
            raise NotServed(f"a shift by {row['method_name']}")
        publisher = (row["operation_version"] or "").split("-")[0]
        names = [row["grid_name"]]
        if copied:
            publisher = PUBLISHERS["_".join(copy["proj_grid_name"].split("_")[:2])]
            # A leading minus marks a copy that runs the other way. VERTCON's old copies are in millimetres.
            way = "-" if copy["inverse_direction"] else ""
            old = copy["old_proj_grid_name"] if copy["proj_method"] != "vgridshift" else None
            names = [way + copy["proj_grid_name"], *names, *([way + old] if old else [])]
        if method in TRIANGULATIONS or not ends.source_heights:
            use = "tin" if method in TRIANGULATIONS else "grid"
        else:
            use = "subtract" if ends.source_heights == ELLIPSOIDAL or method in GEOID_DIFFERENCES else "add"
        return "|".join([use, publisher, *dict.fromkeys(names)])

    def offset(self, row: sqlite3.Row, source: int, target: int) -> str:
        first = self.dataset.measure(row["param1_value"], row["param1_uom_code"])
        if row["method_code"] == OFFSETS:
            lon, lat = self.dataset.measure(row["param2_value"], row["param2_uom_code"]), first
        else:
            lon, lat = first, Fraction(0)
        lon += self.meridian(target) - self.meridian(source)
        return f"offset|{text(round(float(lon), 14) + 0.0)},{text(round(float(lat), 14) + 0.0)}"

    def steps(self, code: int) -> list[Step]:
        if code not in self.by_code:
            raise NotServed("a chain of operations that includes a conversion")
        table, row = self.by_code[code]
        ends = self.ends(table, row)
        source, target = ends.source, ends.target
        if table == "concatenated_operation":
            if ends.source_heights:
                raise NotServed("a chain of operations on heights")
            return self.chain(code, source, target)
        method = row["method_code"]
        if table == "grid_transformation":
            return [Step(source, target, self.grid(row, ends))]
        if method in (VERTICAL_OFFSET, OFFSET_AND_SLOPE):
            return [Step(source, target, self.height(row, ends.target_heights))]
        if method in POSITION_VECTOR | COORDINATE_FRAME and not ends.source_heights:
            return [Step(source, target, self.helmert(row, 1 if method in POSITION_VECTOR else -1))]
        if method in (LONGITUDE_ROTATION, OFFSETS):
            return [Step(source, target, self.offset(row, source, target))]
        raise NotServed(f"a shift by {row['method_name']}")

    def chain(self, code: int, source: int, target: int) -> list[Step]:
        query = """SELECT step_code FROM concatenated_operation_step
                   WHERE operation_auth_name = 'EPSG' AND operation_code = ? ORDER BY step_number"""
        steps: list[Step] = []
        for (part,) in self.dataset.db.execute(query, (code,)).fetchall():
            (step,) = self.steps(part)
            steps.append(step.starting_at(steps[-1].target if steps else source))
        if steps[-1].target != target:
            raise NotServed("a chain of operations with a gap")
        return steps

    def area_name(self, table: str, code: int) -> str:
        query = """SELECT DISTINCT extent.name FROM usage
                   JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
                   WHERE object_table_name = ? AND object_auth_name = 'EPSG' AND object_code = ? ORDER BY 1"""
        return "; ".join(name for (name,) in self.dataset.db.execute(query, (table, code)))

    def rows(self) -> Iterator[Row]:
        for code, (table, row) in sorted(self.by_code.items()):
            ends = Ends()
            try:
                ends = self.ends(table, row)
                accuracy = "" if row["accuracy"] is None else row["accuracy"]
                area = [self.dataset.area(table, code), self.area_name(table, code)]
                rest: Row = ["", accuracy, *area, *map(str, self.steps(code))]
            except NotServed as reason:
                rest = [str(reason)]
            yield [code, row["name"], int(row["deprecated"]), *ends, *rest]

    def kin(self) -> Iterator[Row]:
        """A datum and its twin that counts from another meridian."""
        pairs: set[tuple[int, int]] = set()
        for code, (table, row) in self.by_code.items():
            if table == "other_transformation" and row["method_code"] == LONGITUDE_ROTATION and not row["deprecated"]:
                pairs |= {(step.source, step.target) for step in self.steps(code) if step.shift == "offset|0,0"}
        return (list(pair) for pair in sorted(pairs))


def listed(numbers: list[float]) -> str:
    return ",".join(text(round(number, 10) + 0.0) for number in numbers)


def main(arguments: list[str]) -> None:
    if len(arguments) != 1 or not Path(arguments[0]).is_file():
        sys.exit(__doc__)
    dataset = Dataset(Path(arguments[0]))
    operations = Operations(dataset)
    columns = (
        "code, name, deprecated, two datums, two vertical systems (-1 if ellipsoidal), what it is if not served, "
        "accuracy, area, its name, steps..."
    )
    write(dataset, OUTPUT / "epsg-operations.tsv", columns, operations.rows())
    write(dataset, OUTPUT / "epsg-kin.tsv", "two datums that an operation may take for one another", operations.kin())


if __name__ == "__main__":
    main(sys.argv[1:])
