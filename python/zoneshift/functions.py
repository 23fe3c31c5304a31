"""The SQL functions as columns, under their SQL names. `session` or `register` makes them known to Spark.

Coordinates are east first. A string names a column where data is expected, and is the text itself for a CRS or a
format. Keywords are the options of SQL, with underscores for hyphens. `c3` is a height, or a third axis.
"""

from decimal import Decimal
from typing import TypeAlias

from pyspark.sql import Column
from pyspark.sql.functions import call_function, col, create_map, lit

from zoneshift._flags import Flag, as_text, plain

Cell: TypeAlias = Column | str
"""A column, or its name."""

Number: TypeAlias = Column | str | float
"""A column, its name, or a constant."""

Triple: TypeAlias = Column | str | tuple[float, float, float]
"""A column of arrays of three, its name, or a constant."""

Crs: TypeAlias = Column | str | int
"""A spelling such as "sk42/gk6", an EPSG code, or a column of either."""


def zs_transform(
    c1: Number, c2: Number, from_: Crs, to: str | int, *, c3: Number | None = None, **options: Flag
) -> Column:
    """The converted point, as a struct. A bad point fails the query."""
    return _call("zs_transform", _point(c1, c2, c3), [from_, to], options)


def zs_try_transform(
    c1: Number, c2: Number, from_: Crs, to: str | int, *, c3: Number | None = None, **options: Flag
) -> Column:
    """The converted point, or NULL for a bad one."""
    return _call("zs_try_transform", _point(c1, c2, c3), [from_, to], options)


def zs_status(
    c1: Number, c2: Number, from_: Crs, to: str | int, *, c3: Number | None = None, **options: Flag
) -> Column:
    """The text "ok", or why the point is bad."""
    return _call("zs_status", _point(c1, c2, c3), [from_, to], options)


def zs_transform_geometry(geometry: Cell, from_: Crs, to: str | int, **options: Flag) -> Column:
    """The converted WKB or WKT. A bad geometry fails the query."""
    return _call("zs_transform_geometry", [geometry], [from_, to], options)


def zs_try_transform_geometry(geometry: Cell, from_: Crs, to: str | int, **options: Flag) -> Column:
    """The converted WKB or WKT, or NULL for a bad geometry."""
    return _call("zs_try_transform_geometry", [geometry], [from_, to], options)


def zs_geometry_status(geometry: Cell, from_: Crs, to: str | int, **options: Flag) -> Column:
    """The text "ok", or why the geometry is bad."""
    return _call("zs_geometry_status", [geometry], [from_, to], options)


def zs_explain(from_: str | int, to: str | int, **options: Flag) -> Column:
    """The conversion's steps, method and datum shift, as text."""
    return _call("zs_explain", [], [from_, to], options)


def zs_tile(c1: Number, c2: Number, crs: Crs, *, c3: Number | None = None) -> Column:
    """The id of the point's tile."""
    return _call("zs_tile", _point(c1, c2, c3), [crs])


def zs_tiles(
    west: float, south: float, east: float, north: float, box_crs: str | int, tile_crs: str | int, **options: Flag
) -> Column:
    """An array of every tile that the box touches."""
    return _call("zs_tiles", [west, south, east, north], [box_crs, tile_crs], options)


def zs_tile_coefficients(tile: Number, from_: Crs, to: str | int, **options: Flag) -> Column:
    """The tile's series and its largest error."""
    return _call("zs_tile_coefficients", [tile], [from_, to], options)


def zs_similarity(easting: Number, northing: Number, from_: Crs, to: str | int, **options: Flag) -> Column:
    """The point under its tile's planar similarity alone."""
    return _call("zs_similarity", [easting, northing], [from_, to], options)


def zs_residual(easting: Number, northing: Number, from_: Crs, to: str | int, **options: Flag) -> Column:
    """What `zs_transform` adds to `zs_similarity`."""
    return _call("zs_residual", [easting, northing], [from_, to], options)


def zs_distance(a1: Number, a2: Number, b1: Number, b2: Number, crs: Crs, **options: Flag) -> Column:
    """The length in metres of the geodesic from A to B, which may be in different zones."""
    return _call("zs_distance", [a1, a2, b1, b2], [crs], options)


def zs_area(geometry: Cell, crs: Crs, **options: Flag) -> Column:
    """The polygons' area, as `plane_m2` and `ellipsoid_m2`."""
    return _call("zs_area", [geometry], [crs], options)


def zs_convergence(easting: Number, northing: Number, crs: Crs, **options: Flag) -> Column:
    """The bearing of grid north, in degrees clockwise from true north."""
    return _call("zs_convergence", [easting, northing], [crs], options)


def zs_scale(easting: Number, northing: Number, crs: Crs, **options: Flag) -> Column:
    """Length on the plane over length on the ellipsoid."""
    return _call("zs_scale", [easting, northing], [crs], options)


def zs_reduce(ea: Number, na: Number, eb: Number, nb: Number, crs: Crs, **options: Flag) -> Column:
    """The line from A to B: its geodesic, chord, azimuth, bearing and direction corrections."""
    return _call("zs_reduce", [ea, na, eb, nb], [crs], options)


def zs_reduce_distance(s: Number, ea: Number, na: Number, eb: Number, nb: Number, crs: Crs, **options: Flag) -> Column:
    """A length measured on the ellipsoid, taken to the plane."""
    return _call("zs_reduce_distance", [s, ea, na, eb, nb], [crs], options)


def zs_reduce_azimuth(a: Number, ea: Number, na: Number, eb: Number, nb: Number, crs: Crs, **options: Flag) -> Column:
    """An azimuth measured at A, as the bearing of the chord to B."""
    return _call("zs_reduce_azimuth", [a, ea, na, eb, nb], [crs], options)


def zs_excess(
    ea: Number, na: Number, eb: Number, nb: Number, ec: Number, nc: Number, crs: Crs, **options: Flag
) -> Column:
    """The spherical excess of the triangle ABC, in arc seconds."""
    return _call("zs_excess", [ea, na, eb, nb, ec, nc], [crs], options)


def zs_to_utm(lon: Number, lat: Number) -> Column:
    """A WGS 84 position in its own UTM zone."""
    return _call("zs_to_utm", [lon, lat], [])


def zs_from_utm(zone: Number, north: Cell | bool, easting: Number, northing: Number) -> Column:
    """The longitude and latitude of a point in a UTM zone."""
    return _call("zs_from_utm", [zone, north, easting, northing], [])


def zs_transform_state(
    position: Triple, velocity: Triple | None, attitude: Triple | None, from_: Crs, to: str | int, **options: Flag
) -> Column:
    """A position with its velocity and attitude, each an array of three, in the target system."""
    return _call("zs_transform_state", [position, velocity, attitude], [from_, to], options)


def zs_parse_angle(text: Cell, format: str | None = None) -> Column:
    """Degrees from text in the format "decimal", "dms" or "packed". Text that is no angle fails the query."""
    return _call("zs_parse_angle", [text], [] if format is None else [format])


def zs_try_parse_angle(text: Cell, format: str | None = None) -> Column:
    """Degrees from text, or NULL for text that is no angle."""
    return _call("zs_try_parse_angle", [text], [] if format is None else [format])


def zs_format_angle(degrees: Number, format: str, decimals: int) -> Column:
    """An angle as "decimal", "dms" or "packed" text."""
    return _call("zs_format_angle", [degrees], [format, decimals])


def _point(c1: Number, c2: Number, c3: Number | None) -> list[object]:
    return [c1, c2] if c3 is None else [c1, c2, c3]


def _call(name: str, data: list[object], constants: list[Crs], options: dict[str, Flag] | None = None) -> Column:
    arguments = [col(value) if isinstance(value, str) else _constant(name, value) for value in data]
    arguments += (_constant(name, value) for value in constants)
    if texts := as_text(options or {}):
        arguments.append(create_map(*(lit(text) for option in texts.items() for text in option)))
    return call_function(name, *arguments)


def _constant(function: str, given: object) -> Column:
    value = plain(given)
    if isinstance(value, tuple | list):
        return lit([float(part) for part in value])
    # A column is known by its name, as that of Spark Connect is of another class in Spark 3.5.
    if value is None or isinstance(value, str | int | float | Decimal) or type(value).__name__ == "Column":
        return lit(value)
    raise TypeError(f"{function} takes columns, text and numbers, but got a {type(value).__name__}.")
