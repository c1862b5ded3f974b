"""Reads and writes files with Spark. The readers are stricter where Spark would silently skip rows or change values."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from itertools import product
from typing import Any
from urllib.parse import unquote

from pyspark.sql import Column, DataFrame, DataFrameReader, SparkSession
from pyspark.sql import functions as F
from sinter_errors import SinterError

FORMATS = {"tsv": "csv", "jsonl": "json", "ndjson": "json"} | {f: f for f in ("csv", "json", "parquet", "orc", "avro")}

# A CSV column takes the first type whose pattern matches all its cells. An identifier such as 007 is not a number.
PATTERNS = {
    "bigint": r"[-+]?(0|[1-9]\d*)",
    "double": r"(?![-+]?\d{16})[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][-+]?\d+)?|NaN|-?Infinity",
    "boolean": r"(?i)true|false",
    "date": r"\d{4}-\d\d-\d\d",
    "timestamp": r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,6})?)?(Z|[-+]\d\d:?\d\d)?)?",
}


def read(
    spark: SparkSession, path: str, source: str | None, given: Mapping[str, str], declared: Mapping[str, str]
) -> DataFrame:
    """`source` names the data source, `given` holds its options, and `declared` holds the types from --schema."""
    path, options = _hadoop_path(path, given)
    if source is not None and source not in FORMATS:
        return _cast_columns(spark.read.options(**options).load(path, source), declared)
    every_file = spark.read.options(**({"recursiveFileLookup": "true"} | options))
    files = every_file.load(path, "binaryFile").inputFiles()
    extensions = min(files, default=path).rsplit("/", 1)[-1].lower().split(".")[1:]
    extension = source or next((extension for extension in reversed(extensions) if extension in FORMATS), "parquet")
    source = FORMATS[extension]

    reader = spark.read.format(source).options(mode="FAILFAST", mergeSchema=True)
    if source == "csv":
        reader = reader.options(header=True, escape='"', multiLine=True, enforceSchema=len(files) == 1)
        reader = reader.options(delimiter="\t" if extension == "tsv" else ",")
    elif source == "json":
        reader = reader.options(multiLine=_holds_arrays(every_file, path))
    frame = reader.options(**options).load(path)
    if left_out := sorted(set(files) - set(frame.inputFiles())):
        hint = f"Write '{path}/**/*' to read every folder, or '{path}/*.{extension}' for this one alone."
        raise SinterError.of("INVALID_INPUT", f"Spark would skip {unquote(left_out[0])}.", hint)
    return _cast_columns(frame, declared, _infer_types(frame, "encoding" in options) if source == "csv" else {})


def _hadoop_path(path: str, options: Mapping[str, str]) -> tuple[str, dict[str, str]]:
    """The path and options to give to Hadoop, which treats every path as a pattern and ** as *."""
    if os.path.exists(path):
        return re.sub(r"[][{}*?\\]", r"\\\g<0>", path), dict(options)
    if deep := re.fullmatch(r"([^*]*/|)\*\*/([^/]+)", path):
        return deep[1] or ".", {"recursiveFileLookup": "true", "pathGlobFilter": deep[2], **options}
    if "**" in path:
        raise SinterError.of("INVALID_INPUT", f"Spark cannot follow the ** in {path}.", "Write it as folder/**/*.csv.")
    return path, dict(options)


def _holds_arrays(every_file: DataFrameReader, path: str) -> bool:
    """Whether the files hold arrays. All or none must, because Spark reads only the first value of an array's file."""
    is_array = F.col("value").rlike(r"^\uFEFF?\s*\[")
    first = every_file.text(path).where(F.trim("value") != "").select(is_array).first()
    if first is None or not first[0]:
        return False
    if every_file.text(path, wholetext=True).where(~is_array).isEmpty():
        return True
    raise SinterError.of("MALFORMED_JSON", f"Some files of {path} hold an array, and some lines.", "Read them apart.")


def _infer_types(frame: DataFrame, has_encoding: bool) -> dict[str, str]:
    """The types of a CSV file's columns, from one pass over it."""
    names = [field.name for field in frame.schema if field.dataType.typeName() == "string"]
    fits = [
        F.every(cell.rlike(rf"^\s*({pattern})\s*$") & (cell.try_cast(type_).isNotNull() | cell.isNull()))
        for cell in map(_column, names)
        for type_, pattern in PATTERNS.items()
    ]
    is_damaged = F.some(F.concat_ws("", *map(_column, names)).contains("\ufffd"))
    [[damaged, *answers]] = frame.agg(is_damaged, *fits).collect()
    if damaged and not has_encoding:
        hint = "Name its encoding, as in --option encoding=iso-8859-1."
        raise SinterError.of("INVALID_ENCODING", "The text is not UTF-8.", hint)
    types: dict[str, str] = {}
    for (name, type_), fit in zip(product(names, PATTERNS), answers, strict=True):
        if fit:
            types.setdefault(name, type_)
    return types


def _cast_columns(
    frame: DataFrame, declared: Mapping[str, str], inferred: Mapping[str, str] | None = None
) -> DataFrame:
    types = {name.lower(): type_ for name, type_ in {**(inferred or {}), **declared}.items()}
    for name in declared:
        if name.lower() not in map(str.lower, frame.columns):
            hint = f"Its columns are {', '.join(frame.columns)}."
            raise SinterError.of("UNRESOLVED_COLUMN", f"--schema names {name}, which the input lacks.", hint)
    casts = {name: _column(name).cast(types[name.lower()]) for name in frame.columns if name.lower() in types}
    return frame.withColumns(casts) if casts else frame


def _column(name: str) -> Column:
    return F.col("`" + name.replace("`", "``") + "`")


def write(result: DataFrame, out: str) -> None:
    """Writes a new folder of Parquet files, or leaves none."""
    spark: Any = result.sparkSession
    path = spark._jvm.org.apache.hadoop.fs.Path(out)
    files = path.getFileSystem(spark._jsc.hadoopConfiguration())
    if files.exists(path):
        raise SinterError.of("PATH_ALREADY_EXISTS", f"{out} exists already.", "Remove it, or give --out a new name.")
    try:
        result.write.parquet(out)
    except Exception:
        if files.exists(path) and not files.listStatus(path):
            files.delete(path, False)
        raise
