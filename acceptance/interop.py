"""Other tools' side of InteropIT: PyArrow and DuckDB write, and they, DataFusion, GeoPandas and PROJ check."""

import json
import sys
from collections.abc import Callable
from pathlib import Path

import datafusion
import duckdb
import geopandas
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pyproj
import shapely

ROWS = 20_000
MICROMETRE = 1e-6
pyproj.network.set_network_enabled(False)


def register() -> pa.Table:
    random = np.random.default_rng(7)
    absent = np.arange(ROWS) % 97 == 0
    return pa.table(
        {
            "id": np.arange(ROWS),
            "easting": pa.array(6_680_000 + 25.0 * random.integers(0, 2000, ROWS), mask=absent),
            "owner": [{"name": f"о{i % 50}", "shares": list(range(i % 4))} if i % 11 else None for i in range(ROWS)],
            "northing": pa.array(5_440_000 + 25.0 * random.integers(0, 2000, ROWS), mask=absent),
            "seen": pa.array(1_600_000_000_000_000_000 + 1000 * np.arange(ROWS), pa.timestamp("ns")),
            "kind": [f"k{i % 7}" for i in range(ROWS)],
        }
    ).replace_schema_metadata({"office": "Київ"})


def write(folder: str) -> None:
    points = register()
    for version in ("1.0", "2.0"):
        for codec in ("none", "snappy", "gzip", "zstd", "lz4"):
            for encoding in ("dictionary", "plain", "split"):
                path = Path(folder, f"arrow-{version}-{codec}-{encoding}", "points.parquet")
                path.parent.mkdir(parents=True)
                pq.write_table(
                    points,
                    path,
                    data_page_version=version,
                    compression=codec,
                    use_dictionary=encoding == "dictionary",
                    use_byte_stream_split=["easting", "northing"] if encoding == "split" else False,
                    row_group_size=7000,
                    data_page_size=4096,
                    write_page_index=encoding != "plain",
                    write_page_checksum=encoding == "plain",
                )
    for version in ("v1", "v2"):
        path = Path(folder, f"duckdb-{version}", "points.parquet")
        path.parent.mkdir()
        duckdb.sql(f"COPY points TO '{path}' (ROW_GROUP_SIZE 6144, PARQUET_VERSION {version})")


def filtered(output: Path) -> dict[str, int]:
    """How many rows each reader finds for one filter, given only the directory."""
    condition = "easting > 7.26e6 AND id >= 9000"
    context = datafusion.SessionContext()
    context.register_parquet("points", str(output))
    return {
        "PyArrow": pq.read_table(output, filters=[("easting", ">", 7.26e6), ("id", ">=", 9000)]).num_rows,
        "DuckDB": len(duckdb.sql(f"FROM read_parquet('{output}') WHERE {condition}").fetchall()),
        "DataFusion": context.sql(f"SELECT * FROM points WHERE {condition}").to_arrow_table().num_rows,
    }


def compare(folder: str) -> None:
    given = register()
    proj = pyproj.Transformer.from_crs(28406, 28407, always_xy=True)
    east, north = proj.transform(given["easting"].to_numpy(), given["northing"].to_numpy())
    outputs = sorted(Path(folder).iterdir())
    for output in outputs:
        found = pq.read_table(output, page_checksum_verification=True).sort_by("id")
        assert [name for name in found.column_names if name != "tile"] == given.column_names, output
        for name in ("id", "owner", "seen", "kind"):
            assert found[name].to_pylist() == given[name].to_pylist(), (output, name)
        for name, expected in (("easting", east), ("northing", north)):
            assert found[name].is_null().equals(given[name].is_null()), (output, name)
            assert np.nanmax(abs(found[name].to_numpy() - expected)) < MICROMETRE, (output, name)
        # These counts are wrong if the statistics or the page indexes do not describe the new files.
        matching = ((east > 7.26e6) & (given["id"].to_numpy() >= 9000)).sum()
        assert filtered(output) == dict.fromkeys(("PyArrow", "DuckDB", "DataFusion"), matching), output
        for part in output.glob("*.parquet"):
            assert "arrow" not in output.name or pq.read_metadata(part).metadata[b"office"] == "Київ".encode(), output
    print(f"Compared {len(outputs)} outputs")


def parcels(source: str, *outputs: str) -> None:
    given = geopandas.read_file(source).set_index("id").sort_index()
    for output in outputs:
        code = int(Path(output).name)
        found = geopandas.read_parquet(output).set_index("id").sort_index()
        assert found.crs == pyproj.CRS(code), found.crs
        assert (found.is_valid | ~given.is_valid).all()
        assert (found["contenance"].fillna(-1) == given["contenance"].fillna(-1)).all()
        misses = shapely.get_coordinates(found.geometry) - shapely.get_coordinates(given.to_crs(code).geometry)
        assert np.hypot(*misses.T).max() < MICROMETRE
        print(f"{len(found)} parcels in EPSG:{code}, within {np.hypot(*misses.T).max():.1e} m")


def projjson(folder: str) -> None:
    """Each output is named by its EPSG code. Without the id, PROJ must still find the same system in it."""
    outputs = sorted(Path(folder).iterdir())
    for output in outputs:
        written = json.loads(pq.read_metadata(next(output.glob("*.parquet"))).metadata[b"geo"])
        definition = written["columns"][written["primary_column"]]["crs"]
        definition.pop("id", None)
        registered = pyproj.CRS(int(output.name))
        point = shapely.get_coordinates(geopandas.read_parquet(output).geometry)[0]
        moved = pyproj.Transformer.from_crs(pyproj.CRS(definition), registered, always_xy=True).transform(*point)
        assert np.hypot(*(moved - point)) < MICROMETRE, output
    print(f"Read {len(outputs)} definitions")


COMMANDS: dict[str, Callable[..., None]] = {
    command.__name__: command for command in (write, compare, parcels, projjson)
}
COMMANDS[sys.argv[1]](*sys.argv[2:])
