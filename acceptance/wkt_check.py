"""Prints each text that PROJ does not read as the system that it was written for.

Usage: wkt_check.py FILE, whose lines hold a definition, a dialect and a text, between tabs.
"""

import math
import sys
from pathlib import Path

from pyproj import CRS, Transformer
from pyproj.exceptions import CRSError, ProjError

TOLERANCE_METRES = 1e-3
METRES_PER_RADIAN = 6.4e6
DIALECTS = {"esri": "WKT1_ESRI", "ogc": "WKT1_GDAL", "iso": "WKT2_2019"}


def horizontal(crs: CRS) -> CRS:
    part = crs.sub_crs_list[0] if crs.is_compound else crs
    return part.source_crs if part.is_bound and part.source_crs else part


def places(crs: CRS) -> list[tuple[float, float]]:
    area = crs.area_of_use
    west, south, east, north = area.bounds if area else (14, 45, 16, 47)
    width = (east - west) % 360 or 360
    return [(west + width * share, south + (north - south) * share) for share in (0.3, 0.6)]


def coordinates(crs: CRS, lon: float, lat: float) -> list[float]:
    """On the system's own ellipsoid, with no shift, east first."""
    shape = crs.ellipsoid
    assert shape
    earth = CRS(f"+proj=longlat +a={shape.semi_major_metre!r} +b={shape.semi_minor_metre!r}")
    if crs.is_geocentric:
        return list(Transformer.from_crs(earth, crs).transform(lon, lat, 0))
    point = list(Transformer.from_crs(earth, crs, always_xy=True).transform(lon, lat))
    first, second = (axis.direction for axis in crs.axis_info[:2])
    swapped = first in ("north", "south") and second == "west"
    return point[::-1] if swapped else point


def distance(meant: CRS, read: CRS) -> float:
    unit: float = meant.axis_info[0].unit_conversion_factor * (METRES_PER_RADIAN if meant.is_geographic else 1)
    return max(math.dist(coordinates(meant, *at), coordinates(read, *at)) for at in places(meant)) * unit


def heights(crs: CRS) -> list[tuple[str, float]]:
    return [(axis.direction, round(axis.unit_conversion_factor, 12)) for axis in crs.axis_info[2:]]


def shift(crs: CRS) -> list[float]:
    part = crs.sub_crs_list[0] if crs.is_compound else crs
    values = part.coordinate_operation.towgs84 if part.is_bound and part.coordinate_operation else []
    return [round(value, 8) for value in [*values, *[0.0] * 7][:7]]


def is_identified(code: str, dialect: str, read: CRS) -> bool:
    """Whether PROJ finds the code, where it does so for a text of its own in the dialect."""
    if read.to_epsg() == int(code):
        return True
    try:
        return bool(CRS(CRS.from_epsg(code).to_wkt(DIALECTS[dialect])).to_epsg() != int(code))
    except CRSError:
        return True


def fault(definition: str, dialect: str, text: str) -> str:
    meant, read = CRS(definition), CRS(text)
    if heights(meant) != heights(read):
        return f"its third axis is {heights(read)}"
    if shift(meant) != shift(read):
        return f"its shift is {shift(read)}"
    if meant.is_engineering:
        units = [[(axis.direction, axis.unit_conversion_factor) for axis in crs.axis_info] for crs in (meant, read)]
        return "" if (read.name, units[1]) == (meant.name, units[0]) else "is another plane"
    try:
        coordinates(horizontal(meant), *places(meant)[0])
    except ProjError:
        pass  # PROJ knows some methods by name only.
    else:
        metres = distance(horizontal(meant), horizontal(read))
        if not metres < TOLERANCE_METRES:
            return f"{metres} m off"
    code = definition.removeprefix("EPSG:")
    return "is not identified" if code.isdigit() and not is_identified(code, dialect, read) else ""


def main() -> None:
    for line in Path(sys.argv[1]).read_text("utf-8").splitlines():
        definition, dialect, text = line.split("\t")
        try:
            found = fault(definition, dialect, text)
        except ProjError as error:
            found = str(error)[-200:]
        if found:
            print(f"{definition} as {dialect}: {found}", flush=True)


if __name__ == "__main__":
    main()
