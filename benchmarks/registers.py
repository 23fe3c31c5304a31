"""Seeded inputs in EPSG:28406, shuffled over 150 by 800 km."""

import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet as pq
from pyproj import CRS

# The rows from the first on, so many of them.
Rows = Callable[[int, int], pa.Table]
CORNERS = 15


def points(first: int, count: int) -> pa.Table:
    random = np.random.default_rng(first)
    return pa.table(
        {
            "id": np.arange(first, first + count),
            "easting": random.integers(6_600_000_000, 6_750_000_000, count) / 1000,
            "northing": random.integers(5_000_000_000, 5_800_000_000, count) / 1000,
        }
    )


def crowded(first: int, count: int) -> pa.Table:
    """Nine rows in ten lie in one tile."""
    table = points(first, count)
    inside = np.arange(count) % 10 > 0
    for name, corner in (("easting", 6_621_000), ("northing", 5_401_000)):
        values = table[name].to_numpy()
        moved = pa.array(np.where(inside, corner + values % 20_000, values))
        table = table.set_column(table.column_names.index(name), name, moved)
    return table


def with_attributes(table: pa.Table, width: int) -> pa.Table:
    """Fills up with measures, classes, codes and numbers of parcels, in turn."""
    random = np.random.default_rng(table["id"][0].as_py() + 1)
    count = len(table)
    kinds = [
        lambda: pa.array(random.integers(0, 1_000_000, count) / 1000),
        lambda: pa.array([f"class {i}" for i in range(40)]).take(random.integers(0, 40, count)),
        lambda: pa.array(random.integers(0, 100_000, count, dtype=np.int32)),
        lambda: pc.binary_join_element_wise("UA-", pa.array(random.integers(0, 10**10, count)).cast(pa.string()), ""),
    ]
    more = {f"c{i}": kinds[i % len(kinds)]() for i in range(table.num_columns, width)}
    return pa.table({**dict(zip(table.column_names, table.columns, strict=True)), **more})


def wide(width: int) -> Rows:
    return lambda first, count: with_attributes(points(first, count), width)


def parcels(first: int, count: int) -> pa.Table:
    """GeoParquet polygons of 16 vertices, with 10 attributes."""
    centres = points(first, count)
    angles = np.arange(CORNERS + 1) % CORNERS * 2 * np.pi / CORNERS
    radii = np.random.default_rng(first + 2).uniform(10, 40, (count, 1))
    wkb = np.zeros(count, [("head", "u1"), ("counts", "<u4", 3), ("ring", "<f8", (CORNERS + 1, 2))])
    wkb["head"], wkb["counts"] = 1, (3, 1, CORNERS + 1)
    wkb["ring"][:, :, 0] = np.round(centres["easting"].to_numpy()[:, None] + radii * np.cos(angles), 3)
    wkb["ring"][:, :, 1] = np.round(centres["northing"].to_numpy()[:, None] + radii * np.sin(angles), 3)
    shapes = pa.Array.from_buffers(pa.binary(wkb.itemsize), count, [None, pa.py_buffer(wkb.tobytes())])
    column = {"encoding": "WKB", "geometry_types": ["Polygon"], "crs": CRS(28406).to_json_dict()}
    geo = {"version": "1.1.0", "primary_column": "geometry", "columns": {"geometry": column}}
    table = with_attributes(centres.select(["id"]), 10).append_column("geometry", shapes.cast(pa.binary()))
    return table.replace_schema_metadata({"geo": json.dumps(geo)})


def write(path: Path, rows: Rows, count: int, step: int) -> None:
    """A directory with a Parquet file for each step of rows, or one CSV file."""
    tables = (rows(first, min(step, count - first)) for first in range(0, count, step))
    if path.suffix == ".csv":
        with path.open("wb") as file:
            for number, table in enumerate(tables):
                pyarrow.csv.write_csv(
                    table, file, pyarrow.csv.WriteOptions(include_header=number == 0, quoting_style="none")
                )
        return
    path.mkdir()
    for number, table in enumerate(tables):
        pq.write_table(table, path / f"part-{number:05}.parquet")
