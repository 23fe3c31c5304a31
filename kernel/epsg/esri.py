"""Writes the table of Esri's own codes that the kernel ships, from PROJ's copy of them.

Usage: python3 kernel/epsg/esri.py (needs pyproj)

EsriTable.java reads the result.
"""

from collections.abc import Iterator

from generate import OUTPUT, text
from pyproj import CRS
from pyproj.database import get_codes, get_database_metadata
from pyproj.enums import PJType
from reference import spelled

EARTH_RADII = range(6_350_000, 6_400_000)


def rows() -> Iterator[str]:
    kinds = [PJType.GEOGRAPHIC_2D_CRS, PJType.PROJECTED_CRS]
    for code in sorted(int(code) for kind in kinds for code in get_codes("ESRI", kind, allow_deprecated=True)):
        crs = CRS.from_authority("ESRI", code)
        wkt = spelled(crs, "WKT1_ESRI")
        if wkt and crs.ellipsoid and round(crs.ellipsoid.semi_major_metre) in EARTH_RADII:
            area = ",".join(map(text, crs.area_of_use.bounds)) if crs.area_of_use else ""
            yield f"{code}\t{area}\t{wkt}"


def main() -> None:
    lines = [
        f"# {get_database_metadata('ESRI.VERSION')} ({get_database_metadata('ESRI.DATE')})",
        "# From Esri's Projection Engine data, under the Apache License 2.0. Written by kernel/epsg/esri.py.",
        "# code, area (W,S,E,N), WKT",
        *rows(),
    ]
    (OUTPUT / "esri-crs.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
