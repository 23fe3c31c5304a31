"""Runs pipelines through pyproj, for ExportIT.

The file that is named holds a list of cases, each a pipeline with points to take forward and
points to take back. A line of JSON is printed for each, with null where PROJ has no answer.
"""

import json
import math
import sys
from pathlib import Path

from pyproj import Transformer
from pyproj.enums import TransformDirection

Point = list[float]


def answers(transformer: Transformer, points: list[Point], direction: TransformDirection) -> list[Point | None]:
    images = (transformer.transform(*point, direction=direction) for point in points)
    return [list(image) if all(map(math.isfinite, image)) else None for image in images]


def main() -> None:
    for case in json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")):
        transformer = Transformer.from_pipeline(case["pipeline"])
        forward = answers(transformer, case["forward"], TransformDirection.FORWARD)
        back = answers(transformer, case["back"], TransformDirection.INVERSE)
        print(json.dumps({"forward": forward, "back": back}))


if __name__ == "__main__":
    main()
