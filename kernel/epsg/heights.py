"""Prints PROJ's answers for DefinitionsIT: for compound systems, vertical offsets and shifts that depend on time.

Usage: python3 kernel/epsg/heights.py (needs pyproj)

The lines are those of spellings.py, with an epoch after them where one is needed.
"""

import contextlib
import sys
import warnings
from collections.abc import Iterator

from pyproj import CRS, Transformer, network
from pyproj.crs import CoordinateOperation
from pyproj.database import get_codes
from pyproj.enums import PJType
from pyproj.exceptions import ProjError
from pyproj.transformer import TransformerGroup
from reference import DIALECTS, codes, places, spelled
from spellings import base_of, line, projected

HEIGHT = 123.4
EPOCH = 2024.5
# PROJ finds an offset by its name, which a deprecated one shares with its successor.
CURRENT = set(get_codes("EPSG", PJType.TRANSFORMATION))
# PROJ writes another datum into this than the code has.
OTHER_DATUM = (11533, "WKT1_ESRI")


def compound_lines(code: int) -> Iterator[str]:
    """A height must pass from the code to each of its texts as it is, with no via."""
    crs = CRS.from_epsg(code)
    horizontal = crs.sub_crs_list[0]
    place = places(horizontal, base_of(horizontal))[0]
    with contextlib.suppress(ProjError):
        point = projected(horizontal, [place])[0][2:] if horizontal.is_projected else place
        for dialect in DIALECTS:
            if dialect != "PROJ" and (code, dialect) != OTHER_DATUM and (text := spelled(crs, dialect)):
                yield line(f"{code} {dialect}", f"EPSG:{code}", text, "", "rare projection", [(*point, HEIGHT) * 2])


def operation_lines(code: int) -> Iterator[str]:
    operation = CoordinateOperation.from_epsg(code)
    method = operation.method_name
    offset = method in ("Vertical Offset", "Vertical Offset and Slope")
    if not (offset or method.startswith(("Time-dependent", "Time-specific"))):
        return
    source, target = (operation.to_json_dict()[end]["id"]["code"] for end in ("source_crs", "target_crs"))
    lon, lat = places(operation, CRS.from_epsg(4326))[0]
    via = f"EPSG:{code}"
    if offset and str(code) in CURRENT:
        # EPSG locates its tilts on ETRS89.
        ends = [f"EPSG:{4258 if 'Slope' in method else 4326}+{end}" for end in (source, target)]
        for proj in TransformerGroup(*ends, always_xy=True).transformers:
            if proj.description.split(" (with axis")[0] == operation.name:
                yield line(via, ends[0], ends[1], via, "", [(lon, lat, HEIGHT, *proj.transform(lon, lat, HEIGHT))])
    elif not offset and CRS.from_epsg(source).is_geocentric and CRS.from_epsg(target).is_geocentric:
        proj = Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{code}")
        fixed = [parameter.value for parameter in operation.params if parameter.name.startswith("Transformation ref")]
        epoch = fixed[0] if fixed else EPOCH
        start = Transformer.from_crs(4979, 4978).transform(lat, lon, HEIGHT)
        pair = (*start, *proj.transform(*start, epoch)[:3])
        yield line(via, f"EPSG:{source}", f"EPSG:{target}", via, "", [pair]) + f"\t{epoch}"


def main() -> None:
    network.set_network_enabled(False)
    warnings.simplefilter("ignore")
    lines = [text for code in codes(PJType.COMPOUND_CRS) for text in compound_lines(code)]
    for code in codes(PJType.TRANSFORMATION):
        # PROJ can't run a few of the operations that it lists.
        with contextlib.suppress(ProjError):
            lines += operation_lines(code)
    sys.stdout.buffer.writelines(f"{text}\n".encode() for text in lines)


if __name__ == "__main__":
    main()
