"""The Spark driver behind `sinter spark`. It writes JSON lines to descriptor 3, which keeps them apart from logs.

Its one argument is the file in which to leave the result for the command to print.
"""

from __future__ import annotations

import json
import os
import re
import sys
import threading
import time
from pathlib import Path
from typing import Any

from pyspark import SparkContext
from sinter_job import SinterError, ask, ipc, query, session, write

REPORTS = os.fdopen(3, "w")
REPORTING = threading.Lock()


def report(**event: object) -> None:
    try:
        with REPORTING:
            print(json.dumps(event), file=REPORTS, flush=True)
    except OSError:
        # The command has exited. The JVM exits with this process.
        os._exit(1)


def report_progress(context: SparkContext) -> None:
    tracker = context.statusTracker()
    while True:
        stages = [stage for stage in map(tracker.getStageInfo, tracker.getActiveStageIds()) if stage]
        report(stages=[{"id": s.stageId, "done": s.numCompletedTasks, "tasks": s.numTasks} for s in stages])
        time.sleep(0.25)


def details_of(error: Exception) -> dict[str, Any]:
    """The code, reason and hint of an error, which Spark may have wrapped in Python and Java stack traces."""
    if isinstance(error, SinterError):
        return error.details
    text = str(error)
    if marked := re.search(rf"^\s*{SinterError.MARK}(\{{.*\}})\s*$", text, re.MULTILINE):
        return dict(json.loads(marked[1]))
    if re.search(r"No module named 'pyarrow'|PyArrow.* must be installed", text):
        hint = "Run pip install pyarrow on every machine, for the Python that PYSPARK_PYTHON names."
        return {"code": "PYARROW_NOT_FOUND", "reason": "An executor's Python lacks pyarrow.", "hint": hint}
    if missing := re.search(r'Cannot run program "([^"]*)"', text):
        hint = "Install Python on every machine, and name it in PYSPARK_PYTHON."
        return {"code": "PYTHON_NOT_FOUND", "reason": f"An executor cannot start {missing[1]}.", "hint": hint}
    # Spark's own conditions read "[CODE] reason". The first says where it failed, the innermost cause why.
    causes = re.findall(r"^(?:Caused by)?: (?:[\w.$]+: )?(.*)", text, re.MULTILINE)
    condition = re.search(r"\[([A-Z][A-Z0-9_]{4,})(?:\.[A-Z0-9_.]+)?\] (.*)", text)
    parts = [condition[2]] if condition else []
    parts += [cause for cause in causes[-1:] if not (parts and parts[0] in cause)]
    reason = " ".join(re.sub(r"\s*SQLSTATE: \w+.*", "", part) for part in parts) or repr(error).split("\\n")[0]
    return {"code": condition[1] if condition else "SPARK_FAILED", "reason": reason, "inLog": True}


def main() -> None:
    settings = ask({})
    spark = session(settings["conf"])
    try:
        threading.Thread(target=report_progress, args=[spark.sparkContext], daemon=True).start()
        result = query(spark, settings)
        if settings.get("out") is None:
            Path(sys.argv[1]).write_bytes(ipc(result.toArrow()))
        else:
            write(result, settings["out"])
    finally:
        spark.stop()


if __name__ == "__main__":
    try:
        main()
    except Exception as error:
        report(failure=details_of(error))
        raise
