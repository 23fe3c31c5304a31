"""The `zoneshift` command: the project's launcher, on PySpark's jars.

It stands outside the package and imports neither that nor PySpark, which would add to the time of every run.
"""

import os
import sys
from importlib.util import find_spec
from pathlib import Path


def main() -> None:
    spark_home = os.environ.get("SPARK_HOME") or _folder_of("pyspark")
    environment = os.environ | {"ZONESHIFT_SPARK_JARS": str(Path(spark_home, "jars"))}
    os.execvpe("bash", ["bash", str(_folder_of("zoneshift") / "launcher"), *sys.argv[1:]], environment)


def _folder_of(package: str) -> Path:
    found = find_spec(package)
    if found is None or found.origin is None:
        sys.exit(f"The command needs the package {package}. Install it with pip.")
    return Path(found.origin).parent
