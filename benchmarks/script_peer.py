"""What users write themselves: PyArrow, pyproj and Shapely on two threads. It checks nothing.

Usage: python script_peer.py INPUT OUTPUT
"""

import json
import sys
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq
import pyproj

THREADS = 2
pyproj.network.set_network_enabled(False)
TRANSFORMER = pyproj.Transformer.from_crs(28406, 28407, always_xy=True)


def convert(batch: pa.RecordBatch) -> pa.RecordBatch:
    if "geometry" in batch.schema.names:
        import shapely

        shapes = shapely.from_wkb(batch["geometry"].to_numpy(zero_copy_only=False))
        moved = shapely.transform(shapes, lambda xy: np.column_stack(TRANSFORMER.transform(xy[:, 0], xy[:, 1])))
        columns = {"geometry": shapely.to_wkb(moved)}
    else:
        easting, northing = TRANSFORMER.transform(batch["easting"].to_numpy(), batch["northing"].to_numpy())
        columns = {"easting": easting, "northing": northing}
    for name, values in columns.items():
        batch = batch.set_column(batch.schema.get_field_index(name), name, pa.array(values))
    return batch


def convert_parquet(source: Path, target: Path) -> None:
    file = pq.ParquetFile(source)
    schema = file.schema_arrow
    if "geometry" in schema.names:
        geo = json.loads(schema.metadata[b"geo"])
        geo["columns"]["geometry"]["crs"] = pyproj.CRS(28407).to_json_dict()
        schema = schema.with_metadata({"geo": json.dumps(geo)})
    with pq.ParquetWriter(target, schema) as writer:
        for batch in file.iter_batches(1 << 18, use_threads=False):
            writer.write_batch(convert(batch))


def lines(batch: pa.RecordBatch, header: bool) -> pa.Buffer:
    out = pa.BufferOutputStream()
    pyarrow.csv.write_csv(convert(batch), out, pyarrow.csv.WriteOptions(include_header=header, quoting_style="none"))
    return out.getvalue()


def main(source: Path, target: Path) -> None:
    with ThreadPoolExecutor(THREADS) as pool:
        if source.is_dir():
            target.mkdir()
            list(pool.map(lambda file: convert_parquet(file, target / file.name), sorted(source.iterdir())))
            return
        waiting: deque[Future[pa.Buffer]] = deque()
        with target.open("wb") as out:
            for number, batch in enumerate(pyarrow.csv.open_csv(source, pyarrow.csv.ReadOptions(block_size=1 << 22))):
                waiting.append(pool.submit(lines, batch, number == 0))
                if len(waiting) > 2 * THREADS:
                    out.write(waiting.popleft().result())
            for rest in waiting:
                out.write(rest.result())


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
