"""Runs many jobs in one Spark session. Each line of input names a bundle, and gets a line of output on descriptor 3."""

import importlib.util
import json
import os
import sys
import urllib.request
from pathlib import Path

from pyspark.sql import SparkSession

spark = SparkSession.Builder().config(map=json.loads(sys.argv[1])).getOrCreate()
answers = os.fdopen(3, "w")


def load(folder):
    name = f"job_{Path(folder).name}"
    spec = importlib.util.spec_from_file_location(name, Path(folder, "sinter_job.py"))
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def shuffled():
    """The records and bytes that every shuffle so far has written, from this session's own status page."""
    context = spark.sparkContext
    context._jsc.sc().listenerBus().waitUntilEmpty()
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    stages = json.load(opener.open(f"{context.uiWebUrl}/api/v1/applications/{context.applicationId}/stages"))
    return [sum(stage[key] for stage in stages) for key in ("shuffleWriteRecords", "shuffleWriteBytes")]


def run(request):
    job = load(request["folder"])
    settings = job.ask({})
    job.session({})
    for key, value in settings["conf"].items():
        spark.conf.set(key, value)
    try:
        before = shuffled()
        if "frame" in request:
            result = job.transform(spark.sql(request["frame"]), request.get("params"))
        else:
            result = job.query(spark, settings)
        Path(request["folder"], "result.arrows").write_bytes(job.ipc(result.toArrow()))
        records, size = (after - earlier for after, earlier in zip(shuffled(), before, strict=True))
        return {"records": records, "bytes": size}
    finally:
        for key in settings["conf"]:
            spark.conf.unset(key)


for line in sys.stdin:
    try:
        answer = run(json.loads(line))
    except Exception as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), file=answers, flush=True)
spark.stop()
