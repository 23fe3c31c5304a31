"""The column functions, in the session that the package starts."""

import inspect
import math
import unittest

import numpy as np
from pyspark.errors import AnalysisException
from pyspark.sql.functions import col, expr, lit

import zoneshift
from zoneshift import functions as zs

ZONES = ("EPSG:28406", 28407)
SQL_ZONES = "'EPSG:28406', 28407"
LINE = ("e", "n", 6686000, 5464000.5)
SQL_LINE = "e, n, 6686000, 5464000.5"


class FunctionsTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.spark = zoneshift.session({"spark.master": "local[1]", "spark.app.name": "register"})
        cls.addClassCleanup(cls.spark.stop)
        cls.points = cls.spark.sql("""
            SELECT 6684481.472d AS e, 5463809.24d AS n, 'EPSG:28406' AS crs, '48.3000' AS angle,
                'POLYGON ((6684000 5463000, 6685000 5463000, 6685000 5464000, 6684000 5463000))' AS wkt
        """)

    def test_the_session_has_its_settings_and_opens_no_port_to_the_network(self) -> None:
        context = self.spark.sparkContext
        self.assertEqual((context.master, context.appName, context.uiWebUrl), ("local[1]", "register", None))
        self.assertEqual(context.getConf().get("spark.driver.bindAddress"), "127.0.0.1")
        self.assertIs(zoneshift.session(), self.spark)

    def test_a_point_agrees_with_proj(self) -> None:
        point = self.points.select(zs.zs_transform("e", col("n"), *ZONES)).first()[0]
        self.assertLess(math.dist(point, (7247929.58671517, 5466493.892191679)), 1e-6)

    def test_a_wrong_option_is_refused_before_the_query_runs(self) -> None:
        with self.assertRaisesRegex(AnalysisException, "metod"):
            self.points.select(zs.zs_transform("e", "n", *ZONES, metod="exact"))

    def test_every_sql_function_has_a_column_function_that_gives_the_same(self) -> None:
        same = {
            f"zs_transform(e, n, 7, {SQL_ZONES})": zs.zs_transform("e", "n", *ZONES, c3=7),
            "zs_try_transform(e, n, crs, 28407, map('method', 'hunger'))": zs.zs_try_transform(
                "e", "n", col("crs"), 28407, method="hunger", via=None
            ),
            f"zs_status(e, n, {SQL_ZONES}, map('area', '30,40,31,41', 'area-margin', '1'))": zs.zs_status(
                "e", "n", *ZONES, area=[30, 40, 31, 41], area_margin=1
            ),
            f"zs_transform_geometry(wkt, {SQL_ZONES})": zs.zs_transform_geometry("wkt", *ZONES),
            f"zs_try_transform_geometry(wkt, {SQL_ZONES})": zs.zs_try_transform_geometry("wkt", *ZONES),
            "zs_geometry_status(wkt, 28405, 28406, map('allow-outside', 'false'))": zs.zs_geometry_status(
                "wkt", 28405, 28406, allow_outside=False
            ),
            f"zs_explain({SQL_ZONES})": zs.zs_explain(*ZONES),
            "zs_tile(e, n, 28406)": zs.zs_tile("e", "n", 28406),
            "zs_tiles(35, 49, 35.5, 49.2, 4284, 28406)": zs.zs_tiles(35, 49, 35.5, 49.2, 4284, 28406),
            "zs_tiles(30, 50, 30.5, 50.2, 4284, 28406)": zs.zs_tiles(
                *np.array([30, 50, 30.5, 50.2]), np.int64(4284), 28406
            ),
            "zs_explain(28406, 4258, map('via', 'EPSG:5044 then EPSG:1149'))": zs.zs_explain(
                28406, 4258, via=["EPSG:5044", "EPSG:1149"]
            ),
            f"zs_tile_coefficients(652275007, {SQL_ZONES})": zs.zs_tile_coefficients(652275007, *ZONES),
            f"zs_similarity(e, n, {SQL_ZONES})": zs.zs_similarity("e", "n", *ZONES),
            f"zs_residual(e, n, {SQL_ZONES})": zs.zs_residual("e", "n", *ZONES),
            f"zs_distance({SQL_LINE}, 28406)": zs.zs_distance(*LINE, 28406),
            "zs_area(wkt, 28406)": zs.zs_area("wkt", 28406),
            "zs_convergence(e, n, 28406)": zs.zs_convergence("e", "n", 28406),
            "zs_scale(e, n, 28406)": zs.zs_scale("e", "n", 28406),
            f"zs_reduce({SQL_LINE}, 28406)": zs.zs_reduce(*LINE, 28406),
            f"zs_reduce_distance(1530, {SQL_LINE}, 28406)": zs.zs_reduce_distance(1530, *LINE, 28406),
            f"zs_reduce_azimuth(85, {SQL_LINE}, 28406)": zs.zs_reduce_azimuth(85, *LINE, 28406),
            f"zs_excess({SQL_LINE}, 6685000, 5470000, 28406)": zs.zs_excess(*LINE, 6685000, 5470000, 28406),
            "zs_to_utm(5.3, 60.4)": zs.zs_to_utm(5.3, 60.4),
            "zs_from_utm(36, true, 400000, n)": zs.zs_from_utm(36, True, 400000, "n"),
            "zs_transform_state(array(1, 2, 3), NULL, array(1, 2, 3), 'wgs84/lonlat', 'wgs84/ecef')": (
                zs.zs_transform_state(lit([1, 2, 3]), None, (1, 2.0, 3), "wgs84/lonlat", "wgs84/ecef")
            ),
            "zs_parse_angle(angle, 'packed')": zs.zs_parse_angle("angle", "packed"),
            "zs_try_parse_angle(angle)": zs.zs_try_parse_angle("angle"),
            "zs_format_angle(48.75, 'dms', 1)": zs.zs_format_angle(48.75, "dms", 1),
        }
        in_sql = {row[0].split(".")[-1] for row in self.spark.sql("SHOW FUNCTIONS LIKE 'zs_*'").collect()}
        self.assertEqual({name for name, _ in inspect.getmembers(zs) if name.startswith("zs_")}, in_sql)
        self.assertEqual({call.split("(")[0] for call in same}, in_sql)

        by_sql = self.points.select(*map(expr, same)).first()
        by_python = self.points.select(*same.values()).first()
        self.assertNotIn(None, by_sql)
        self.assertEqual(dict(zip(same, by_python, strict=True)), dict(zip(same, by_sql, strict=True)))
