"""Times one custom aggregate on Spark four ways, and prints the figures as JSON. bench/spark.ts runs it."""

import importlib
import json
import math
import statistics
import sys
import threading
import time
import urllib.request
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

FOLDER, ROWS = Path(sys.argv[1]), int(sys.argv[2])
FILES, ROUNDS = 4, 3
sys.path.insert(0, str(FOLDER))
job, reducer_job = (importlib.import_module(f"{name}.sinter_job") for name in ("declared", "reducer"))
SETTINGS = job.ask({})
spark: SparkSession = job.session({"spark.master": "local-cluster[2,1,2048]", "spark.driver.host": "127.0.0.1"})


def dataset(rows: int, groups: int) -> str:
    path = str(FOLDER / f"{rows}-{groups}")
    key = F.pmod(F.xxhash64("id"), groups).cast("int")
    spark.range(rows, numPartitions=FILES).select(key.alias("k"), (0.5 + F.rand(1)).alias("x")).write.parquet(path)
    return path


def declared(path: str) -> DataFrame:
    result: DataFrame = job.query(spark, SETTINGS | {"path": path})
    return result


def reducer(path: str) -> DataFrame:
    result: DataFrame = reducer_job.query(spark, SETTINGS | {"path": path})
    return result


def in_pandas(path: str) -> DataFrame:
    def geomean(rows: pd.DataFrame) -> pd.DataFrame:
        return pd.DataFrame({"k": rows["k"].iloc[:1], "mean": np.exp(np.log(rows["x"].to_numpy()).mean())})

    return spark.read.parquet(path).groupBy("k").applyInPandas(geomean, "k int, mean double")


def built_in(path: str) -> DataFrame:
    return spark.read.parquet(path).groupBy("k").agg(F.exp(F.avg(F.ln("x"))).alias("mean"))


def shuffled_bytes() -> int:
    context = spark.sparkContext
    context._jsc.sc().listenerBus().waitUntilEmpty()
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    stages = json.load(opener.open(f"{context.uiWebUrl}/api/v1/applications/{context.applicationId}/stages"))
    return sum(stage["shuffleWriteBytes"] for stage in stages)


def run(contender: Callable[[str], DataFrame], path: str) -> tuple[float, int, dict[int, float]]:
    """The seconds from planning to the result, the bytes shuffled, and the answer."""
    before, start = shuffled_bytes(), time.perf_counter()
    table = contender(path).toArrow()
    seconds = time.perf_counter() - start
    return seconds, shuffled_bytes() - before, dict(zip(*table.to_pydict().values(), strict=True))


def compare(groups: int) -> dict[str, Any]:
    """The contenders take turns, and the first round only warms them up."""
    path, contenders = dataset(ROWS, groups), [declared, reducer, in_pandas, built_in]
    rounds = [[run(contender, path) for contender in contenders] for _ in range(ROUNDS + 1)]
    expected = rounds[0][-1][2]
    for _, _, answer in (one for runs in rounds for one in runs):
        if answer.keys() != expected.keys() or not all(math.isclose(answer[k], expected[k]) for k in expected):
            raise AssertionError("The answers differ.")
    return {
        "groups": groups,
        "seconds": [statistics.median(runs[i][0] for runs in rounds[1:]) for i in range(len(contenders))],
        "bytes": [size for _, size, _ in rounds[0]],
        "bytesForQuarter": run(declared, dataset(ROWS // 4, groups))[1],
    }


def peak_of_task(rows: int) -> dict[str, int]:
    """The most memory that a Node child holds, when nearly every row is a group and one task reads them all."""
    frame = job.transform(spark.read.parquet(dataset(rows, 2**31 - 1)).coalesce(1))
    kernel, peak, finished = job._ship(spark), 0, threading.Event()

    def watch() -> None:
        nonlocal peak
        while not finished.wait(0.05):
            for process in Path("/proc").glob("[0-9]*"):
                with suppress(OSError, IndexError):
                    if kernel in (process / "cmdline").read_text():
                        peak = max(peak, 1024 * int((process / "status").read_text().split("VmHWM:")[1].split()[0]))

    threading.Thread(target=watch).start()
    try:
        return {"rows": rows, "groups": frame.count(), "peak": peak}
    finally:
        finished.set()


figures = {"timings": [compare(100), compare(10_000)], "peaks": [peak_of_task(ROWS // 2), peak_of_task(ROWS)]}
(FOLDER / "figures.json").write_text(json.dumps(figures))
spark.stop()
