"""Answers the survey's queries: a line of JSON in, with `sql` and `ansi`, and a line of JSON out."""

import json
import sys
from pathlib import Path

from spark import FAILURES, Json, Spark, failure

# Each query reads a few dozen rows once, so compiling it costs more than it saves.
SETTINGS: Json = {
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.ui.explainMode": "simple",
    "spark.sql.maxPlanStringLength": "100",
    "spark.driver.extraJavaOptions": "-XX:+UseSerialGC -XX:TieredStopAtLevel=1",
}


def answer(spark: Spark, sql: str, ansi: bool) -> Json:
    """Values go as Spark prints them, since Python's types cannot hold them all."""
    spark.session.conf.set("spark.sql.ansi.enabled", ansi)
    try:
        frame = spark.session.sql(sql)
        texts = frame.selectExpr(f"array({', '.join(f'string({name})' for name in frame.columns)})")
        return {"types": [kind for _, kind in frame.dtypes], "rows": [row[0] for row in texts.collect()]}
    except FAILURES as error:
        return failure(error) | {"message": str(error)[:300]}


def main() -> None:
    tables = json.loads((Path(__file__).parent / "corpus" / "tables.json").read_text(encoding="utf-8"))
    spark = Spark(tables, SETTINGS)
    for line in sys.stdin:
        print(json.dumps(answer(spark, **json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
