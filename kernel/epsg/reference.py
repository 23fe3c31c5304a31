"""Writes PROJ's answers for every projected code and datum shift, and its definitions in each dialect.

Usage: python3 kernel/epsg/reference.py (needs pyproj)

Nothing here reads Zoneshift's tables.
"""

import math
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

from pyproj import CRS, Transformer, network
from pyproj.crs import CoordinateOperation
from pyproj.database import get_codes
from pyproj.enums import PJType
from pyproj.exceptions import ProjError

OUTPUT = Path(__file__).resolve().parents[2] / "testing/src/main/resources/reference"

# Shares of an area's width and height: inside, and near two corners.
PLACES = [(0.4, 0.6), (0.05, 0.1), (0.95, 0.9)]
DIALECTS = ["WKT1_GDAL", "WKT1_ESRI", "WKT2_2015", "WKT2_2019", "PROJJSON", "PROJ"]
# Beside one code of each method: our users' systems, and odd units, meridians and axes.
DEFINED = [28406, 20007, 5564, 20906, 2435, 21460, 2327, 4527, 31467, 25832, 32631, 27572, 2229, 2065, 3413, 31251]
DEFINED += [4284, 4326, 4490, 4807, 4978, 4979]

Point = tuple[float, float]


def codes(kind: PJType) -> list[int]:
    return sorted(int(code) for code in get_codes("EPSG", kind, allow_deprecated=True))


def in_axis_order(crs: CRS, point: Point) -> Point:
    """Swaps between east first and the system's own order."""
    north_first = re.match("(?i)northing|southing|.*latitude", crs.axis_info[0].name)
    return (point[1], point[0]) if north_first else point


def places(owner: CRS | CoordinateOperation, base: CRS, fallback: float = 0) -> list[Point]:
    """In the unit of a geographic system, from its prime meridian. A few deprecated codes have no area."""
    west, south, east, north = owner.area_of_use.bounds if owner.area_of_use else (fallback, 1, fallback + 1, 2)
    width = east - west if east > west else east - west + 360
    meridian = base.prime_meridian
    offset = math.degrees(meridian.longitude * meridian.unit_conversion_factor) if meridian else 0
    unit = math.degrees(base.axis_info[0].unit_conversion_factor)
    return [
        (
            round(math.remainder(west + width * x - offset, 360) / unit, 3),
            round((south + (north - south) * y) / unit, 3),
        )
        for x, y in PLACES
    ]


def projection(crs: CRS, base: CRS) -> Transformer:
    transformer = Transformer.from_crs(base, crs)
    if base.name != "Schwarzeck":
        return transformer
    # PROJ swaps in its bess_nam, which rounds EPSG's axis by 0.28 mm.
    exact = f"a={6377397.155 * 1.0000135965} rf=299.1528128"
    return Transformer.from_pipeline(transformer.definition.replace("ellps=bess_nam", exact))


def projected_points() -> Iterator[str]:
    yield "geographic,projected,lon,lat,easting,northing"
    for code in codes(PJType.PROJECTED_CRS):
        crs = CRS.from_epsg(code)
        base, conversion = crs.geodetic_crs, crs.coordinate_operation
        assert base is not None and conversion is not None
        try:
            transformer = projection(crs, base)
        except ProjError:
            continue
        for lon, lat in places(crs, base, conversion.params[1].value):
            easting, northing = in_axis_order(crs, transformer.transform(*in_axis_order(base, (lon, lat))))
            if math.isfinite(easting):
                yield f"{base.to_epsg()},{code},{lon},{lat},{easting:.7f},{northing:.7f}"


def shifted_points() -> Iterator[str]:
    yield "via,source,target,in1,in2,out1,out2"
    for code in codes(PJType.TRANSFORMATION) + codes(PJType.CONCATENATED_OPERATION):
        try:
            operation = CoordinateOperation.from_epsg(code)
        except ProjError:
            continue
        ends = [operation.to_json_dict().get(end, {}) for end in ("source_crs", "target_crs")]
        if not all(ends):
            continue
        source, target = (CRS.from_json_dict(end) for end in ends)
        if operation.grids or not all(crs.type_name == "Geographic 2D CRS" for crs in (source, target)):
            continue
        try:
            transformer = Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{code}")
        except ProjError:
            continue
        point = places(operation, source)[0]
        lon, lat = in_axis_order(target, transformer.transform(*in_axis_order(source, point)))
        yield f"{code},{ends[0]['id']['code']},{ends[1]['id']['code']},{point[0]},{point[1]},{lon:.11f},{lat:.11f}"


def spelled(crs: CRS, dialect: str) -> str:
    """On one line; empty if the dialect can't say it."""
    try:
        text = crs.to_json() if dialect == "PROJJSON" else crs.to_proj4() if dialect == "PROJ" else crs.to_wkt(dialect)
    except ProjError:
        return ""
    return " ".join((text or "").split())


def definitions() -> Iterator[str]:
    first_of_method: dict[str, int] = {}
    for code in codes(PJType.PROJECTED_CRS):
        crs = CRS.from_epsg(code)
        if crs.coordinate_operation and not crs.is_deprecated:
            first_of_method.setdefault(crs.coordinate_operation.method_code, code)
    for code in sorted({*DEFINED, *first_of_method.values()}):
        crs = CRS.from_epsg(code)
        for dialect in DIALECTS:
            if text := spelled(crs, dialect):
                yield f"{code}\t{dialect}\t{text}"


def main() -> None:
    network.set_network_enabled(False)
    warnings.simplefilter("ignore")
    tables = {"epsg-codes.csv": projected_points, "epsg-shifts.csv": shifted_points, "definitions.tsv": definitions}
    for name, lines in tables.items():
        (OUTPUT / name).write_text("\n".join(lines()) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
