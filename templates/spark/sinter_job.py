"""Runs the query in sinter_kernel.mjs, which `sinter spark --bundle` wrote beside this file, on Apache Spark.

Give this file to spark-submit, or import `transform` from it.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Mapping
from typing import Any
from urllib.parse import unquote

from pyspark import cloudpickle
from pyspark.sql import DataFrame, SparkSession
from sinter_errors import SinterError
from sinter_files import read
from sinter_files import write as write
from sinter_steps import ask as ask
from sinter_steps import ipc as ipc
from sinter_steps import run_steps

__all__ = ["SinterError", "transform"]

DEFAULTS = {
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.ansi.enabled": "true",
    "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
    "spark.sql.execution.arrow.maxRecordsPerBatch": "32768",
    # Otherwise a row that is too short or too long passes unnoticed when only some columns are read.
    "spark.sql.csv.parser.columnPruning.enabled": "false",
}


def session(conf: Mapping[str, str]) -> SparkSession:
    builder = SparkSession.Builder().appName("sinter")
    for key, value in conf.items():
        builder = builder.config(key, value)
    spark = builder.getOrCreate()
    for key, value in DEFAULTS.items():
        if not spark.sparkContext.getConf().contains(key):
            spark.conf.set(key, value)
    return spark


def transform(frame: DataFrame, params: Mapping[str, object] | None = None) -> DataFrame:
    """The query's result for these rows. `params` replaces or adds to the values that were given with --param."""
    return run_steps(frame, params or {}, [])


def query(spark: SparkSession, settings: Mapping[str, Any]) -> DataFrame:
    """The result for the files that the settings name."""
    frame = read(spark, settings["path"], settings.get("format"), settings["options"], settings.get("schema", {}))
    return run_steps(frame, settings["params"], sorted(frame.inputFiles(), key=unquote))


def main() -> None:
    settings = ask({})
    parser = argparse.ArgumentParser(description=settings["sql"].replace("%", "%%"))
    parser.add_argument("--path", default=settings["path"], help="what to read, in place of the path after FROM")
    parser.add_argument("--out", default=settings.get("out"), help="a new folder for the result, as Parquet")
    parser.add_argument("--param", action="append", default=[], metavar="NAME=VALUE")
    given = parser.parse_args()
    if not all("=" in pair for pair in given.param):
        parser.error("write --param as NAME=VALUE")
    params = dict(pair.split("=", 1) for pair in given.param)
    result = query(session(settings["conf"]), settings | {"path": given.path, "params": params})
    if given.out is None:
        result.show(truncate=False)
    else:
        write(result, given.out)


if __name__ == "__main__":
    main()
else:
    # Executors do not have this module, so its code goes to them with each task.
    cloudpickle.register_pickle_by_value(sys.modules[__name__])  # type: ignore[no-untyped-call]
