"""Runs the job `convert` in a running session."""

import os
import re
from dataclasses import dataclass
from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark import SparkContext
from pyspark.sql import DataFrame, SparkSession

from zoneshift._flags import Flag, as_text
from zoneshift._session import java_api

_PATH_FLAGS = {"input", "output", "config", "corrections", "report", "check-points", "crs-file", "grids", "staging"}
_NAMED_FILE = re.compile(r"(?:^|\s)(?:@|grid:|geoid:|tin:)(\S+)")


@dataclass(frozen=True)
class Converted:
    """A run that published, or a dry one that would have. The manifest in the folder `report` has the rest."""

    output: str
    report: str
    input_rows: int
    output_rows: int
    rejected_rows: int
    warnings: tuple[str, ...]
    notes: tuple[str, ...]


class ConversionError(Exception):
    """A run that did not publish. `exit_code` is 2 for wrong flags, 3 for refused data, and 1 for anything else."""

    def __init__(self, message: str, exit_code: int = 1) -> None:
        super().__init__(message)
        self.exit_code = exit_code


def convert(spark: SparkSession | DataFrame, /, **flags: Flag | DataFrame) -> Converted:
    """Runs `zoneshift convert`, or raises `ConversionError`.

    A flag's name has underscores for hyphens, and `--from` is `from_`. A DataFrame may be the `input`, or stand in
    place of the session.
    """
    rows = flags.get("input")
    if isinstance(rows, DataFrame) and not isinstance(spark, DataFrame):
        return convert(rows, **(flags | {"input": None}))
    session = spark.sparkSession if isinstance(spark, DataFrame) else spark
    jobs = java_api(session).jobs.Jobs
    jvm: Any = SparkContext._jvm
    started_in = jvm.System.getProperty("user.dir")
    texts = as_text(flags)
    if os.path.realpath(started_in) != os.getcwd() and _is_on_local_disk(session):
        _refuse_relative_paths(texts, started_in)
    try:
        done = jobs.convert(spark._jdf if isinstance(spark, DataFrame) else spark._jsparkSession, texts)
    except Py4JJavaError as error:
        failure = error.java_exception
        if failure.getClass().getName() != "io.zoneshift.jobs.Jobs$ConversionException":
            raise
        exit_code = failure.exitCode()
        # Java's stack would bury the message, and helps only where the user is not at fault.
        raise ConversionError(failure.getMessage(), exit_code) from (error if exit_code == 1 else None)
    output, report = (
        os.path.join(started_in, path) if _is_relative(path) else path for path in (done.output(), done.report())
    )
    return Converted(
        output,
        report,
        done.inputRows(),
        done.outputRows(),
        done.rejectedRows(),
        tuple(done.warnings()),
        tuple(done.notes()),
    )


def _is_on_local_disk(spark: SparkSession) -> bool:
    return str(spark._jsparkSession.sparkContext().hadoopConfiguration().get("fs.defaultFS")).startswith("file:")


def _refuse_relative_paths(flags: dict[str, str], started_in: str) -> None:
    """The JVM does not follow `os.chdir`, so such a path names one file to Python and another to Spark."""
    for name, text in flags.items():
        for path in [text] if name in _PATH_FLAGS else _NAMED_FILE.findall(text):
            if _is_relative(path):
                raise ConversionError(
                    f"'{name}' has the relative path {path}, but Python is in {os.getcwd()} and Spark is still in"
                    f" {started_in}. Give an absolute path.",
                    2,
                )


def _is_relative(path: str) -> bool:
    return not re.match(r"/|table:|[A-Za-z][A-Za-z0-9+.-]*:/", path)
