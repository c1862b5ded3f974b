"""Puts questions to a local Apache Spark, and gives its answers in the corpus's format."""

import json
import logging
import math
import os
import re
import time
from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession

Json = dict[str, Any]

# What a query can raise. Any other exception is a fault of the recorder, and no answer.
FAILURES = (PySparkException, Py4JJavaError)

# With one partition, an aggregate that depends on order sees the rows in the table's order.
SETTINGS: Json = {
    "spark.master": "local[1]",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.dataFrameQueryContext.enabled": "false",
}


class Spark:
    """A session on loopback that holds the corpus's tables."""

    def __init__(self, tables: Json, settings: Json | None = None) -> None:
        os.environ.update(SPARK_LOCAL_IP="127.0.0.1", TZ="UTC")
        time.tzset()
        logging.disable(logging.CRITICAL)
        self.tables = tables
        self.session = SparkSession.builder.config(map=SETTINGS | (settings or {})).getOrCreate()
        self.session.sparkContext.setLogLevel("OFF")
        expose_products(self.session)
        for name, table in tables.items():
            self.session.sql(select_table(table)).createOrReplaceTempView(name)

    def answer(self, question: Json) -> Json:
        """The answer with ANSI mode off, and under `ansi` the one with it on, if that differs."""
        legacy, ansi = (self.answer_in_mode(question, mode) for mode in ("false", "true"))
        return legacy if json.dumps(legacy) == json.dumps(ansi) else legacy | {"ansi": ansi}

    def answer_in_mode(self, question: Json, ansi: str) -> Json:
        self.session.conf.set("spark.sql.ansi.enabled", ansi)
        try:
            if "sql" not in question:
                return self.answer_by_id(question)
            frame = self.session.sql(question["sql"])
            return {"columns": frame.dtypes, "rows": rows_of(frame)}
        except FAILURES as error:
            return failure(error)

    def answer_by_id(self, question: Json) -> Json:
        """A value for each id. If any fails, each is asked alone, so that the others keep their values."""
        selected = question.get("expr") or question["aggregate"]
        grouping = "GROUP BY id" if "aggregate" in question else ""
        ids = sorted({row[0] for row in self.tables[question["table"]]["rows"]})

        def select(where: str = "") -> DataFrame:
            return self.session.sql(f"SELECT id, {selected} AS v FROM {question['table']} {where} {grouping}")

        def alone(key: int) -> Any:
            try:
                return rows_of(select(f"WHERE id = {key}"))[0][1]
            except FAILURES as error:
                return failure(error)

        frame = select()
        kind = frame.dtypes[1][1]
        try:
            values = [value for _, value in sorted(rows_of(frame), key=lambda row: row[0])]
        except FAILURES:
            values = [alone(key) for key in ids]
        return {"type": kind, "values": values}


def expose_products(session: Any) -> None:
    """Spark has `product` and `pandas_product` only in a registry that SQL does not search."""
    analysis = session._jvm.org.apache.spark.sql.catalyst.analysis
    internal = getattr(getattr(analysis, "FunctionRegistry$"), "MODULE$").internal()
    public = session._jsparkSession.sessionState().functionRegistry()
    identifiers = internal.listFunction().iterator()
    while identifiers.hasNext():
        identifier = identifiers.next()
        if identifier.funcName() in ("product", "pandas_product"):
            builder = internal.lookupFunctionBuilder(identifier).get()
            public.createOrReplaceTempFunction(identifier.funcName(), builder, "built-in")


def select_table(table: Json) -> str:
    schema = table["schema"]
    rows = (", ".join(map(literal, row, schema.values())) for row in table["rows"])
    return f"SELECT * FROM VALUES ({'), ('.join(rows)}) AS t({', '.join(schema)})"


def literal(value: Any, kind: str) -> str:
    """Text goes as hexadecimal bytes, which need no escapes."""
    if value is None:
        return f"CAST(NULL AS {kind})"
    text = value if isinstance(value, str) else json.dumps(value)
    return f"CAST(CAST(X'{text.encode().hex()}' AS STRING) AS {kind})"


def rows_of(frame: DataFrame) -> list[list[Any]]:
    kinds = [kind for _, kind in frame.dtypes]
    return [list(map(encode, row, kinds)) for row in frame.collect()]


def encode(value: Any, kind: str) -> Any:
    if value is None:
        return None
    if kind.startswith("array<"):
        return [encode(item, kind.removeprefix("array<")[:-1]) for item in value]
    if kind.startswith("decimal"):
        return format(value, "f")
    if kind == "timestamp":
        return value.isoformat(timespec="microseconds") + "Z"
    if kind in ("bigint", "date"):
        return str(value)
    if kind in ("float", "double") and not math.isfinite(value):
        return json.dumps(value)
    return value


def failure(error: Exception) -> Json:
    """Spark's name for the error, less any subclass, or ANY if it has none."""
    condition = getattr(error, "getCondition", lambda: None)() or ""
    named = re.match(r"[A-Z][A-Z_]+", condition)
    return {"error": named.group() if named else "ANY"}
