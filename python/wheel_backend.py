"""Builds the wheel for pip (PEP 517), and for the release script.

Maven does the building, and this only packs its jar. So pip needs no build tool from an index, which
a closed network may not have.
"""

import base64
import hashlib
import stat
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

METADATA = """\
Metadata-Version: 2.1
Name: zoneshift
Version: {version}
Summary: Moves survey points and parcels between Gauss-Krüger zones and datums on Apache Spark.
License: Apache-2.0
Requires-Python: >=3.10
Requires-Dist: pyspark>=3.5,<5
Description-Content-Type: text/markdown

{description}"""

WHEEL = """\
Wheel-Version: 1.0
Generator: zoneshift
Root-Is-Purelib: true
Tag: py3-none-any
"""

ENTRY_POINTS = """\
[console_scripts]
zoneshift = zoneshift_command:main
"""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    # The launcher builds the jar if that is missing or stale.
    version = subprocess.check_output([ROOT / "zoneshift", "--version"], text=True).split()[1]
    info = f"zoneshift-{version}.dist-info"
    description = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    files = _package() | {
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/NOTICE": (ROOT / "NOTICE").read_bytes(),
        f"{info}/METADATA": METADATA.format(version=version, description=description).encode(),
        f"{info}/WHEEL": WHEEL.encode(),
        f"{info}/entry_points.txt": ENTRY_POINTS.encode(),
    }
    record = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    wheel_name = f"zoneshift-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel_name), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | 0o644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel_name


def _package() -> dict[str, bytes]:
    """The modules, with the launcher and its files laid out as in the release archive."""
    source = ROOT / "python"
    modules = [source / "zoneshift_command.py", *sorted(source.glob("zoneshift/*.py"))]
    return {path.relative_to(source).as_posix(): path.read_bytes() for path in modules} | {
        "zoneshift/py.typed": b"",
        "zoneshift/launcher": (ROOT / "zoneshift").read_bytes(),
        "zoneshift/lib/spark-jvm.options": (ROOT / ".mvn/spark-jvm.options").read_bytes(),
        # The launcher replaces this with its class archive, which pip then knows to uninstall.
        # It comes before the jar, since the launcher keeps an archive that is newer than the jar.
        "zoneshift/lib/zoneshift.jsa": b"",
        "zoneshift/lib/zoneshift.jar": (ROOT / "jobs/target/zoneshift.jar").read_bytes(),
    }


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
