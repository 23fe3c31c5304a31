"""Converts the points of a file with PROJ whenever a byte arrives; after a "w" it writes them back.

Usage: python3 proj_peer.py FILE FROM TO VIA GRIDS

pyproj hands whole arrays to proj_trans_generic, in place, so Python's share of the time is nil.
"""

import sys
from array import array
from pathlib import Path

from pyproj import CRS, Transformer, datadir, network
from pyproj.transformer import TransformerGroup


def transformer(source: str, target: str, via: str) -> Transformer:
    if not via:
        return Transformer.from_crs(source, target, always_xy=True)
    name = Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:{via.replace(':', '::')}").description
    candidates = TransformerGroup(source, target, always_xy=True).transformers
    return next(candidate for candidate in candidates if name in candidate.description)


def main(file: str, source: str, target: str, via: str, grids: str) -> None:
    network.set_network_enabled(False)
    datadir.append_data_dir(grids)
    proj = transformer(source, target, via)
    points = array("d", Path(file).read_bytes())
    count = len(points) // 3
    with_heights = CRS(target).is_compound
    heights = points[2 * count :]
    while request := sys.stdin.buffer.read(1):
        east, north = points[:count], points[count : 2 * count]
        if with_heights:
            heights = points[2 * count :]
            proj.transform(east, north, heights, inplace=True)
        else:
            proj.transform(east, north, inplace=True)
        if request == b"w":
            Path(file).write_bytes((east + north + heights).tobytes())
        sys.stdout.buffer.write(request)
        sys.stdout.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
