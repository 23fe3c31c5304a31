"""Writes the small grids of the kernel's tests with GDAL, from invented numbers, and PROJ's answers on them.

Usage: python3 kernel/grids/samples.py, with pyproj installed, and gdal_translate and gdaladdo on the PATH.
"""

import json
import math
import random
import struct
import subprocess
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path
from xml.sax.saxutils import escape

from pyproj import CRS, Transformer

OUTPUT = Path(__file__).resolve().parents[1] / "src/test/resources/io/zoneshift/grid"
POINTS_PER_IMAGE = 4
RANDOM = random.Random(15)


@dataclass(frozen=True)
class Band:
    """Samples drawn between two bounds, with the VRT elements that describe them."""

    low: float
    high: float
    description: str = ""
    elements: str = ""


@dataclass(frozen=True)
class Image:
    """A raster whose corner is that of its first pixel, half a step from the node."""

    bands: tuple[Band, ...]
    items: dict[str, str] = field(default_factory=dict)
    west: float = 9.75
    top: float = 52.125
    lon_step: float = 0.5
    lat_step: float = -0.25
    columns: int = 7
    rows: int = 6
    crs: str = "EPSG:4258"

    def vrt(self, folder: Path) -> Path:
        bands = ""
        for number, band in enumerate(self.bands, 1):
            samples = [RANDOM.uniform(band.low, band.high) for _ in range(self.columns * self.rows)]
            (folder / f"{number}.raw").write_bytes(struct.pack(f"<{len(samples)}d", *samples))
            bands += (
                f'<VRTRasterBand dataType="Float64" band="{number}" subClass="VRTRawRasterBand">'
                f'<SourceFilename relativeToVRT="1">{number}.raw</SourceFilename><ByteOrder>LSB</ByteOrder>'
                f"<Description>{band.description}</Description>{band.elements}</VRTRasterBand>"
            )
        items = "".join(f'<MDI key="{key}">{escape(value)}</MDI>' for key, value in self.items.items())
        path = folder / "image.vrt"
        path.write_text(
            f'<VRTDataset rasterXSize="{self.columns}" rasterYSize="{self.rows}"><SRS>{self.crs}</SRS>'
            f"<GeoTransform>{self.west},{self.lon_step},0,{self.top},0,{self.lat_step}</GeoTransform>"
            f"<Metadata>{items}</Metadata>{bands}</VRTDataset>"
        )
        return path

    def point(self) -> tuple[float, float]:
        lon = self.west + self.lon_step * RANDOM.uniform(0.6, self.columns - 0.6)
        return (lon + 180) % 360 - 180, self.top + self.lat_step * RANDOM.uniform(0.6, self.rows - 0.6)


WEST = '<Metadata><MDI key="positive_value">west</MDI></Metadata>'
DEGREES = "<UnitType>degree</UnitType>"
RADIANS = "<UnitType>radian</UnitType>"
SCALED = "<Scale>0.001</Scale><Offset>-2.5</Offset>"
NORTH = Band(1, 2, "latitude_offset")
EAST = Band(-3, -2, "longitude_offset")
HEIGHT = Band(30, 50, "geoid_undulation")
OFFSETS = Image(
    (NORTH, EAST),
    {"TYPE": "HORIZONTAL_OFFSET", "target_crs_epsg_code": "4258", "AREA_OR_POINT": "Point"},
    crs="EPSG:4314",
)
GEOID = Image((HEIGHT,), {"TYPE": "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL", "target_crs_epsg_code": "7837"})
LEVELS = Image(
    (Band(0, 1, "vertical_offset_accuracy"), Band(-1, 1, "vertical_offset")),
    {
        "TYPE": "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL",
        "source_crs_epsg_code": "5783",
        "target_crs_wkt": CRS("EPSG:7837").to_wkt("WKT1_GDAL"),
    },
)
PLAIN = Image((Band(30, 50),))
CHILD = replace(OFFSETS, west=10.375, top=51.8125, lon_step=0.25, lat_step=-0.125, items={})
GRANDCHILD = replace(OFFSETS, west=10.6875, top=51.65625, lon_step=0.125, lat_step=-0.0625, items={})
TILED = "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16"
DEFLATE = "-co COMPRESS=DEFLATE"
LZW = "-co COMPRESS=LZW"
BIG = "-co ENDIANNESS=BIG"


def named(image: Image, name: str, parent: str = "") -> Image:
    return replace(image, items=image.items | {"grid_name": name} | ({"parent_grid_name": parent} if parent else {}))


def scaled(low: float, high: float) -> Image:
    return replace(GEOID, bands=(Band(low, high, "geoid_undulation", SCALED),))


# Each file's options for gdal_translate, and its images.
HORIZONTAL: dict[str, tuple[str, list[Image]]] = {
    "planar-tiles.tif": (
        f"{TILED} {DEFLATE} -co PREDICTOR=3 -co INTERLEAVE=BAND",
        [replace(OFFSETS, columns=18, rows=17)],
    ),
    "contiguous-strips.tif": (f"{LZW} -co PREDICTOR=3 -co BLOCKYSIZE=4", [OFFSETS]),
    "big-endian-float.tif": (f"{BIG} {DEFLATE} -co PREDICTOR=3", [OFFSETS]),
    "big-endian-summed.tif": (f"{BIG} {DEFLATE} -co PREDICTOR=2", [OFFSETS]),
    "west-first.tif": (BIG, [replace(OFFSETS, bands=(Band(0, 1, "accuracy"), replace(EAST, elements=WEST), NORTH))]),
    "degrees.tif": (
        f"-ot Float64 {DEFLATE} -co PREDICTOR=3",
        [
            replace(
                OFFSETS,
                bands=(Band(1e-4, 2e-4, NORTH.description, DEGREES), Band(3e-4, 4e-4, EAST.description, DEGREES)),
            )
        ],
    ),
    "radians.tif": (
        "",
        [
            replace(
                OFFSETS,
                bands=(Band(1e-6, 2e-6, NORTH.description, RADIANS), Band(3e-6, 4e-6, EAST.description, RADIANS)),
            )
        ],
    ),
    "plain-offsets.tif": ("", [Image((Band(1, 2), Band(-3, -2)))]),
    "nested-by-name.tif": (DEFLATE, [named(OFFSETS, "A"), named(CHILD, "B", "A"), named(GRANDCHILD, "C", "B")]),
    "nested-by-extent.tif": (DEFLATE, [OFFSETS, replace(CHILD, bands=(Band(1, 2), Band(-3, -2))), GRANDCHILD]),
    "named-roots.tif": (DEFLATE, [named(OFFSETS, "A"), named(CHILD, "B"), named(replace(CHILD, west=20), "C")]),
    "across-180.tif": ("", [replace(OFFSETS, west=178.25), replace(CHILD, west=-170)]),
}
HEIGHTS: dict[str, tuple[str, list[Image]]] = {
    "plain-heights.tif": ("", [PLAIN]),
    "long-lzw.tif": (f"{LZW} -co BLOCKYSIZE=40", [replace(GEOID, columns=45, rows=40)]),
    "int16.tif": (f"-ot Int16 {BIG} {LZW} -co PREDICTOR=2", [scaled(-30000, 30000)]),
    "uint16.tif": (f"-ot UInt16 {DEFLATE} -co PREDICTOR=2", [scaled(20000, 60000)]),
    "int32.tif": (f"-ot Int32 {TILED} {LZW} -co PREDICTOR=2", [scaled(-70000, 70000)]),
    "float64.tif": (f"-ot Float64 {BIG}", [LEVELS]),
    "bottom-up.tif": ("", [replace(GEOID, lat_step=0.25)]),
    "to-360.tif": ("", [replace(GEOID, west=350)]),
    "global.tif": ("", [replace(GEOID, west=-60, top=112.5, lon_step=120, lat_step=-45, columns=3, rows=5)]),
    "overviews.tif": (DEFLATE, [GEOID]),
    "heights.gtx": ("-of GTX", [replace(PLAIN, west=350, crs="EPSG:4326")]),
}
# Without answers: these are refused, or PROJ treats them otherwise.
OTHERS: dict[str, tuple[str, list[Image]]] = {
    "bigtiff.tif": ("-co BIGTIFF=YES", [GEOID]),
    "zstd.tif": ("-co COMPRESS=ZSTD", [GEOID]),
    "picture.tif": ("-ot Byte", [PLAIN]),
    "projected.tif": ("", [replace(GEOID, crs="EPSG:25832")]),
    "no-crs.tif": ("", [replace(PLAIN, crs="")]),
    "velocity.tif": ("", [replace(OFFSETS, items={"TYPE": "VELOCITY"})]),
    "biquadratic.tif": ("", [replace(OFFSETS, items={"interpolation_method": "biquadratic"})]),
    "feet.tif": ("", [replace(PLAIN, bands=(Band(100, 100, "", "<UnitType>US survey foot</UnitType>"),))]),
    "no-data.tif": (f"-ot Int16 -a_nodata 7 {LZW}", [replace(PLAIN, bands=(Band(7, 7),))]),
}


def write(name: str, options: str, images: list[Image]) -> None:
    path = OUTPUT / name
    path.unlink(missing_ok=True)
    for number, image in enumerate(images):
        words = ("" if "-ot" in options else "-ot Float32 ") + options
        words += " -co APPEND_SUBDATASET=YES" if number else ""
        with tempfile.TemporaryDirectory() as folder:
            command = ["gdal_translate", "-q", "--config", "GDAL_PAM_ENABLED", "NO", *words.split()]
            subprocess.run([*command, image.vrt(Path(folder)), path], check=True)
    if name == "overviews.tif":
        subprocess.run(["gdaladdo", "-q", path, "2"], check=True)


def write_triangulation() -> None:
    """A square of four triangles, two of each winding, with its columns out of order."""
    places = [(0, 0), (1000, 0), (1000, 1000), (0, 1000), (400, 550)]
    content = {
        "file_type": "triangulation_file",
        "format_version": "1.1",
        "fallback_strategy": "nearest_side",
        "input_crs": "EPSG:2393+5717",
        "output_crs": "EPSG:3067+3900",
        "transformed_components": ["vertical", "horizontal"],
        "vertices": [
            [
                round(7_000_000 + north + RANDOM.uniform(-40, -30), 3),
                round(RANDOM.uniform(-1, 1), 3),
                7_000_000 + north,
                round(500_000 + east + RANDOM.uniform(10, 20), 3),
                3_500_000 + east,
            ]
            for east, north in places
        ],
        "vertices_columns": ["target_y", "offset_z", "source_y", "target_x", "source_x"],
        "triangles_columns": ["idx_vertex3", "idx_vertex1", "idx_vertex2"],
        "triangles": [[0, 1, 4], [4, 2, 1], [2, 3, 4], [4, 0, 3]],
    }
    (OUTPUT / "square.json").write_text(json.dumps(content) + "\n")


def answers(name: str, method: str, points: list[tuple[float, float]]) -> list[str]:
    transformer = Transformer.from_pipeline(f'+proj={method}="{OUTPUT / name}"')
    rows = []
    for point in points:
        start = (round(point[0], 6), round(point[1], 6), 100)
        image = transformer.transform(*start)
        assert all(map(math.isfinite, image)), (name, start)
        rows.append(",".join(map(str, [name, *start, *(round(value, 12) for value in image)])))
    return rows


def main() -> None:
    OUTPUT.mkdir(parents=True, exist_ok=True)
    rows = ["file,in1,in2,in3,out1,out2,out3"]
    for files, method in [(HORIZONTAL, "hgridshift +grids"), (HEIGHTS, "vgridshift +multiplier=1 +grids")]:
        for name, (options, images) in files.items():
            write(name, options, images)
            points = [image.point() for image in images for _ in range(POINTS_PER_IMAGE)]
            # The last cell has the last strip or tile, and that of a global grid leads round to the first column.
            last = images[0]
            lon = last.west + last.lon_step * (last.columns - (0 if name == "global.tif" else 0.9))
            points.append(((lon + 180) % 360 - 180, last.top + last.lat_step * (last.rows - 0.8)))
            rows += answers(name, method, points)
    write_triangulation()
    places = [(500, 100), (900, 500), (500, 900), (100, 500), (400, 550)]
    rows += answers("square.json", "tinshift +file", [(3_500_000 + east, 7_000_000 + north) for east, north in places])
    (OUTPUT / "answers.csv").write_text("\n".join(rows) + "\n")
    for name, (options, images) in OTHERS.items():
        write(name, options, images)


if __name__ == "__main__":
    main()
