"""Other tools' side of GeoParquetEncodingsIT: GDAL and PyArrow write each encoding, and judge our output with PROJ."""

import datetime
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pyproj
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
gdal.SetConfigOption("OGR_PARQUET_ALLOW_ALL_DIMS", "YES")
HUNDREDTH_OF_A_MILLIMETRE = 1e-5
METRES_PER_DEGREE = 111_000
ZONE_6 = pyproj.CRS(28406)
RING = "(@0, @1, @2, @0)"
SHAPES = {
    "point": ["(@0)", "(@1)", "(@2)"],
    "linestring": ["(@0, @1)", "(@2, @1, @0)"],
    "polygon": [f"({RING})", f"({RING}, {RING})"],
    "multipoint": ["((@0))", "((@1), (@2))"],
    "multilinestring": ["((@0, @1))", f"({RING}, (@2, @1))"],
    "multipolygon": [f"(({RING}))", f"(({RING}, {RING}), ({RING}))"],
}


class TypedWkb(pa.ExtensionType):  # type: ignore[misc]
    """PyArrow stores a column of this type with Parquet's own GEOMETRY or GEOGRAPHY type."""

    def __init__(self, metadata: dict[str, Any]) -> None:
        self.metadata = metadata
        super().__init__(pa.binary(), "geoarrow.wkb")

    def __arrow_ext_serialize__(self) -> bytes:
        return json.dumps(self.metadata).encode()

    @classmethod
    def __arrow_ext_deserialize__(cls, storage: pa.DataType, serialized: bytes) -> "TypedWkb":
        return cls(json.loads(serialized))


def shapes(kind: str, axes: str = "", angular: bool = False) -> list[ogr.Geometry]:
    """Each shape in two places that lie in different zones, then an empty one and a NULL."""
    texts = []
    for east, north in (
        [(35.5, 49.3), (36.2, 50.1)] if angular else [(6684481.472, 5463809.24), (6731000.5, 5560000.25)]
    ):
        step = 0.001 if angular else 100
        for shape in SHAPES[kind]:
            text = f"{kind} {axes} {shape}"
            for i, (right, up) in enumerate([(0, 0), (step, 0), (step, step)]):
                further = (f" {150 + i}" if "Z" in axes else "") + (f" {7 - i}" if "M" in axes else "")
                text = text.replace(f"@{i}", f"{east + right} {north + up}{further}")
            texts.append(text)
    return [*map(ogr.CreateGeometryFromWkt, [*texts, f"{kind} {axes} EMPTY"]), None]


def by_gdal(file: Path, geometries: list[ogr.Geometry], *options: str, code: int = 28406) -> None:
    crs = osr.SpatialReference(epsg=code)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    with ogr.GetDriverByName("Parquet").CreateDataSource(file) as data:
        layer = data.CreateLayer("parcels", crs, geometries[0].GetGeometryType(), ["ROW_GROUP_SIZE=2", *options])
        fields = {"id": ogr.OFTInteger64, "name": ogr.OFTString, "day": ogr.OFTDate, "owners": ogr.OFTIntegerList}
        for name, kind in fields.items():
            layer.CreateField(ogr.FieldDefn(name, kind))
        for i, geometry in enumerate(geometries):
            feature = ogr.Feature(layer.GetLayerDefn())
            for name, value in zip(fields, [i, f"Поле {i}", f"1999-12-{i + 1:02}", [i, 2]], strict=True):
                feature[name] = value if i != 1 or name == "id" else None
            feature.SetGeometry(geometry)
            layer.CreateFeature(feature)


def by_arrow(file: Path, columns: dict[str, Any], keys: dict[str, str]) -> None:
    rows = range(len(columns["geometry"]))
    attributes = {
        "id": list(rows),
        "floors": pa.array(rows, pa.int16()),
        "seen": pa.array([datetime.datetime(2020, 1, 1 + i, tzinfo=datetime.UTC) for i in rows]),
        "owner": [{"name": f"n{i}", "shares": [0.5, None]} for i in rows],
    }
    with pq.ParquetWriter(file, pa.table(attributes | columns).schema, store_schema=False) as writer:
        writer.write_table(pa.table(attributes | columns), row_group_size=3)
        writer.add_key_value_metadata(keys)


def typed(geometries: list[ogr.Geometry], **metadata: object) -> pa.Array:
    wkb = pa.array([None if own is None else bytes(own.ExportToIsoWkb()) for own in geometries], pa.binary())
    return pa.ExtensionArray.from_storage(TypedWkb(metadata), wkb)


def nested(geometry: ogr.Geometry) -> object:
    """As GeoArrow holds it, with Z."""
    points = [dict(zip("xyz", point[:3], strict=True)) for point in vertices(geometry)]
    if geometry.GetGeometryName() == "POINT":
        return points[0] if points else dict.fromkeys("xyz", np.nan)
    return [nested(part) for part in geometry] if geometry.GetGeometryCount() else points


def write(folder: str) -> None:
    given = Path(folder)
    given.mkdir()
    for kind, axes in zip(SHAPES, ["", "ZM", "Z", "M", "", ""], strict=True):
        by_gdal(given / f"gdal-{kind}", shapes(kind, axes), "GEOMETRY_ENCODING=GEOARROW")
        entry = {"encoding": kind, "geometry_types": [], "crs": ZONE_6.to_json_dict()}
        geo = {"version": "1.1.0", "primary_column": "geometry", "columns": {"geometry": entry}}
        column = pa.array([None if own is None else nested(own) for own in shapes(kind, "Z")])
        by_arrow(given / f"arrow-{kind}", {"geometry": column}, {"geo": json.dumps(geo)})
    by_gdal(given / "interleaved-line", shapes("linestring"), "GEOMETRY_ENCODING=GEOARROW_INTERLEAVED")
    by_gdal(given / "interleaved-parts", shapes("multipolygon", "Z"), "GEOMETRY_ENCODING=GEOARROW_INTERLEAVED")
    by_gdal(given / "gdal-wkb", shapes("polygon"))
    by_gdal(given / "gdal-typed", shapes("polygon", "Z"), "USE_PARQUET_GEO_TYPES=YES")
    by_gdal(given / "gdal-typed-only", shapes("linestring", "ZM"), "USE_PARQUET_GEO_TYPES=ONLY")
    by_gdal(
        given / "lonlat-edges",
        shapes("polygon", angular=True),
        "USE_PARQUET_GEO_TYPES=YES",
        "EDGES=SPHERICAL",
        code=4284,
    )
    mixed = shapes("point", "M") + shapes("polygon")
    forms = {"srid": "srid:28406", "code": "EPSG:28406", "key": "projjson:zone", "inline": ZONE_6.to_json_dict()}
    for name, crs in (forms | {"arbitrary": "the grid of our town"}).items():
        other = typed(shapes("point", angular=True) + shapes("polygon", angular=True), edges="spherical")
        by_arrow(
            given / f"typed-{name}", {"geometry": typed(mixed, crs=crs), "other": other}, {"zone": ZONE_6.to_json()}
        )
    points = typed(shapes("point", angular=True), crs="EPSG:4284", edges="spherical")
    by_arrow(given / "lonlat-points", {"geometry": points}, {})


def vertices(geometry: ogr.Geometry) -> Iterator[tuple[float, ...]]:
    for i in range(geometry.GetGeometryCount()):
        yield from vertices(geometry.GetGeometryRef(i))
    if not geometry.GetGeometryCount() and not geometry.IsEmpty():
        yield from (geometry.GetPointZM(i) for i in range(geometry.GetPointCount()))


def structure(geometry: ogr.Geometry) -> object:
    parts = [structure(geometry.GetGeometryRef(i)) for i in range(geometry.GetGeometryCount())]
    return geometry.GetGeometryType(), geometry.IsEmpty(), parts


def read(file: Path) -> tuple[pyproj.CRS, dict[int, ogr.Geometry]]:
    """The CRS and each row's geometry, as GDAL finds them."""
    with ogr.Open(f"PARQUET:{file}") as data:
        layer = data.GetLayer()
        geometries = {row["id"]: row.GetGeometryRef() and row.GetGeometryRef().Clone() for row in layer}
        crs = layer.GetSpatialRef()
        return crs and pyproj.CRS(crs.ExportToPROJJSON()), geometries


def logical_type(file: Path, column: str) -> dict[str, Any]:
    leaves = [leaf for leaf in pq.ParquetFile(file).schema if leaf.path == column]
    return dict(json.loads(leaves[0].logical_type.to_json())) if leaves else {"Type": "None"}


def check_statistics(file: Path, column: str) -> None:
    """Each row group's must be those of its geometries."""
    stored = pq.ParquetFile(file)
    leaf = [own.path for own in stored.schema].index(column)
    for group in range(stored.num_row_groups):
        chunk = stored.metadata.row_group(group).column(leaf)
        cells = [own for own in stored.read_row_group(group)[column].to_pylist() if own is not None]
        found = chunk.geo_statistics.to_dict()
        assert set(found["geospatial_types"] or []) == {int.from_bytes(own[1:5], "little") for own in cells}
        assert not (chunk.statistics and chunk.statistics.has_min_max)
        geometries = [ogr.CreateGeometryFromWkb(own) for own in cells]
        geodesic = logical_type(file, column)["Type"] == "Geography"
        for index, axis in enumerate("xyzm"):
            holders = [own for own in geometries if [True, True, own.Is3D(), own.IsMeasured()][index]]
            values = [vertex[index] for own in holders for vertex in vertices(own)]
            bounds = [min(values, default=None), max(values, default=None)]
            assert [found[axis + "min"], found[axis + "max"]] in [bounds, [None, None] if geodesic else bounds]


def check_types(given: Path, file: Path, crs: pyproj.CRS) -> None:
    before, after = logical_type(given, "geometry"), logical_type(file, "geometry")
    assert after["Type"] == ("Geometry" if before["Type"] == "Geography" and crs.is_projected else before["Type"])
    if after["Type"] != "None":
        assert pyproj.CRS(after["crs"]).equals(crs, ignore_axis_order=True)
        check_statistics(file, "geometry")
    if "other" in pq.read_schema(given).names:
        assert logical_type(file, "other") == logical_type(given, "other")
        check_statistics(file, "other")


def check_metadata(given: Path, file: Path, crs: pyproj.CRS, geometries: dict[int, ogr.Geometry]) -> None:
    keys = pq.read_metadata(file).metadata
    assert not [key for key in keys if b"zoneshift" in key] and b"zoneshift" not in keys[b"geo"]
    entry = json.loads(keys[b"geo"])["columns"]["geometry"]
    old = json.loads((pq.read_metadata(given).metadata or {}).get(b"geo", "{}")).get("columns", {}).get("geometry", {})
    assert entry["encoding"] == old.get("encoding", "WKB").removeprefix("geoarrow.")
    assert pyproj.CRS.from_json_dict(entry["crs"]).equals(crs, ignore_axis_order=True)
    points = np.array([vertex[:2] for own in geometries.values() if own for vertex in vertices(own)])
    if "edges" not in entry and len(points):
        assert entry["bbox"] == [*points.min(axis=0), *points.max(axis=0)]


def attributes(files: list[Path], names: list[str]) -> object:
    table = pa.concat_tables(pq.ParquetFile(file).read(names) for file in files)
    return [str(field.type) for field in table.schema], table.sort_by("id").to_pylist()


def check_one(given: Path, output: Path, target: str) -> None:
    source = pyproj.CRS(4284) if given.name.startswith("lonlat") else ZONE_6
    _, before = read(given)
    files = [output] if output.is_file() else sorted(output.rglob("part-*.parquet"))
    seen = []
    for file in files:
        crs, after = read(file)
        seen += list(after)
        if target == "zones" and not file.parent.name[-1].isdigit():
            assert not any(own and not own.IsEmpty() for own in after.values())
            continue
        expected = pyproj.CRS(28400 + int(file.parent.name[5:]) if target == "zones" else target)
        assert crs.equals(expected, ignore_axis_order=True), crs
        proj = pyproj.Transformer.from_crs(source, expected, always_xy=True)
        metres = METRES_PER_DEGREE if expected.is_geographic else 1
        for key, geometry in after.items():
            assert (geometry is None) == (before[key] is None)
            if geometry is not None:
                assert structure(geometry) == structure(before[key])
                for old, new in zip(vertices(before[key]), vertices(geometry), strict=True):
                    assert (
                        np.hypot(*np.subtract(proj.transform(*old[:2]), new[:2])) * metres < HUNDREDTH_OF_A_MILLIMETRE
                    )
                    assert old[2:] == new[2:]
        check_types(given, file, expected)
        check_metadata(given, file, expected, after)
    assert (sorted(seen) if "tiles" in output.name or target == "zones" else seen) == list(before)
    names = [name for name in pq.read_schema(given).names if not name.startswith("geometry")]
    assert attributes(files, names) == attributes([given], names)


def check(given: str, *cases: str) -> None:
    """A case is the name of an input, its output and the target, with commas between them."""
    for case in cases:
        name, output, target = case.split(",")
        print(case, flush=True)
        check_one(Path(given, name), Path(output), target)
    print(f"Checked {len(cases)} outputs")


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
