"""GDAL's side of ShapefileIT: it writes Shapefiles, and holds our conversions of them against PROJ."""

import sys
import zipfile
from pathlib import Path

import pyproj
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
SOURCE, TARGET = 28406, 28407
HUNDREDTH_OF_A_MILLIMETRE = 1e-5
TO_TARGET = pyproj.Transformer.from_crs(SOURCE, TARGET, always_xy=True)
FIELDS = [
    ("name", ogr.OFTString, 40),
    ("count", ogr.OFTInteger, 9),
    ("cadastral", ogr.OFTInteger64, 18),
    ("area", ogr.OFTReal, 0),
    ("surveyed", ogr.OFTDate, 0),
    ("public", ogr.OFTInteger, 1),
]
# By the layer's creation option; the names of places are those that each code page can hold.
TEXTS = {"UTF-8": "Київ 北京", "CP1251": "Київ", "LDID/77": "北京", "LDID/200": "Łódź", "LDID/87": "Gießen"}


def path(corners: list[tuple[int, int]], extra: str) -> str:
    """Vertices in WKT, each with a Z and an M of its own where the type has them."""
    vertices = [
        f"{6684481.472 + east} {5463809.24 + north}"
        + f" {100.5 + east}" * ("Z" in extra)
        + f" {north}" * ("M" in extra)
        for east, north in corners
    ]
    return "(" + ",".join(vertices) + ")"


def shapes(extra: str) -> dict[str, list[str]]:
    def square(low: int, high: int) -> str:
        return path([(low, low), (low, high), (high, high), (high, low), (low, low)], extra)

    one, other = path([(1, 2)], extra), path([(3, 4)], extra)
    line = path([(0, 0), (5, 7), (9, 1)], extra)
    island_in_a_lake = f"({square(0, 90)},{square(10, 80)}),({square(20, 70)},{square(30, 40)}),({square(95, 99)})"
    return {
        "point": [f"POINT {extra} {one}", f"POINT {extra} {other}"],
        "multipoint": [f"MULTIPOINT {extra} ({one},{other})", f"MULTIPOINT {extra} ({other})"],
        "line": [f"LINESTRING {extra} {line}", f"MULTILINESTRING {extra} ({line},{square(20, 30)})"],
        "polygon": [f"POLYGON {extra} ({square(0, 9)},{square(1, 2)})", f"MULTIPOLYGON {extra} ({island_in_a_lake})"],
    }


def write_layer(file: Path, wkts: list[str], encoding: str) -> None:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(SOURCE)
    geometries = [ogr.CreateGeometryFromWkt(wkt) for wkt in wkts]
    with ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(str(file)) as data:
        options = [f"ENCODING={encoding}", "SPATIAL_INDEX=YES"]
        layer = data.CreateLayer(file.stem, crs, geometries[0].GetGeometryType(), options)
        for name, kind, width in FIELDS:
            field = ogr.FieldDefn(name, kind)
            field.SetWidth(width)
            field.SetSubType(ogr.OFSTBoolean if width == 1 else ogr.OFSTNone)
            layer.CreateField(field)
        for row, geometry in enumerate([*geometries, None]):
            feature = ogr.Feature(layer.GetLayerDefn())
            values = [TEXTS[encoding], -row, 320102001005123457, 1234.5678 / (row + 7), "2020/02/29", row % 2]
            for index, value in enumerate(values if row != 1 else []):
                feature.SetField(index, value)
            feature.SetGeometry(geometry)
            layer.CreateFeature(feature)


def write(name: str) -> None:
    folder = Path(name)
    folder.mkdir()
    layers = {kind + extra: wkts for extra in ["", "Z", "M", "ZM"] for kind, wkts in shapes(extra).items()}
    for number, (layer, wkts) in enumerate(layers.items()):
        write_layer(folder / f"{layer}.shp", wkts, list(TEXTS)[number % len(TEXTS)])
    with zipfile.ZipFile(folder / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file in [*folder.glob("line.*"), *folder.glob("polygonZ.*")]:
            archive.write(file, f"district/{file.name}")


def check_geometry(given: ogr.Geometry, found: ogr.Geometry) -> None:
    assert found.GetGeometryType() == given.GetGeometryType(), (given.ExportToIsoWkt(), found.ExportToIsoWkt())
    assert (found.GetGeometryCount(), found.GetPointCount()) == (given.GetGeometryCount(), given.GetPointCount())
    for part in range(given.GetGeometryCount()):
        check_geometry(given.GetGeometryRef(part), found.GetGeometryRef(part))
    for vertex in range(given.GetPointCount()):
        before, after = given.GetPointZM(vertex), found.GetPointZM(vertex)
        east, north = TO_TARGET.transform(*before[:2])
        assert abs(complex(after[0] - east, after[1] - north)) < HUNDREDTH_OF_A_MILLIMETRE, (after, east, north)
        assert after[2:] == before[2:], "Z and M"


def fields_of(layer: ogr.Layer, with_widths: bool) -> list[tuple[object, ...]]:
    return [
        (field.name, field.type, field.GetSubType(), with_widths and (field.width, field.precision))
        for field in layer.schema
    ]


def check_layer(given_file: str, found_file: str, copied: bool) -> None:
    with ogr.Open(given_file) as given_data, ogr.Open(found_file) as found_data:
        given, found = given_data.GetLayer(), found_data.GetLayer()
        assert found.GetSpatialRef().GetAuthorityCode(None) == str(TARGET), found_file
        assert found.GetGeomType() == given.GetGeomType(), found_file
        assert fields_of(found, copied) == fields_of(given, copied), found_file
        boxes = []
        for before, after in zip(given, found, strict=True):
            assert after.items() == before.items(), (found_file, before.items(), after.items())
            assert (after.geometry() is None) == (before.geometry() is None), found_file
            if before.geometry() is not None:
                check_geometry(before.geometry(), after.geometry())
                boxes.append(after.geometry().GetEnvelope())
                # GDAL filters by the box that each record stores.
                with ogr.Open(found_file) as filtered:
                    filtered.GetLayer().SetSpatialFilter(after.geometry().Buffer(0.1))
                    assert after.GetFID() in [own.GetFID() for own in filtered.GetLayer()], found_file
        west, east, south, north = zip(*boxes, strict=True)
        assert found.GetExtent() == (min(west), max(east), min(south), max(north)), found_file


def check(given: str, found: str, way: str) -> None:
    layers = [file.name for file in Path(given).glob("*.shp")]
    for layer in layers:
        check_layer(f"{given}/{layer}", f"{found}/{layer}", way == "copied")
    for layer in ["line", "polygonZ"]:
        check_layer(f"{given}/{layer}.shp", f"/vsizip/{found}/all.zip/district/{layer}.shp", way == "copied")
    assert not list(Path(found).glob("*.qix")), "a stale index"
    print(f"Checked {len(layers)} Shapefiles and a zip")


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(sys.argv[2])
    else:
        check(*sys.argv[2:])
