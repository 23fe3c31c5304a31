"""Saves one table with three libraries, and checks with two of them what Zoneshift makes of each."""

import datetime
import sys
from typing import Any

import openpyxl
import xlsxwriter
from osgeo import gdal, ogr
from pyproj import Transformer

gdal.UseExceptions()

Table = list[list[Any]]

WRITERS = ("openpyxl", "xlsxwriter", "gdal")
TOLERANCE_METRES = 1e-5
ZONE_6_TO_7 = Transformer.from_crs("EPSG:28406", "EPSG:28407", always_xy=True)
POINTS: Table = [["id", "easting", "northing", "surveyed", "area", "note"]] + [
    [
        f"{i:03}",
        round(6_600_000 + 613.127 * i, 3),
        f"{5_400_000 + 977.371 * i:.3f}".replace(".", ","),
        datetime.datetime.fromisoformat("2020-01-05") + datetime.timedelta(days=i),
        i + 0.25,
        f"Межа & <знак> {i}",
    ]
    for i in range(1, 301)
]
NOTES: Table = [["subject", "pages"], ["Field book", 12], ["007", 3]]
SHEETS = {"Points": POINTS, "Notes": NOTES}


def write_with_openpyxl() -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, table in SHEETS.items():
        sheet = book.create_sheet(name)
        for row in table:
            sheet.append(row)
    book["Points"]["B2"].font = openpyxl.styles.Font(bold=True)
    book["Points"]["A2"].comment = openpyxl.comments.Comment("Found bent", "Office")
    book["Points"].column_dimensions["F"].width = 40
    book.save("openpyxl.xlsx")


def write_with_xlsxwriter() -> None:
    with xlsxwriter.Workbook("xlsxwriter.xlsx", {"default_date_format": "dd.mm.yyyy", "date_1904": True}) as book:
        for name, table in SHEETS.items():
            columns = [{"header": header} for header in table[0]]
            book.add_worksheet(name).add_table(
                0, 0, len(table) - 1, len(columns) - 1, {"columns": columns, "data": table[1:]}
            )


def write_with_gdal() -> None:
    types = {str: ogr.OFTString, float: ogr.OFTReal, int: ogr.OFTInteger, datetime.datetime: ogr.OFTDate}
    with ogr.GetDriverByName("XLSX").CreateDataSource("gdal.xlsx") as book:
        for name, table in SHEETS.items():
            layer = book.CreateLayer(name)
            for header, cell in zip(table[0], table[1], strict=True):
                layer.CreateField(ogr.FieldDefn(header, types[type(cell)]))
            for row in table[1:]:
                feature = ogr.Feature(layer.GetLayerDefn())
                for index, cell in enumerate(row):
                    feature.SetField(index, cell.isoformat() if isinstance(cell, datetime.datetime) else cell)
                layer.CreateFeature(feature)


def read_with_openpyxl(path: str) -> dict[str, Table]:
    return {sheet.title: [list(row) for row in sheet.values] for sheet in openpyxl.load_workbook(path)}


def read_with_gdal(path: str) -> dict[str, Table]:
    """Each layer's fields with their types, and then its rows."""
    with gdal.OpenEx(path, open_options=["HEADERS=FORCE"]) as book:
        return {
            layer.GetName(): [[(field.GetName(), field.GetType()) for field in layer.schema]]
            + [list(feature.items().values()) for feature in layer]
            for layer in map(book.GetLayer, range(book.GetLayerCount()))
        }


def number(cell: object) -> float:
    return float(str(cell).replace(",", "."))


def check_points(before: Table, after: Table) -> None:
    assert len(before) == len(after) == len(POINTS)
    assert after[0] == before[0], after[0]
    for old, new in zip(before[1:], after[1:], strict=True):
        assert new[:1] + new[3:] == old[:1] + old[3:], (old, new)
        for wanted, found in zip(ZONE_6_TO_7.transform(number(old[1]), number(old[2])), new[1:3], strict=True):
            assert abs(wanted - number(found)) < TOLERANCE_METRES, (old, new)


def check() -> None:
    for read in (read_with_openpyxl, read_with_gdal):
        results = []
        for writer in WRITERS:
            before, after = read(f"{writer}.xlsx"), read(f"{writer}-out.xlsx")
            assert list(after) == list(SHEETS)
            assert after["Notes"] == before["Notes"]
            check_points(before["Points"], after["Points"])
            assert all(isinstance(row[1], float | int) and "," in row[2] for row in after["Points"][1:])
            results.append([row[:3] for row in after["Points"]])
        assert results[0] == results[1] == results[2]

    sheet = openpyxl.load_workbook("openpyxl-out.xlsx")["Points"]
    assert sheet["B2"].font.bold
    assert sheet["B2"].number_format == "0.000"
    assert sheet["A2"].comment.text == "Found bent"
    assert sheet.column_dimensions["F"].width == 40
    assert len(openpyxl.load_workbook("xlsxwriter-out.xlsx")["Points"].tables) == 1

    # This one has been through Parquet, and so shows the types that the cells were given there.
    check_points(POINTS, read_with_openpyxl("new.xlsx")["new"])
    fields = [kind for _, kind in read_with_gdal("new.xlsx")["new"][0]]
    assert fields == [ogr.OFTString, ogr.OFTReal, ogr.OFTReal, ogr.OFTDate, ogr.OFTReal, ogr.OFTString], fields


if sys.argv[1] == "write":
    write_with_openpyxl()
    write_with_xlsxwriter()
    write_with_gdal()
else:
    check()
