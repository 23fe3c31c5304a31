"""Writes the EPSG tables that the kernel ships, from PROJ's copy of the EPSG dataset.

Usage: python3 kernel/epsg/generate.py PATH/TO/proj.db

Angles become degrees and lengths metres, except a false origin, which stays in the unit of
its CRS so that it is exact. EpsgTable.java reads the result.
"""

import math
import os
import re
import sqlite3
import sys
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

OUTPUT = Path(__file__).resolve().parents[1] / "src/main/resources/io/zoneshift/crs"
METHOD_LIST = Path(__file__).resolve().parents[1] / "src/main/java/io/zoneshift/conversion/ProjectionMethod.java"

# Each entry of that enum begins with its EPSG code.
METHODS = {int(code) for code in re.findall(r"^  [A-Z\d_]+\(\s*(\d+),", METHOD_LIST.read_text("utf-8"), re.MULTILINE)}
FALSE_COORDINATES = {8806, 8807, 8816, 8817, 8826, 8827}
REFUSED = {3752: "a Mercator projection with its origin off the equator"}
REFUSED |= dict.fromkeys([3973, 3974, 9311], "a spherical method on an ellipsoid, which programs read differently")
# GR96's systems moved to an ensemble, and left the name that older files have with a datum that nothing uses.
ABANDONED_DATUM = 6747
FORMER_NAMES = {1421: ["Greenland 1996"]}
KINDS = {"geographic 2D": "lonlat", "geographic 3D": "lonlat-3d", "geocentric": "geocentric"}
SEXAGESIMAL_DMS = 9110
# proj.db rounds its factors to 15 digits; these are the definitions.
EXACT_FACTORS = {
    9003: Fraction(1200, 3937),
    9102: Fraction(1),
    9105: Fraction(9, 10),
    9108: Fraction(1),
    9122: Fraction(1),
}

Field = str | int | float
Row = list[Field]


class Dataset:
    def __init__(self, path: Path) -> None:
        self.db = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)
        self.db.row_factory = sqlite3.Row

    def rows(self, table: str) -> list[sqlite3.Row]:
        query = f"SELECT * FROM {table} WHERE auth_name = 'EPSG' ORDER BY code"
        return self.db.execute(query).fetchall()

    def row(self, table: str, code: int) -> sqlite3.Row:
        query = f"SELECT * FROM {table} WHERE auth_name = 'EPSG' AND code = ?"
        found: sqlite3.Row = self.db.execute(query, (code,)).fetchone()
        return found

    def metadata(self, key: str) -> str:
        return str(self.db.execute("SELECT value FROM metadata WHERE key = ?", (key,)).fetchone()[0])

    def factor(self, unit: int) -> Fraction:
        """Metres or degrees in one of the unit."""
        if unit in EXACT_FACTORS:
            return EXACT_FACTORS[unit]
        row = self.row("unit_of_measure", unit)
        factor = row["conv_factor"]
        return Fraction(repr(math.degrees(factor) if row["type"] == "angle" else factor))

    def measure(self, value: float, unit: int) -> Fraction:
        if unit != SEXAGESIMAL_DMS:
            return Fraction(repr(value)) * self.factor(unit)
        degrees, rest = divmod(abs(Decimal(repr(value))), 1)
        minutes, rest = divmod(rest * 100, 1)
        size = Fraction(degrees) + Fraction(minutes) / 60 + Fraction(rest) / 36
        return -size if value < 0 else size

    def axes(self, crs: sqlite3.Row) -> list[sqlite3.Row]:
        query = """SELECT * FROM axis WHERE coordinate_system_auth_name = 'EPSG'
                   AND coordinate_system_code = ? ORDER BY coordinate_system_order"""
        return self.db.execute(query, (crs["coordinate_system_code"],)).fetchall()

    def unit(self, crs: sqlite3.Row) -> Fraction:
        return self.factor(self.axes(crs)[0]["uom_code"])

    def upward(self, vertical_crs: sqlite3.Row) -> int:
        """1 for heights, and -1 for depths."""
        return -1 if self.axes(vertical_crs)[0]["orientation"] == "down" else 1

    def aliases(self, table: str, code: int) -> list[str]:
        query = """SELECT DISTINCT alt_name FROM alias_name
                   WHERE table_name = ? AND auth_name = 'EPSG' AND code = ? ORDER BY 1"""
        return [row[0] for row in self.db.execute(query, (table, code))]

    def area(self, table: str, code: int) -> str:
        query = """SELECT DISTINCT west_lon, south_lat, east_lon, north_lat FROM usage
                   JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
                   WHERE object_table_name = ? AND object_auth_name = 'EPSG' AND object_code = ?
                   AND south_lat IS NOT NULL ORDER BY 1, 2, 3, 4"""
        boxes = self.db.execute(query, (table, code))
        return ";".join(",".join(text(bound) for bound in box) for box in boxes)


def datums(dataset: Dataset) -> Iterator[Row]:
    query = "SELECT member_code, ensemble_code FROM geodetic_datum_ensemble_member WHERE member_auth_name = 'EPSG'"
    ensembles = {member: ensemble for member, ensemble in dataset.db.execute(query)}
    listed = [datum for datum in dataset.rows("geodetic_datum") if datum["code"] != ABANDONED_DATUM]
    by_name = {datum["name"]: datum["code"] for datum in listed}
    for datum in listed:
        ellipsoid = dataset.row("ellipsoid", datum["ellipsoid_code"])
        meridian = dataset.row("prime_meridian", datum["prime_meridian_code"])
        a = dataset.measure(ellipsoid["semi_major_axis"], ellipsoid["uom_code"])
        inverse_flattening = ellipsoid["inv_flattening"]
        if inverse_flattening is None:
            b = dataset.measure(ellipsoid["semi_minor_axis"], ellipsoid["uom_code"])
            inverse_flattening = 0.0 if a == b else float(a / (a - b))
        longitude = float(dataset.measure(meridian["longitude"], meridian["uom_code"]))
        shape: Row = [float(a), inverse_flattening, longitude, ellipsoid["name"]]
        aliases = dataset.aliases("geodetic_datum", datum["code"]) + FORMER_NAMES.get(datum["code"], [])
        # Esri gives a datum one name, whichever meridian it counts from.
        twin = datum["name"].rsplit(" (", 1)[0]
        if longitude and twin != datum["name"] and twin in by_name:
            aliases += [twin, *dataset.aliases("geodetic_datum", by_name[twin])]
        ensemble: Row = [ensembles.get(datum["code"], 0), datum["ensemble_accuracy"] or 0]
        yield [datum["code"], datum["name"], *shape, int(datum["deprecated"]), *ensemble, *dict.fromkeys(aliases)]


def identity(crs: sqlite3.Row) -> Row:
    return [crs["code"], crs["name"], int(crs["deprecated"])]


def geodetic_systems(dataset: Dataset) -> Iterator[Row]:
    for crs in dataset.rows("geodetic_crs"):
        area = dataset.area("geodetic_crs", crs["code"])
        # A latitude comes first, unless the row says otherwise.
        order = ["en"] if dataset.axes(crs)[0]["orientation"] == "east" else []
        yield [*identity(crs), KINDS[crs["type"]], crs["datum_code"], area, float(dataset.unit(crs)), *order]


def parameters(dataset: Dataset, conversion: sqlite3.Row, unit: Fraction) -> Iterator[str]:
    for i in range(1, 8):
        if (code := conversion[f"param{i}_code"]) is not None:
            value = dataset.measure(conversion[f"param{i}_value"], conversion[f"param{i}_uom_code"])
            yield f"{code}={text(float(value / unit if code in FALSE_COORDINATES else value))}"


def projected_systems(dataset: Dataset) -> Iterator[Row]:
    for crs in dataset.rows("projected_crs"):
        conversion = dataset.row("conversion", crs["conversion_code"])
        method = conversion["method_code"]
        if method not in METHODS or crs["code"] in REFUSED:
            yield [*identity(crs), "other", REFUSED.get(crs["code"], f"a projection by {conversion['method_name']}")]
            continue
        unit = dataset.unit(crs)
        # About a pole, an axis that runs "South along 90°E" is an ordinary easting or northing.
        orientations = {axis["orientation"] for axis in dataset.axes(crs)}
        directions = ("w" if "west" in orientations else "e") + ("s" if "south" in orientations else "n")
        if dataset.axes(crs)[0]["name"].lower() in ("northing", "southing"):
            directions = directions[::-1]
        datum = dataset.row("geodetic_crs", crs["geodetic_crs_code"])["datum_code"]
        plane: Row = [float(unit), directions, method, *parameters(dataset, conversion, unit)]
        yield [*identity(crs), "projected", datum, dataset.area("projected_crs", crs["code"]), *plane]


def vertical_datums(dataset: Dataset) -> Iterator[Row]:
    query = "SELECT member_code, ensemble_code FROM vertical_datum_ensemble_member WHERE member_auth_name = 'EPSG'"
    ensembles = {member: ensemble for member, ensemble in dataset.db.execute(query)}
    for datum in dataset.rows("vertical_datum"):
        code = datum["code"]
        yield [code, datum["name"], ensembles.get(code, 0), *dataset.aliases("vertical_datum", code)]


def other_systems(dataset: Dataset, served: set[Field]) -> Iterator[Row]:
    for crs in dataset.rows("vertical_crs"):
        yield [*identity(crs), "vertical", crs["datum_code"], "", float(dataset.unit(crs) * dataset.upward(crs))]
    for crs in dataset.rows("compound_crs"):
        parts: Row = [crs["horiz_crs_code"], crs["vertical_crs_code"]]
        unserved: Row = ["other", "a compound CRS on a rare projection"]
        yield [*identity(crs), *(["compound", *parts] if parts[0] in served else unserved)]
    for crs in dataset.rows("engineering_crs"):
        yield [*identity(crs), "other", "an engineering CRS"]


def esri_names(dataset: Dataset) -> Iterator[Row]:
    query = "SELECT table_name, code, alt_name FROM alias_name WHERE source = 'ESRI' AND auth_name = 'EPSG'"
    names = {(table, code): name for table, code, name in reversed(dataset.db.execute(query).fetchall())}
    systems = {code: name for (table, code), name in names.items() if re.fullmatch("(?!compound).*_crs", table)}
    of_datums = {code: [name] for (table, code), name in names.items() if table == "vertical_datum"}
    geodetic = dataset.rows("geodetic_datum")
    for datum in geodetic:
        # Esri gives a datum one name, whichever meridian it counts from.
        meridian = dataset.row("prime_meridian", datum["prime_meridian_code"])
        twins = [row for row in geodetic if f"{row['name']} ({meridian['name']})" == datum["name"]]
        known = [names.get(("geodetic_datum", row["code"])) for row in (datum, *twins)]
        ellipsoid = names.get(("ellipsoid", datum["ellipsoid_code"]), "")
        of_datums[datum["code"]] = [next(filter(None, known), ""), ellipsoid, meridian["name"]]
    # Every version of ArcGIS knows the former name.
    of_datums |= dict.fromkeys(FORMER_NAMES, of_datums[ABANDONED_DATUM])
    for code in systems.keys() | of_datums.keys():
        yield [code, systems.get(code, ""), *of_datums.get(code, [""])]


def text(field: Field) -> str:
    return repr(field).removesuffix(".0") if isinstance(field, float) else str(field)


def write(dataset: Dataset, path: Path, columns: str, rows: Iterable[Row]) -> None:
    version = f"{dataset.metadata('EPSG.VERSION')} ({dataset.metadata('EPSG.DATE')})"
    terms = os.path.relpath(OUTPUT / "EPSG-TERMS-OF-USE.txt", path.parent)
    lines = [
        f"# {version}",
        f"# From the EPSG Dataset, owned by IOGP; see {terms}. Written by kernel/epsg/{Path(sys.argv[0]).name}.",
        f"# {columns}",
        *("\t".join(map(text, row)) for row in sorted(rows, key=lambda row: int(row[0]))),
    ]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main(arguments: list[str]) -> None:
    if len(arguments) != 1 or not Path(arguments[0]).is_file():
        sys.exit(__doc__)
    dataset = Dataset(Path(arguments[0]))
    write(
        dataset,
        OUTPUT / "epsg-datums.tsv",
        "code, name, a, 1/f (0 for a sphere), prime meridian, ellipsoid, deprecated, "
        "its ensemble, its accuracy as an ensemble, aliases...",
        datums(dataset),
    )
    write(
        dataset, OUTPUT / "epsg-vertical-datums.tsv", "code, name, its ensemble, aliases...", vertical_datums(dataset)
    )
    write(
        dataset,
        OUTPUT / "esri-names.tsv",
        "code; Esri's name for the system of that code; for the datum of that code, its ellipsoid and its meridian. "
        "The names are from Esri's Projection Engine data, under the Apache License 2.0",
        esri_names(dataset),
    )
    horizontal = [*geodetic_systems(dataset), *projected_systems(dataset)]
    write(
        dataset,
        OUTPUT / "epsg-crs.tsv",
        "code, name, deprecated, kind, datum, area (W,S,E,N;...), unit, directions, method, parameter=value...; "
        "a compound CRS has its two parts after its kind, and a depth a negative unit",
        [*horizontal, *other_systems(dataset, {row[0] for row in horizontal if row[3] != "other"})],
    )


if __name__ == "__main__":
    main(sys.argv[1:])
