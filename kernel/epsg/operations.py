"""Writes the table of EPSG's datum shifts that the kernel ships, from PROJ's copy of the EPSG dataset.

Usage: python3 kernel/epsg/operations.py PATH/TO/proj.db

Rotations become arc seconds in the position vector convention. Operations.java reads the result.
"""

import math
import sqlite3
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from generate import Dataset, Row, text, write

OUTPUT = Path(__file__).resolve().parents[1] / "src/main/resources/io/zoneshift/via"

TABLES = ["helmert_transformation", "grid_transformation", "other_transformation", "concatenated_operation"]
POSITION_VECTOR = {1031, 1033, 1061, 1063, 9603, 9606}
COORDINATE_FRAME = {1032, 1034, 9607, 9636}
LONGITUDE_ROTATION = 9601
NTV2 = 9615
OFFSETS = 9619


class NotServed(Exception):
    """Says what the operation is."""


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

    def datums(self, operation: sqlite3.Row) -> tuple[int, int]:
        source, target = (
            self.dataset.row("geodetic_crs", operation[f"{end}_crs_code"]) for end in ("source", "target")
        )
        if source is None or target is None:
            raise NotServed("an operation on heights or plane coordinates")
        return source["datum_code"], target["datum_code"]

    def meridian(self, datum: int) -> Fraction:
        row = self.dataset.row("prime_meridian", self.dataset.row("geodetic_datum", datum)["prime_meridian_code"])
        return self.dataset.measure(row["longitude"], row["uom_code"])

    def helmert(self, row: sqlite3.Row, sign: int) -> str:
        def values(names: str, unit: str) -> list[float]:
            code = row[f"{unit}_uom_code"]
            return [0.0 if code is None else float(self.dataset.measure(row[name], code)) for name in names.split()]

        moves = values("tx ty tz", "translation")
        turns = [sign * turn for turn in values("rx ry rz", "rotation")]
        (scale,) = values("scale_difference", "scale_difference")
        # Molodensky-Badekas turns about a pivot, which is the same as another translation.
        pivot, angles = values("px py pz", "pivot"), [math.radians(turn) for turn in turns]
        for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
            moves[i] -= scale * pivot[i] + (1 + scale) * (angles[j] * pivot[k] - angles[k] * pivot[j])
        numbers = [*moves, *(3600 * turn for turn in turns), 1e6 * scale]
        return "helmert|" + ",".join(text(round(number, 10) + 0.0) for number in numbers)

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
        source, target = self.datums(row)
        if table == "concatenated_operation":
            return self.chain(code, source, target)
        method = row["method_code"]
        if method in POSITION_VECTOR | COORDINATE_FRAME:
            return [Step(source, target, self.helmert(row, 1 if method in POSITION_VECTOR else -1))]
        if method in (LONGITUDE_ROTATION, OFFSETS):
            return [Step(source, target, self.offset(row, source, target))]
        if method == NTV2:
            return [Step(source, target, f"ntv2|{row['grid_name']}")]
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
            datums = (0, 0)
            try:
                datums = self.datums(row)
                accuracy = "" if row["accuracy"] is None else row["accuracy"]
                area = [self.dataset.area(table, code), self.area_name(table, code)]
                rest: Row = ["", accuracy, *area, *map(str, self.steps(code))]
            except NotServed as reason:
                rest = [str(reason)]
            yield [code, row["name"], int(row["deprecated"]), *datums, *rest]

    def kin(self) -> Iterator[Row]:
        """A datum and its twin that counts from another meridian."""
        pairs: set[tuple[int, int]] = set()
        for code, (table, row) in self.by_code.items():
            if table == "other_transformation" and row["method_code"] == LONGITUDE_ROTATION and not row["deprecated"]:
                pairs |= {(step.source, step.target) for step in self.steps(code) if step.shift == "offset|0,0"}
        return (list(pair) for pair in sorted(pairs))


def main(arguments: list[str]) -> None:
    if len(arguments) != 1 or not Path(arguments[0]).is_file():
        sys.exit(__doc__)
    dataset = Dataset(Path(arguments[0]))
    operations = Operations(dataset)
    columns = "code, name, deprecated, two datums, what it is if not served, accuracy, area, its name, steps..."
    write(dataset, OUTPUT / "epsg-operations.tsv", columns, operations.rows())
    write(dataset, OUTPUT / "epsg-kin.tsv", "two datums that an operation may take for one another", operations.kin())


if __name__ == "__main__":
    main(sys.argv[1:])
