"""Other tools' side of GeoParquetIT: Shapely writes EWKB, and PyArrow, GeoPandas, DuckDB and PROJ check our output."""

import json
import struct
import sys
from pathlib import Path

import duckdb
import geopandas
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pyproj
import shapely

pyproj.network.set_network_enabled(False)
MICROMETRE = 1e-6
RING = "(37.6 55.7 1, 37.7 55.7 2, 37.7 55.8 3, 37.6 55.7 1)"
SHAPES = shapely.from_wkt(
    [
        "POINT (37.6 55.75)",
        "POINT Z (37.6 55.75 150)",
        f"MULTIPOLYGON Z (({RING}))",
        f"GEOMETRYCOLLECTION Z (POINT Z (37.6 55.75 150), LINESTRING Z {RING})",
        "POINT EMPTY",
        "POLYGON EMPTY",
        None,
    ]
)


def write(file: str) -> None:
    ewkb = shapely.to_wkb(shapely.set_srid(SHAPES, 4326), include_srid=True)
    pq.write_table(pa.table({"id": np.arange(len(SHAPES)), "geom": pa.array(ewkb, pa.binary())}), file)


def check(output: str, target: str) -> None:
    """The rules are those of GeoParquet 1.1."""
    (part,) = Path(output).glob("*.parquet")
    entry = json.loads(pq.read_metadata(part).metadata[b"geo"])["columns"]["geom"]
    table = pq.read_table(part).sort_by("id")
    found = geopandas.read_parquet(part).sort_values("id").geometry

    stored = table["geom"].to_pylist()
    assert stored == list(shapely.to_wkb(found.to_numpy(), flavor="iso")), "not ISO WKB"
    assert [struct.unpack_from("<I", wkb, 1)[0] for wkb in stored[:4]] == [1, 1001, 1006, 1007]
    assert set(entry["geometry_types"]) == {"Point", "Point Z", "MultiPolygon Z", "GeometryCollection Z", "Polygon"}
    assert entry["bbox"] == list(found.total_bounds)
    assert table["bbox"].is_null().equals(table["geom"].is_null()), "a box if and only if there is a geometry"
    assert [list(box.values()) for box in table["bbox"].to_pylist()[:4]] == found.bounds[:4].to_numpy().tolist()

    # The CRS as it was written must lead PROJ to the same place as the user's own definition.
    # In a 2D system Z is a levelled height, which takes no part in a shift.
    given = geopandas.GeoSeries(shapely.force_2d(SHAPES), crs=4326)
    for crs in (found.crs, target):
        misses = shapely.get_coordinates(found) - shapely.get_coordinates(given.to_crs(crs))
        assert np.hypot(*misses.T).max() < MICROMETRE, crs

    west, south, east, north = entry["bbox"]
    assert len(geopandas.read_parquet(part, bbox=(west, south, east, north))) == 4
    inside = f"bbox.xmin <= {east} AND bbox.xmax >= {west} AND bbox.ymin <= {north} AND bbox.ymax >= {south}"
    assert duckdb.sql(f"SELECT count(*) FROM '{part}' WHERE {inside}").fetchall() == [(4,)]
    texts = duckdb.sql(f"SELECT geom::VARCHAR FROM '{part}' WHERE id < 4 ORDER BY id").fetchall()
    assert shapely.equals_exact(shapely.from_wkt([text for (text,) in texts]), found[:4].to_numpy()).all()
    print("Checked")


(write if sys.argv[1] == "write" else check)(*sys.argv[2:])
