"""The job, in a session that began without the jar and whose executor is another process."""

import json
import os
import shutil
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pyspark.sql import SparkSession
from pyspark.sql.functions import broadcast

import zoneshift
from zoneshift.functions import zs_status

POINTS = "id,easting,northing\nA,6684481.472,5463809.240\nB,684481.472,5463809.240\n"
# From PROJ.
A_IN_ZONE_7 = "A,7247929.587,5466493.892"


class JobTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.spark = (
            SparkSession.builder.master("local-cluster[1,1,1024]").config("spark.ui.enabled", "false").getOrCreate()
        )
        cls.addClassCleanup(cls.spark.stop)
        cls.spark.range(1).count()

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="a folder "))
        self.addCleanup(shutil.rmtree, self.folder)
        self.input = self.folder / "points.csv"
        self.input.write_text(POINTS)
        self.output = self.folder / "zone7.csv"
        self.flags = {"input": self.input, "output": self.output, "from_": "EPSG:28406", "to": "EPSG:28407"}

    def test_a_path_is_converted_and_its_counts_returned(self) -> None:
        done = zoneshift.convert(self.spark, **self.flags, max_rejects=1, decimals=3, overwrite=True, via=None)
        self.assertEqual((done.input_rows, done.output_rows, done.rejected_rows), (2, 1, 1))
        self.assertEqual(Path(done.output).read_text().splitlines()[1:], [A_IN_ZONE_7])
        self.assertIn("wrong_zone", Path(done.report, "rejects.csv").read_text())

    def test_a_dataframe_becomes_geoparquet_with_its_crs(self) -> None:
        zoneshift.register(self.spark)
        points = self.spark.read.format("zoneshift").load(str(self.input)).where("id = 'A'")
        flags = self.flags | {"input": points, "output": self.folder / "zone7", "add_geometry": True}
        done = zoneshift.convert(self.spark, **flags)
        geometry = self.spark.read.format("zoneshift").load(done.output).schema["geometry"]
        self.assertIn("28407", json.dumps(geometry.metadata))

    def test_a_list_repeats_its_flag(self) -> None:
        pair = "6684481.472,5463809.240"
        self.input.write_text(f"id,easting,northing,e2,n2,e3,n3\nA,{pair},{pair},{pair}\n")
        zoneshift.convert(self.spark, **self.flags, also=[("e2", "n2"), "e3,n3"], decimals=3)
        self.assertEqual(self.output.read_text().count("7247929.587,5466493.892"), 3)

    def test_a_refusal_has_the_message_and_exit_code_of_the_command(self) -> None:
        for more, exit_code, message in [
            ({}, 3, "wrong_zone"),
            ({"hue": "red"}, 2, "--hue"),
            ({"key": []}, 2, "--key"),
        ]:
            with self.assertRaisesRegex(zoneshift.ConversionError, message) as raised:
                zoneshift.convert(self.spark, **self.flags, **more)
            self.assertEqual(raised.exception.exit_code, exit_code)
        self.assertFalse(self.output.exists())
        self.assertEqual(self.spark.range(3).count(), 3)

    def test_a_relative_path_is_refused_once_python_has_left_sparks_directory(self) -> None:
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        for relative in [{"input": "points.csv"}, {"via": ["EPSG:5044", "@shift.json"]}]:
            with self.assertRaisesRegex(zoneshift.ConversionError, "Give an absolute path"):
                zoneshift.convert(self.spark, **self.flags | relative)
        self.assertEqual(zoneshift.convert(self.spark, **self.flags, max_rejects=1).output, str(self.output))

    def test_an_argument_of_another_type_is_named(self) -> None:
        with self.assertRaisesRegex(TypeError, "'input' is a dict"):
            zoneshift.convert(self.spark, input={"easting": [1]})
        with self.assertRaisesRegex(TypeError, "must be a SparkSession, but is a str"):
            zoneshift.convert("points.csv")

    def test_the_functions_serve_every_thread_of_the_driver(self) -> None:
        zoneshift.register(self.spark)
        statuses = self.spark.range(2).select("id", zs_status("id", "id", 28406, 28407).alias("status"))
        joined = self.spark.range(1).join(broadcast(statuses), "id")
        with ThreadPoolExecutor() as threads:
            self.assertEqual(threads.submit(joined.first).result().status, "wrong_zone")
