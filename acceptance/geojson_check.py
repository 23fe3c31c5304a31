"""Has GDAL write GeoJSON, and compares what it reads from our output with the input and with PROJ.

Usage: geojson_check.py write | compare INPUT OUTPUT CRS [INPUT OUTPUT CRS ...]
"""

import json
import math
import sys
from collections.abc import Iterator

from osgeo import gdal, ogr, osr
from pyproj import CRS, Transformer

TOLERANCE_METRES = 1e-5
METRES_PER_DEGREE = 111_700
SHAPES = [
    "POINT (500100.125 5538630.5)",
    "POINT Z (500100 5538630 181.25)",
    "LINESTRING (500100 5538630, 640200.5 5600700)",
    "POLYGON ((5e5 55e5, 6e5 55e5, 6e5 56e5, 5e5 55e5), (56e4 551e4, 59e4 554e4, 59e4 551e4, 56e4 551e4))",
    "MULTIPOINT ((500100 5538630), (500200 5538730))",
    "MULTILINESTRING Z ((500100 5538630 1, 500200 5538730 2), (500300 5538630 3, 500400 5538730 4))",
    "MULTIPOLYGON (((5e5 55e5, 501e3 55e5, 501e3 5501e3, 5e5 55e5)), ((6e5 55e5, 601e3 55e5, 601e3 5501e3, 6e5 55e5)))",
    "GEOMETRYCOLLECTION (POINT (500100 5538630), LINESTRING (500100 5538630, 500200 5538730))",
    None,
]
FIELDS = [
    ("text", ogr.OFTString, ogr.OFSTNone, '007 "Київ"\n地块 \U0001f30d'),
    ("count", ogr.OFTInteger, ogr.OFSTNone, -7),
    ("key", ogr.OFTInteger64, ogr.OFSTNone, 2**53 + 1),
    ("area", ogr.OFTReal, ogr.OFSTNone, 20_000_000.0),
    ("share", ogr.OFTReal, ogr.OFSTNone, 0.1),
    ("valid", ogr.OFTInteger, ogr.OFSTBoolean, 1),
    ("day", ogr.OFTDate, ogr.OFSTNone, "2024-02-29"),
    ("moment", ogr.OFTDateTime, ogr.OFSTNone, "2024-02-29T10:20:00Z"),
    ("owners", ogr.OFTStringList, ogr.OFSTNone, ["a", "b"]),
]


def write(driver: str, name: str, options: list[str]) -> None:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32636)
    with ogr.GetDriverByName(driver).CreateDataSource(name) as source:
        layer = source.CreateLayer("parcels", crs, options=options)
        for column, kind, subtype, _ in FIELDS:
            field = ogr.FieldDefn(column, kind)
            field.SetSubType(subtype)
            layer.CreateField(field)
        for number, shape in enumerate(SHAPES):
            feature = ogr.Feature(layer.GetLayerDefn())
            if driver == "GeoJSON":
                feature.SetFID(100 - number)
            for index, (column, _, _, value) in enumerate(FIELDS):
                if index == number:
                    feature.SetFieldNull(column)
                elif index != number + 1:
                    feature[column] = value
            feature.SetGeometry(ogr.CreateGeometryFromWkt(shape) if shape else None)
            layer.CreateFeature(feature)


def vertices(geometry: ogr.Geometry) -> Iterator[tuple[float, ...]]:
    for part in geometry:
        yield from vertices(part)
    if not geometry.GetGeometryCount():
        yield from geometry.GetPoints()


def outline(geometry: ogr.Geometry) -> list[object]:
    return [geometry.GetGeometryType(), geometry.GetPointCount(), *map(outline, geometry)]


def fields(layer: ogr.Layer) -> dict[str, tuple[int, int]]:
    return {field.name: (field.type, field.GetSubType()) for field in layer.schema}


def compare(given: str, written: str, definition: str) -> None:
    with ogr.Open(given) as first, ogr.Open(written) as second:
        before, after = first.GetLayer(), second.GetLayer()
        target = CRS(definition)
        read = CRS(after.GetSpatialRef().ExportToWkt(["FORMAT=WKT2"]))
        if ":" in definition:
            assert read.equals(target), read
        else:
            assert read.to_dict() == target.to_dict(), read
        assert fields(before) == fields(after), (fields(before), fields(after))
        source = CRS(before.GetSpatialRef().ExportToWkt(["FORMAT=WKT2"]))
        move = Transformer.from_crs(source.to_2d(), target.to_2d(), always_xy=True)
        unit = METRES_PER_DEGREE if target.is_geographic else 1
        worst = 0.0
        for old, new in zip(before, after, strict=True):
            assert old.items() == new.items(), (old.items(), new.items())
            if first.GetDriver().GetName() == "GeoJSON":
                assert old.GetFID() == new.GetFID()
                assert all(old.IsFieldSet(name) == new.IsFieldSet(name) for name in fields(before))
            if old.geometry() is None:
                assert new.geometry() is None
                continue
            assert outline(old.geometry()) == outline(new.geometry())
            for start, end in zip(vertices(old.geometry()), vertices(new.geometry()), strict=True):
                worst = max(worst, unit * math.dist(move.transform(*start[:2]), end[:2]))
                assert start[2:] == end[2:]
        assert worst < TOLERANCE_METRES, worst
        print(f"{written}: {after.GetFeatureCount()} features of {after.GetName()}, within {worst:.1e} m")
    with open(written, encoding="utf-8") as text:
        json.load(text, parse_constant=sys.exit)


def main(arguments: list[str]) -> None:
    gdal.UseExceptions()
    if arguments == ["write"]:
        write("GeoJSON", "given.geojson", ["WRITE_BBOX=YES"])
        write("GeoJSONSeq", "given.geojsons", ["RS=YES"])
        write("Parquet", "given.parquet", [])
    else:
        for first in range(1, len(arguments), 3):
            compare(*arguments[first : first + 3])


if __name__ == "__main__":
    main(sys.argv[1:])
