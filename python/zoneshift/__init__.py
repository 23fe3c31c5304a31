"""Zoneshift for PySpark: the SQL functions as columns, and the job in a running session."""

from zoneshift import functions
from zoneshift._job import ConversionError, Converted, convert
from zoneshift._session import register, session

__all__ = ["ConversionError", "Converted", "convert", "functions", "register", "session"]
