"""Writes GeoPackages with GDAL, and holds converted ones against them and against PROJ."""

import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing

from osgeo import gdal, ogr, osr
from osgeo_utils.samples import validate_gpkg
from pyproj import Transformer

gdal.UseExceptions()

SOURCE = 28406
TOLERANCE_M = 1e-5
# GDAL's validator can't take an apostrophe in a layer's name.
ODD_NAME = 'Участки "select" 100%'
SHAPES = {
    ODD_NAME: (ogr.wkbPolygon, "POLYGON (({0}, {1}, {2}, {0}))", 3000),
    "marks": (ogr.wkbPointZM, "POINT ZM ({0} 120.5 7)", 40),
    "arcs": (ogr.wkbCompoundCurve, "COMPOUNDCURVE (CIRCULARSTRING ({0}, {1}, {2}), ({2}, {0}))", 60),
}
FIELDS = [
    ("order by", ogr.OFTString, ogr.OFSTNone, "地块 007"),
    ("big", ogr.OFTInteger64, ogr.OFSTNone, 2**53 + 1),
    ("count", ogr.OFTInteger, ogr.OFSTNone, -7),
    ("small", ogr.OFTInteger, ogr.OFSTInt16, 300),
    ("flag", ogr.OFTInteger, ogr.OFSTBoolean, 0),
    ("area", ogr.OFTReal, ogr.OFSTNone, 0.1 + 0.2),
    ("share", ogr.OFTReal, ogr.OFSTFloat32, 0.25),
    ("day", ogr.OFTDate, ogr.OFSTNone, "1999/12/31"),
    ("seen", ogr.OFTDateTime, ogr.OFSTNone, "2020/01/05 10:11:12.345+00"),
]


def write(path: str, version: str) -> None:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(SOURCE)
    options = [f"VERSION={version}"]
    with gdal.GetDriverByName("GPKG").CreateVector(path, options=options) as data:
        data.SetMetadataItem("OFFICE", "North")
        data.AddFieldDomain(ogr.CreateCodedFieldDomain("counts", "", ogr.OFTInteger, ogr.OFSTNone, {-7: "few"}))
        data.StartTransaction()
        for name, (kind, shape, rows) in SHAPES.items():
            layer = data.CreateLayer(name, crs, kind)
            layer.SetMetadataItem("SURVEYED", "2019")
            for field_name, field_type, subtype, _ in FIELDS:
                field = ogr.FieldDefn(field_name, field_type)
                field.SetSubType(subtype)
                field.SetDomainName("counts" if field_name == "count" else "")
                layer.CreateField(field)
            for row in range(rows):
                east, north = 6684481.472 + row % 50 * 100, 5463809.24 + row // 50 * 100
                corners = [f"{east + x} {north + y}" for x, y in [(0, 0), (50, 10), (20, 60)]]
                feature = ogr.Feature(layer.GetLayerDefn())
                feature.SetFID(3 * row + 5)
                if row != 9:
                    feature.SetGeometry(ogr.CreateGeometryFromWkt(shape.format(*corners)))
                for field_name, _, _, value in FIELDS if row % 4 else []:
                    feature.SetField(field_name, value)
                layer.CreateFeature(feature)
        owners = data.CreateLayer("owners", geom_type=ogr.wkbNone)
        owners.CreateField(ogr.FieldDefn("name", ogr.OFTString))
        owner = ogr.Feature(owners.GetLayerDefn())
        owner.SetField("name", "Parish")
        owners.CreateFeature(owner)
        data.CommitTransaction()


def vertices(geometry: ogr.Geometry) -> Iterator[tuple[float, ...]]:
    for part in range(geometry.GetGeometryCount()):
        yield from vertices(geometry.GetGeometryRef(part))
    for index in range(0 if geometry.GetGeometryCount() else geometry.GetPointCount()):
        yield geometry.GetPointZM(index)


def fields(layer: ogr.Layer, kept: bool) -> list[tuple[object, ...]]:
    return [
        (own.GetName(), own.GetType(), own.GetSubType(), own.GetDomainName() if kept else "") for own in layer.schema
    ]


def check_layer(old: ogr.Layer, new: ogr.Layer, target: str, kept: bool) -> None:
    assert fields(old, kept) == fields(new, kept), (fields(old, kept), fields(new, kept))
    assert old.GetGeomType() == new.GetGeomType()
    assert old.GetFeatureCount() == new.GetFeatureCount()
    assert not kept or old.GetMetadata() == new.GetMetadata()
    transformer = Transformer.from_crs(SOURCE, target, always_xy=True)
    shapes = {}
    for before, after in zip(old, new, strict=True):
        assert (before.GetFID(), before.items()) == (after.GetFID(), after.items())
        assert (before.geometry() is None) == (after.geometry() is None)
        if before.geometry() is not None:
            shapes[after.GetFID()] = after.geometry().Clone()
            for was, now in zip(vertices(before.geometry()), vertices(after.geometry()), strict=True):
                east, north = transformer.transform(*was[:2])
                assert max(abs(east - now[0]), abs(north - now[1])) < TOLERANCE_M
                assert was[2:] == now[2:]
    if not shapes:
        return
    crs = osr.SpatialReference()
    crs.SetFromUserInput(target)
    assert new.GetSpatialRef().IsSame(crs, ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"])
    sides = list(zip(*(shape.GetEnvelope() for shape in shapes.values()), strict=True))
    extent = (min(sides[0]), max(sides[1]), min(sides[2]), max(sides[3]))
    assert all(abs(a - b) < TOLERANCE_M for a, b in zip(new.GetExtent(), extent, strict=True))
    window = shapes[5 + 3 * (len(shapes) // 2)].Buffer(260)
    new.SetSpatialFilter(window)
    near = {fid for fid, shape in shapes.items() if shape.Intersects(window)}
    assert 1 < len(near) < len(shapes)
    assert {feature.GetFID() for feature in new} == near
    # The index must follow an edit.
    moved = new.GetFeature(5)
    moved.SetGeometry(shapes[max(near)])
    new.SetFeature(moved)
    new.DeleteFeature(min(near))
    assert {feature.GetFID() for feature in new} == near - {min(near)} | {5}
    new.SetSpatialFilter(None)


def validate(path: str) -> None:
    validate_gpkg.check(path, extra_checks=True, warning_as_error=True)
    with closing(sqlite3.connect(path)) as database:
        trees = database.execute("SELECT name FROM sqlite_master WHERE sql LIKE '%USING rtree%'")
        for (tree,) in trees.fetchall():
            assert database.execute("SELECT rtreecheck(?)", [tree]).fetchall() == [("ok",)]


def check(source: str, path: str, target: str, only: str = "") -> None:
    """The output has every layer, or only that one, which came by way of another format."""
    validate(path)
    with ogr.Open(source) as old, ogr.Open(path, update=1) as new:
        names = [only] if only else [layer.GetName() for layer in old]
        assert [layer.GetName() for layer in new] == names
        assert only or old.GetMetadata() == new.GetMetadata()
        for name in names:
            check_layer(old.GetLayerByName(name), new.GetLayerByName(name), target, not only)
    validate(path)


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(*sys.argv[2:])
    elif sys.argv[1] == "check":
        check(*sys.argv[2:])
    else:
        for file in sys.argv[2:]:
            validate(file)
    print("Done")
