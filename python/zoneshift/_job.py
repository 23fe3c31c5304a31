"""Runs the job `convert` in a running session."""

from dataclasses import dataclass

from py4j.protocol import Py4JJavaError
from pyspark.sql import DataFrame, SparkSession

from zoneshift._flags import Flag, as_text
from zoneshift._session import java_api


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
    jobs = java_api(spark.sparkSession if isinstance(spark, DataFrame) else spark).jobs.Jobs
    try:
        done = jobs.convert(spark._jdf if isinstance(spark, DataFrame) else spark._jsparkSession, as_text(flags))
    except Py4JJavaError as error:
        failure = error.java_exception
        if failure.getClass().getName() != "io.zoneshift.jobs.Jobs$ConversionException":
            raise
        exit_code = failure.exitCode()
        # Java's stack would bury the message, and helps only where the user is not at fault.
        raise ConversionError(failure.getMessage(), exit_code) from (error if exit_code == 1 else None)
    return Converted(
        done.output(),
        done.report(),
        done.inputRows(),
        done.outputRows(),
        done.rejectedRows(),
        tuple(done.warnings()),
        tuple(done.notes()),
    )
