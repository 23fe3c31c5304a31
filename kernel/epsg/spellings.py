"""Prints PROJ's answers for DefinitionsIT: for codes in each of their spellings, and for a sweep of keys.

Usage: python3 kernel/epsg/spellings.py codes FILE | sweep (needs pyproj)

FILE lists codes such as EPSG:2393, one a line. Each printed line has a label, the source, the target, the via,
the words of an allowed refusal, and points, each with its coordinates in the source and then in the target.
"""

import contextlib
import itertools
import math
import re
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pyproj import CRS, Transformer, get_ellps_map, get_prime_meridians_map, network
from pyproj.database import get_codes, get_units_map
from pyproj.enums import PJType
from pyproj.exceptions import ProjError
from reference import DIALECTS, Point, in_axis_order, places, projection, spelled

Pair = tuple[float, ...]
GREENWICH = "+proj=longlat +ellps=WGS84"
# Degrees from a projection's centre.
OFFSETS = [(0.4, 0.3), (-2.5, 1.5), (3.0, -4.0), (-9.0, -7.0)]
# PROJ leaves out this method's turn of 29.2985 seconds.
BELGIAN = "EPSG:31300"
# PROJ drops part of the code's definition from these, so they are compared with its reading of the text.
LOSSY = {"EPSG:3975 WKT1_ESRI", "EPSG:3975 WKT1_GDAL", "EPSG:31300 PROJ"} | {
    f"EPSG:{code} {dialect}" for code in (8044, 8045) for dialect in ("WKT1_ESRI", "PROJ")
}
# PROJ writes another datum into these than the code has.
OTHER_DATUM = {"EPSG:3785 WKT1_GDAL"} | {
    f"EPSG:{code} WKT1_ESRI" for code in (2979, 4054, 4172, 4631, 5890, 9183, 9184, 11162, 11163)
}
UNSERVED = (
    "not serve the projection|not expected|of the Earth|Orthographic .* (a sphere|the azimuth)"
    "|Indian yard|OUTSIDE_DOMAIN"
)


def line(label: str, source: str, target: str, via: str, refusal: str, pairs: list[Pair]) -> str:
    points = ";".join(",".join(map(repr, pair)) for pair in pairs)
    return "\t".join([label, source, target, via, refusal, points])


def spellings(crs: CRS) -> Iterator[tuple[str, str]]:
    for dialect in DIALECTS:
        if text := spelled(crs, dialect):
            yield dialect, text


def base_of(crs: CRS) -> CRS:
    base = crs.geodetic_crs
    assert base is not None
    return base


def projected(crs: CRS, points: list[Point]) -> list[Pair]:
    base = base_of(crs)
    transformer = projection(crs, base)
    pairs = [(*point, *in_axis_order(crs, transformer.transform(*in_axis_order(base, point)))) for point in points]
    return [pair for pair in pairs if all(map(math.isfinite, pair))]


def code_lines(code: str) -> Iterator[str]:
    """A text that names its datum must lead from the code's geographic system with no via."""
    crs = CRS(code)
    base = base_of(crs)
    source = code
    pairs: list[Pair] = [(4e6, 1e6, 4.8e6) * 2 if crs.is_geocentric else (10, 50) * 2]
    if crs.coordinate_operation:
        points = places(crs, base, crs.coordinate_operation.params[1].value)
        # Where PROJ does not run EPSG's method, the spellings are compared with the code alone.
        pairs = [(3e5, 2e5) * 2]
        with contextlib.suppress(ProjError):
            if code != BELGIAN:
                pairs = projected(crs, points)
                source = "{authority}:{code}".format(**base.to_json_dict()["id"])
    yield line(code, source, code, "", "", pairs)
    for dialect, text in spellings(crs):
        label = f"{code} {dialect}"
        if label in LOSSY or (dialect == "PROJ" and crs.is_geographic):
            yield line(label, GREENWICH, text, "none", "", from_greenwich(CRS(text), inside(crs)))
        else:
            yield line(label, source, text, "none" if dialect == "PROJ" or label in OTHER_DATUM else "", "", pairs)


def meridian_of(crs: CRS) -> float:
    meridian = base_of(crs).prime_meridian
    assert meridian is not None
    return math.degrees(meridian.longitude * meridian.unit_conversion_factor)


def inside(crs: CRS) -> list[Point]:
    """In degrees from the system's prime meridian."""
    if crs.is_geographic or not crs.area_of_use:
        return [(10, 50)]
    unit = math.degrees(base_of(crs).axis_info[0].unit_conversion_factor)
    return [(lon * unit, lat * unit) for lon, lat in places(crs, base_of(crs))[:1]]


def from_greenwich(crs: CRS, points: list[Point]) -> list[Pair]:
    """Takes degrees from the system's prime meridian."""
    unit = math.degrees(base_of(crs).axis_info[0].unit_conversion_factor)
    own = [(lon / unit, lat / unit) for lon, lat in points]
    pairs: list[Pair] = [point * 2 for point in own] if crs.is_geographic else projected(crs, own)
    return [(lon * unit + meridian_of(crs), lat * unit, *rest) for lon, lat, *rest in pairs]


@dataclass(frozen=True)
class Case:
    """A PROJ string. If it has the words of a refusal, it may be refused with them."""

    text: str
    refusal: str = ""

    def __add__(self, other: "Case") -> "Case":
        return Case(f"{self.text} {other.text}", "|".join(filter(None, [self.refusal, other.refusal])))


def cases(table: str) -> list[Case]:
    return [Case(*(cell.strip() for cell in row.split("|", 1))) for row in table.strip().splitlines()]


PROJECTIONS = cases("""
    tmerc +lat_0=40 +lon_0=20
    etmerc +lat_0=-30 +lon_0=-60 +k=0.9996
    tmerc +lat_0=40 +lon_0=20 +algo=auto
    tmerc +lat_0=40 +lon_0=20 +algo=poder_engsager
    tmerc +lat_0=10 +lon_0=20 +approx | OUTSIDE_DOMAIN
    tmerc +lat_0=70 +lon_0=20 +algo=evenden_snyder | OUTSIDE_DOMAIN
    lcc +lat_0=45 +lon_0=20 +lat_1=40 +lat_2=50
    lcc +lat_0=-45 +lon_0=20 +lat_1=-50 +lat_2=-40 +k_0=1.0001
    lcc +lat_0=45 +lon_0=20 +lat_1=45 +k_0=0.9998
    lcc +lat_0=43 +lon_0=20 +lat_1=45 +k_0=0.9998
    lcc +lat_0=43 +lon_0=20 +lat_1=45 +lat_2=45
    lcc +lon_0=20 +lat_1=15 +lat_2=25
    lcc +lon_0=20 +lat_1=15 | needs .lat_0
    merc +lon_0=20
    merc +lon_0=20 +k=0.99
    merc +lon_0=20 +lat_ts=-41
    webmerc +lon_0=20
    stere +lat_0=90 +lon_0=-45 +k=0.994
    stere +lat_0=90 +lon_0=-45 +lat_ts=70
    stere +lat_0=-90 +lon_0=100 +lat_ts=-71
    stere +lat_0=-90 +lon_0=100 +lat_ts=-90 +k=0.97
    stere +lat_0=52 +lon_0=19 +k=0.9998
    stere +lat_0=-35 +lon_0=179
    stere +lon_0=19 +k=0.99
    sterea +lat_0=52 +lon_0=5 +k=0.9999
    sterea +lat_0=-21 +lon_0=166
    sterea +lon_0=5
    sterea +lat_0=90 +lon_0=5
    aeqd +lat_0=50 +lon_0=30
    aeqd +lat_0=-90 +lon_0=30
    aeqd +lat_0=90 +lon_0=30
    aeqd +lon_0=30
    aea +lat_0=40 +lon_0=-96 +lat_1=30 +lat_2=45
    aea +lat_0=-25 +lon_0=132 +lat_1=-18 +lat_2=-36
    aea +lat_0=40 +lon_0=-96 +lat_1=30 +lat_2=30
    aea +lat_0=40 +lon_0=-96 +lat_1=30 +lat_2=30.002
    aea +lat_0=90 +lon_0=-96 +lat_1=90 +lat_2=70
    aea +lat_0=40 +lon_0=-96 +lat_1=30
    laea +lat_0=52 +lon_0=10
    laea +lat_0=-90 +lon_0=10
    laea +lat_0=90 +lon_0=10
    laea +lon_0=10
    cea +lon_0=10
    cea +lon_0=10 +lat_ts=30
    eqc +lon_0=10
    eqc +lon_0=10 +lat_ts=60
    eqc +lat_0=50 +lon_0=10 +lat_ts=-30
    cass +lat_0=52 +lon_0=13
    cass +lat_0=-16 +lon_0=179 +hyperbolic | OUTSIDE_DOMAIN
    poly +lat_0=30 +lon_0=-54
    poly +lon_0=-54
    ortho +lat_0=55 +lon_0=5
    ortho +lat_0=-90 +lon_0=5
    ortho +lon_0=5
    somerc +lat_0=47 +lon_0=7.4
    somerc +lat_0=-47 +lon_0=7.4 +k_0=0.9999
    somerc +lon_0=7.4
    omerc +lat_0=4 +lonc=115 +alpha=53.3 +gamma=53.1 +k=0.99984
    omerc +lat_0=4 +lonc=115 +alpha=53.3 +gamma=0 +no_off
    omerc +lonc=115 +alpha=30
    krovak +lat_0=49.5 +lon_0=24.8333333333333 | Bessel
    krovak +lat_0=49 +lon_0=20 +k=0.9996 | Bessel
    krovak +lat_0=49.5 +lon_0=24.8333333333333 +alpha=30.2881397222222 | Bessel
""")
AZIMUTHS = [-170, -90, -37, 0, 60, 89.99, 90, 130, 180, 200, 270, 323]
OBLIQUES = [
    Case(
        f"+proj=omerc +ellps=krass +lat_0={lat} +lonc=30 +alpha={alpha} {more}",
        "azimuth of 90" if alpha % 180 == 90 else "",
    )
    for lat, alpha, more in itertools.product([50, -20], AZIMUTHS, ["", "+no_uoff", "+gamma=20"])
]
SHARED_KEYS = cases("""
    +ellps=bessel +x_0=700000 +y_0=-30000 +units=us-ft
    +ellps=bessel +x_0=700000 +to_meter=0.5 +pm=paris
    +R=6371000 +y_0=2000
""")
# A projection that has no use for one of these must refuse it by name.
OTHER_KEYS = cases("""
    +ellps=GRS80
    +axis=wsu
    +axis=neu +y_0=100
    +axis=wnu +x_0=100 | axis=
    +k_0=0.999 | scale|k_0
    +lat_0=12 | lat_0|latitude|equator
    +lat_ts=33 | lat_ts|scale
    +lat_1=33 | lat_1
    +lat_2=33 | lat_2
    +lon_0=7 | lon_0
    +alpha=20 | alpha|axis
    +gamma=20 | gamma
    +south | south
    +no_rot | no_rot
    +R_A | r_a
    +guam | guam
""")
EARTHS = cases("""
    +a=6378137
    +a=6378245 +b=6356863.019
    +a=6378245 +f=0.00335
    +a=6378245 +es=0.0066934
    +a=6378245 +e=0.0818
    +ellps=GRS80 +a=6378237
    +ellps=clrk66 +a=6378306.4 | named ellipsoid
    +ellps=sphere +a=6371000 | named ellipsoid
    +ellps=clrk66 +a=6378306.4 +rf=295 | named ellipsoid
    +ellps=clrk66 +a=6378306.4 +b=6356683
    +ellps=GRS80 +rf=300
    +ellps=GRS80 +f=0 | named ellipsoid
    +ellps=GRS80 +a=6378140 +es=0.0066 | named ellipsoid
    +ellps=GRS80 +b=6356000
    +ellps=krass +a=6378140 +rf=298.257
    +ellps=GRS80 +R=6371000
    +datum=WGS84 +ellps=WGS84
    +datum=NAD83 +title=Two words
    +ellps=intl +pm=-3.5
    +ellps=intl +pm=3d41'16.58"W
    +ellps=intl +vunits=m | vunits|north, up
""")
WHOLE = cases("""
    +proj=utm +zone=33 +ellps=GRS80
    +proj=utm +zone=33 +south +ellps=GRS80 +units=ft
    +proj=utm +zone=33 +ellps=bessel +pm=ferro
    +proj=utm +zone=33 +ellps=GRS80 +approx | OUTSIDE_DOMAIN
    +proj=ups +ellps=WGS84 | PROJ ups
    +proj=ups +south +ellps=WGS84 +units=km | PROJ ups
    +proj=krovak +ellps=bessel
    +proj=krovak +ellps=bessel +pm=ferro
    +proj=tmerc +lon_0=0.5r +lat_0=10d30'N +ellps=krass
    +proj=tmerc +lon_0=20 +ellps=krass +axis=wnu
    +proj=tmerc +lon_0=20 +ellps=krass +axis=seu
    +proj=krovak +ellps=bessel +axis=swu +x_0=5000000 +y_0=5000000
    +proj=cass +lat_0=48 +lon_0=14 +ellps=bessel +axis=wsu
    +proj=merc +a=6378137 +b=6378137 +lat_ts=0 +nadgrids=@null +wktext
    +init=epsg:31467 +units=m +no_defs
    +init=epsg:2263 +units=m
    +init=epsg:25832 +units=us-ft
""")
SHIFTS = cases("""
    +ellps=krass +towgs84=25,-141,-78.5
    +ellps=krass +towgs84=23.57,-140.95,-79.8,0,0.35,0.79,-0.22
    +ellps=clrk80ign +pm=paris +towgs84=-168,-60,320
    +ellps=WGS84 +towgs84=0,0,4.5,0,0,0.554,0.2263
    +datum=potsdam +towgs84=582,105,414
""")

NO_CODE_OR_AXES = r",(AXIS|AUTHORITY)\[[^\]]*\]"
# What other programs write: a code, a dialect, a pattern, its replacement and the words of an allowed refusal.
EDITS = [
    *((code, "WKT1_GDAL", NO_CODE_OR_AXES, "", "") for code in (5513, 2065, 2053, 3031, 27572, 2056, 3857)),
    (5514, "WKT1_ESRI", r'PARAMETER\["[XY]+_[^\]]*\],', "", ""),
    (5513, "WKT1_ESRI", r'PARAMETER\["[XY]+_[^\]]*\],', "", ""),
    (5514, "WKT1_ESRI", r"30\.288139\d*", "30.28813972222222", ""),
    (5514, "WKT1_GDAL", r",AXIS.*", "]", ""),
    (3857, "WKT1_ESRI", r'Sphere_Type",0.0', 'Sphere_Type",2.0', "Auxiliary_Sphere_Type"),
    (5514, "WKT2_2019", "6377397.155", "6378137", "Bessel"),
    (2056, "WKT1_GDAL", "_Azimuth_Center", "", ""),
    (2056, "WKT1_ESRI", '_Center"\\],P', '_Natural_Origin"],P', "azimuth of 90"),
    (3857, "WKT1_GDAL", r",EXTENSION\[[^\]]*\]", "", ""),
    (3395, "WKT1_ESRI", "WGS_1984_World_Mercator", "WGS_84_Pseudo_Mercator", ""),
    (3395, "WKT1_GDAL", r'PARAMETER\["scale', 'PARAMETER["latitude_of_origin",30],PARAMETER["scale', "equator"),
    (4087, "WKT1_ESRI", r'Equidistant_Cylindrical\w*"\](.*),PARAMETER\["Standard[^\]]*\]', r'Plate_Carree"]\1', ""),
    (28406, "WKT1_GDAL", r'(UNIT\["metre"[^\]]*\]\]).*', r'\1,AXIS["Y",WEST],AXIS["X",SOUTH]]', ""),
    (28406, "WKT1_GDAL", r'PARAMETER\["scale_factor",1\],', "", ""),
    (28406, "WKT1_ESRI", r'"Degree",0.0174532925199433', '"Grad",0.0157079632679489', ""),
    (28406, "WKT1_ESRI", r'"Meter",1.0', '"Foot",0.3048', ""),
    (28406, "WKT1_ESRI", r"\]\],PROJ", '],METADATA["Area",20.0,35.0,-169.0,82.0,0.0,0.01745,0.0,2423]],PROJ', ""),
    (28406, "WKT2_2019", r'6500000,LENGTHUNIT\["metre",1\]', '6500,LENGTHUNIT["kilometre",1000]', ""),
    (28406, "WKT2_2019", r'33,ANGLEUNIT\["degree",[\d.]*\]', '36,ANGLEUNIT["grad",0.0157079632679489]', ""),
    (28406, "WKT2_2019", r'"easting \(Y\)",east', '"westing (Y)",west', ""),
    (
        28406,
        "PROJJSON",
        r'"value":33,"unit":"degree"',
        '"value":0.5,"unit":{"type":"AngularUnit","name":"radian","conversion_factor":1}',
        "",
    ),
    (2154, "WKT1_ESRI", r'PARAMETER\["Latitude', 'PARAMETER["Scale_Factor",1.0002],PARAMETER["Latitude', ""),
    (27572, "WKT1_ESRI", r'Parallel_1",52.0', 'Parallel_1",51.0', "Standard_Parallel_2"),
]


def around(crs: CRS) -> list[Point]:
    """In degrees from the system's prime meridian."""
    keys = dict(re.findall(r"\+(\w+)=(\S+)", crs.to_proj4() or ""))
    number = re.compile(r"[-\d.]+")
    lon, lat = (
        next((float(keys[key]) for key in names if number.fullmatch(keys.get(key, ""))), 0)
        for names in (["lonc", "lon_0"], ["lat_0"])
    )
    lon = 6 * int(keys["zone"]) - 183 if "zone" in keys else lon
    lat = (-80 if "+south" in crs.srs else 80) if "ups" in crs.srs else max(-80, min(80, lat))
    return [(math.remainder(lon + east, 360), lat + north) for east, north in OFFSETS]


def case_lines(case: Case, dialects: bool = True) -> Iterator[str]:
    """Each spelling is compared with what PROJ makes of that very text. What PROJ refuses is left out."""
    with contextlib.suppress(ProjError):
        crs = CRS(case.text)
        points = around(crs)
        for dialect, text in [("as typed", case.text), *(spellings(crs) if dialects else [])]:
            with contextlib.suppress(ProjError):
                pairs = from_greenwich(CRS(text), points)
                yield line(f"{case.text} ({dialect})", GREENWICH, text, "none", case.refusal, pairs)


def shift_lines(case: Case) -> Iterator[str]:
    crs = CRS(case.text)
    for dialect, text in [("as typed", case.text), *spellings(crs)]:
        if CRS(text).is_bound:
            transformer = Transformer.from_crs(4326, text, always_xy=True)
            # Only near here are the two ellipsoids so close that the way back, from height 0, ends at the start.
            pairs = [(*point, *transformer.transform(*point)) for point in around(crs)[:2]]
            yield line(f"{case.text} ({dialect})", "EPSG:4326", text, "", "", pairs)


def edited_lines() -> Iterator[str]:
    for code, dialect, pattern, replacement, refusal in EDITS:
        crs = CRS(code)
        text, count = re.subn(pattern, replacement, spelled(crs, dialect))
        assert count, pattern
        pairs = from_greenwich(CRS(text), inside(crs))
        yield line(f"{code} with {pattern} as {replacement} ({dialect})", GREENWICH, text, "none", refusal, pairs)


def esri_lines() -> Iterator[str]:
    for code in get_codes("ESRI", PJType.PROJECTED_CRS, allow_deprecated=True):
        crs = CRS.from_authority("ESRI", code)
        with contextlib.suppress(ProjError):
            yield line(f"ESRI:{code}", GREENWICH, f"ESRI:{code}", "none", UNSERVED, from_greenwich(crs, inside(crs)))


def sweep_lines() -> Iterator[str]:
    mercator = Case("+proj=tmerc +lat_0=50 +lon_0=20")
    methods = [Case(f"+proj={case.text}", case.refusal) for case in PROJECTIONS]
    units = [unit.proj_short_name for unit in get_units_map(category="linear").values() if unit.proj_short_name]
    in_every_dialect = [
        *(method + keys for method, keys in itertools.product(methods, SHARED_KEYS)),
        *(oblique for oblique in OBLIQUES if re.search("alpha=(90|130|270) ", oblique.text)),
        *(mercator + earth for earth in EARTHS),
        *WHOLE,
    ]
    as_typed = [
        *(
            method + key
            for method, key in itertools.product(methods, OTHER_KEYS)
            if key.text.split("=")[0] not in method.text
        ),
        *OBLIQUES,
        *(mercator + Case(f"+ellps={name}", "mprts" if name == "mprts" else "") for name in get_ellps_map()),
        *(mercator + Case(f"+ellps=intl +pm={name}") for name in get_prime_meridians_map()),
        *(mercator + Case(f"+ellps=intl +x_0=1000 +units={name}") for name in units),
    ]
    for case in in_every_dialect:
        yield from case_lines(case)
    for case in as_typed:
        yield from case_lines(case if "+ellps" in case.text else case + Case("+ellps=bessel"), dialects=False)
    for shift in SHIFTS:
        yield from shift_lines(mercator + shift)
    yield from edited_lines()
    yield from esri_lines()


def main(arguments: list[str]) -> None:
    network.set_network_enabled(False)
    warnings.simplefilter("ignore")
    if arguments == ["sweep"]:
        lines = sweep_lines()
    elif len(arguments) == 2 and arguments[0] == "codes":
        lines = (text for code in Path(arguments[1]).read_text().split() for text in code_lines(code))
    else:
        sys.exit(__doc__)
    sys.stdout.buffer.writelines(f"{text}\n".encode() for text in lines)


if __name__ == "__main__":
    main(sys.argv[1:])
