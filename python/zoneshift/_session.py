"""Brings the jar and its functions into a Spark session."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from weakref import WeakSet

from py4j.java_gateway import is_instance_of
from pyspark import SparkConf, SparkContext
from pyspark.sql import SparkSession

JAR = Path(__file__).resolve().parent / "lib" / "zoneshift.jar"

# A session on one machine has no reason to show its plans, or open a port, to the network.
_LOOPBACK = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
}

_registered: WeakSet[SparkSession] = WeakSet()


def session(config: Mapping[str, str] | None = None) -> SparkSession:
    """The running session or a new one, with the functions.

    `config` holds Spark's settings. Unless they or `spark-submit` name a cluster, Spark runs on this machine's
    cores, bound to loopback. The driver's memory is fixed by the first session of a Python process.
    """
    settings = dict(config or {})
    if SparkContext._active_spark_context is None:
        # Only the JVM knows which master spark-submit or spark-defaults.conf has named.
        SparkContext._ensure_initialized(conf=SparkConf().setAll(list(settings.items())))
        known = dict(SparkConf().getAll()) | settings
        if known.get("spark.master", "local").startswith("local"):
            # Workers would otherwise take the first Python on the path, which may not be this one.
            os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
            settings = {key: value for key, value in _LOOPBACK.items() if key not in known} | settings
    return register(SparkSession.builder.config(map=dict(settings)).getOrCreate())


def register(spark: SparkSession) -> SparkSession:
    """Adds the `zs_` functions and the data source `zoneshift` to a running session, and returns it."""
    if spark not in _registered:
        java_api(spark).spark.ZoneshiftFunctions.register(spark._jsparkSession)
        _registered.add(spark)
    return spark


def java_api(spark: SparkSession) -> Any:  # noqa: ANN401 - Py4J makes its proxies at run time.
    """The package `io.zoneshift`, once the driver and the executors have the jar."""
    if type(spark).__module__.startswith("pyspark.sql.connect"):
        raise TypeError(
            f"A session of Spark Connect has no JVM. Start its server with --jars {JAR} and"
            " --conf spark.sql.extensions=io.zoneshift.spark.ZoneshiftExtensions; zoneshift.functions then work."
        )
    if not isinstance(spark, SparkSession):
        raise TypeError(f"The first argument must be a SparkSession, but is a {type(spark).__name__}.")
    if not JAR.is_file():
        raise ImportError(f"{JAR} is no file. Install the package with pip; a zip or --py-files can't load its jar.")
    gateway: Any = SparkContext._gateway
    # The outermost of these loaders is the one that --jars fills, and that all the driver's threads ask.
    loader, submitted = gateway.jvm.Thread.currentThread().getContextClassLoader(), None
    while loader is not None:
        if is_instance_of(gateway, loader, "org.apache.spark.util.MutableURLClassLoader"):
            submitted = loader
        loader = loader.getParent()
    if submitted is not None:
        submitted.addURL(gateway.jvm.java.io.File(str(JAR)).toURI().toURL())
    context = spark._jsparkSession.sparkContext()
    if f"/{JAR.name}" not in context.listJars().mkString():
        context.addJar(JAR.as_uri())
    return gateway.jvm.io.zoneshift
