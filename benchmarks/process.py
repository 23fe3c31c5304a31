"""Times whole processes, ours and the peers' in turn, and prints ratios with peak memory. See benchmarks/process."""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.dataset
import registers
import shapely

ROOT = Path(__file__).resolve().parent.parent
MILLION = 1_000_000
SYSTEMS = ["--from", "EPSG:28406", "--to", "EPSG:28407"]
GUARDS = "--key id --area 34,44,38,53"
OGR2OGR = str(Path(sys.executable).with_name("ogr2ogr"))
# The formats that GDAL makes from our GeoParquet, and turns back for the comparison.
BY_GDAL = (".shp", ".gpkg")


@dataclass(frozen=True)
class Race:
    """The first peer is the one to beat; the others run only on request."""

    title: str
    rows: registers.Rows
    count: int
    rows_per_file: int
    peers: list[str]
    layout: str = "keep"
    ending: str = ""
    flags: str = ""


RACES = {
    "small": Race("CSV to CSV, 20 rows", registers.points, 20, 20, ["session"], ending=".csv"),
    "first": Race("CSV into tiles, 20 rows", registers.points, 20, 20, ["session"], "tiles", ".csv"),
    "wide": Race("Parquet, 20 columns, keep", registers.wide(20), 20 * MILLION, 2_500_000, ["script", "sedona"]),
    "narrow": Race("Parquet, 3 columns, keep", registers.points, 60 * MILLION, 5 * MILLION, ["script", "sedona"]),
    "tiles": Race("Parquet into tiles", registers.points, 30 * MILLION, 5 * MILLION, ["sorted"], "tiles"),
    "text": Race("CSV to CSV", registers.wide(5), 12 * MILLION, MILLION, ["script", "ogr2ogr"], ending=".csv"),
    "parcels": Race("GeoParquet, keep", registers.parcels, 4 * MILLION, MILLION // 2, ["script", "sedona", "ogr2ogr"]),
    "shapefile": Race("Shapefile", registers.parcels, 2 * MILLION, 2 * MILLION, ["ogr2ogr"], ending=".shp"),
    "geopackage": Race("GeoPackage", registers.parcels, 2 * MILLION, 2 * MILLION, ["ogr2ogr"], ending=".gpkg"),
    "files": Race("3,000 files, keep", registers.points, 300_000, 100, ["script"]),
    "columns": Race("2,000 columns, keep", registers.wide(2000), 1000, 1000, ["script"]),
    "crowded": Race("Nine tenths in one tile", registers.crowded, 30 * MILLION, 5 * MILLION, ["sorted"], "tiles"),
    "guarded": Race("20 columns, guarded", registers.wide(20), 20 * MILLION, 2_500_000, ["copy"], flags=GUARDS),
}


def command(who: str, race: Race, source: Path, target: Path) -> list[str]:
    if who == "zoneshift":
        launcher = os.environ.get("LAUNCHER", str(ROOT / "zoneshift")).split()
        flags = ["--layout", race.layout, *SYSTEMS, *race.flags.split()]
        return [*launcher, "convert", f"--input={source}", f"--output={target}", *flags]
    if who == "script":
        return [sys.executable, str(ROOT / "benchmarks/script_peer.py"), str(source), str(target)]
    if who == "ogr2ogr" and race.ending in BY_GDAL:
        return [OGR2OGR, "-s_srs", "EPSG:28406", "-t_srs", "EPSG:28407", str(target), str(source)]
    if who == "ogr2ogr":
        text = "-f CSV -oo X_POSSIBLE_NAMES=easting -oo Y_POSSIBLE_NAMES=northing -lco GEOMETRY=AS_XY"
        # GDAL's Arrow path garbles the geometries of a directory when it reprojects them.
        parquet = "-f Parquet --config OGR2OGR_USE_ARROW_API NO"
        flags = f"-s_srs EPSG:28406 -t_srs EPSG:28407 {text if race.ending else parquet}".split()
        name = str(source) if race.ending else f"PARQUET:{source}"
        return [OGR2OGR, *flags, str(target), name]
    jars = [ROOT / "benchmarks/target/classes", ROOT / "jobs/target/zoneshift.jar"]
    path = ":".join([*map(str, jars), (ROOT / "jobs/target/spark.classpath").read_text().strip()])
    path += f":{ROOT}/benchmarks/target/peers/*" if who == "sedona" else ""
    java = ["java", f"@{ROOT}/.mvn/spark-jvm.options", "-XX:+UseParallelGC", "-cp", path]
    return [*java, "io.zoneshift.benchmarks.SparkPeer", who, str(source), str(target)]


def run(arguments: list[str], cores: str) -> tuple[float, float]:
    """Gives the seconds, and the most megabytes that were resident."""
    # What the last contender left unwritten is not this one's to flush.
    os.sync()
    start = time.perf_counter()
    process = subprocess.Popen(["taskset", "-c", cores, *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert process.stdout is not None
    printed = process.stdout.read().decode()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"This failed: {arguments[0]} ... {' '.join(arguments[-9:])}\n{printed[-3000:]}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def first_points(output: Path) -> np.ndarray:
    """Of the rows with the least ids, or of their vertices."""
    if output.suffix in BY_GDAL:
        head = output.with_suffix(".parquet")
        subprocess.run([OGR2OGR, "-limit", "100", "-lco", "GEOMETRY_NAME=geometry", head, output], check=True)
        table = pyarrow.dataset.dataset(head).to_table()
    elif output.is_file():
        table = pa.table(pyarrow.csv.open_csv(output).read_next_batch()).slice(0, 100)
    else:
        table = pyarrow.dataset.dataset(output).head(100).sort_by("id")
    if "geometry" in table.column_names:
        return np.asarray(shapely.get_coordinates(shapely.from_wkb(table["geometry"].to_numpy())))
    return np.column_stack([table["easting"], table["northing"]])


def compare(ours: Path, theirs: Path) -> None:
    np.testing.assert_allclose(first_points(ours), first_points(theirs), 0, 2e-6)


def make(name: str, count: int, source: Path) -> None:
    by_gdal = source.suffix in BY_GDAL
    draft = source.with_name(f"draft-{os.getpid()}{'' if by_gdal else source.suffix}")
    registers.write(draft, RACES[name].rows, count, RACES[name].rows_per_file)
    if by_gdal:
        subprocess.run([OGR2OGR, "-nln", "parcels", source, f"PARQUET:{draft}"], check=True)
        shutil.rmtree(draft)
    else:
        draft.rename(source)


def apart(work: Callable[..., None], *arguments: object) -> None:
    """In a process of its own, or its memory would count as every later child's."""
    with ProcessPoolExecutor(1) as pool:
        pool.submit(work, *arguments).result()


def hold(name: str, options: argparse.Namespace) -> None:
    race = RACES[name]
    count = race.count if race.count < MILLION else round(race.count * options.scale)
    source = options.work / f"{name}-{count}{race.ending}"
    if not source.exists():
        apart(make, name, count, source)
    peers = race.peers if options.peers == "all" else race.peers[: options.peers == "first"]
    laps: dict[str, list[tuple[float, float]]] = {who: [] for who in ["zoneshift", *peers]}
    outputs = options.work / "outputs"
    targets = {who: outputs / (who + race.ending * (race.layout == "keep")) for who in laps}
    for _ in range(options.rounds):
        shutil.rmtree(outputs, ignore_errors=True)
        outputs.mkdir()
        for who, own in laps.items():
            own.append(run(command(who, race, source, targets[who]), options.cores))
    witness = "ogr2ogr" if race.ending in BY_GDAL else "script"
    if witness in laps:
        apart(compare, targets["zoneshift"], targets[witness])
    shutil.rmtree(outputs)
    print(f"{race.title}: {count:,} rows")
    ours = statistics.median(seconds for seconds, _ in laps["zoneshift"])
    for who, own in laps.items():
        times = sorted(seconds for seconds, _ in own)
        median = statistics.median(times)
        memory = max(megabytes for _, megabytes in own)
        spread = f"({times[0]:.2f} to {times[-1]:.2f})"
        print(f"  {who:10}{median:8.2f} s {spread:20}{median / ours:6.2f} x{memory:7.0f} MB", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("races", nargs="*", help=f"of {' '.join(RACES)}; default all")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--scale", type=float, default=1, help="of the races with millions of rows")
    parser.add_argument("--peers", choices=["none", "first", "all"], default="first")
    parser.add_argument("--cores", default="0,1", help="as taskset lists them")
    parser.add_argument("--work", type=Path, default=ROOT / "benchmarks/target/work", help="needs 15 GB free")
    options = parser.parse_args()
    options.work.mkdir(parents=True, exist_ok=True)
    for name in options.races or RACES:
        hold(name, options)


if __name__ == "__main__":
    main()
