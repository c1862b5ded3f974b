"""Runs the query in sinter_kernel.mjs, which `sinter spark --bundle` wrote beside this file, on Apache Spark.

Give this file to spark-submit, or import `transform` from it. Each step of the query is a `mapInArrow` that streams its
partition through a Node child. Spark schedules the steps, shuffles between them, and retries what fails.
"""

from __future__ import annotations

import argparse
import fcntl
import hashlib
import json
import os
import re
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, nullcontext, suppress
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import groupby, product
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.compute as pc
from pyspark import SparkFiles, TaskContext, cloudpickle
from pyspark.sql import Column, DataFrame, DataFrameReader, SparkSession
from pyspark.sql import functions as F

__all__ = ["SinterError", "transform"]

KERNEL = Path(__file__).with_name("sinter_kernel.mjs")


class SinterError(Exception):
    """An error with one of Sinter's codes. Only its text gets from a task to the driver, and so holds the details."""

    MARK = "sinter-error "

    def __init__(self, details: dict[str, Any]) -> None:
        super().__init__(details)
        self.details = details
        self.code: str = details["code"]

    @classmethod
    def of(cls, code: str, reason: str, hint: str) -> SinterError:
        return cls({"code": code, "reason": reason, "hint": hint, "message": f"[{code}] {reason}\n{hint}"})

    def __str__(self) -> str:
        details = f"\n{self.MARK}{json.dumps(self.details)}" if TaskContext.get() else ""
        return f"{self.details['message']}{details}"


# The Node child

JSON, ARROW, PARCEL, END_RUN, READY, DONE, FAILURE = range(7)
HEADER = "<III"


class Frame(NamedTuple):
    kind: int
    bucket: int
    data: bytes


class Child:
    """Each `send` must be followed by a `receive`. So only one side writes at a time, and neither pipe can deadlock."""

    def __init__(self, node: str, kernel: str) -> None:
        self.done = False
        self._is_working = False
        (request, to_node), (from_node, reply) = os.pipe(), os.pipe()
        if sys.platform == "linux":
            # A whole batch then fits in the pipe, and the two processes take far fewer turns.
            with suppress(OSError):
                fcntl.fcntl(to_node, fcntl.F_SETPIPE_SZ, 1 << 20)
        self._pipes = ExitStack()
        self._requests = self._pipes.enter_context(os.fdopen(to_node, "wb"))
        self._replies = self._pipes.enter_context(os.fdopen(from_node, "rb"))
        try:
            command = [node, "--expose-gc", kernel, str(request), str(reply)]
            self._process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=2, pass_fds=(request, reply))
        except OSError as error:
            self._pipes.close()
            place = "an executor" if TaskContext.get() else "the driver"
            raise SinterError.of(
                "NODE_NOT_FOUND",
                f"Cannot start Node as {node} on {place}, at {socket.gethostname()}: {error.strerror}.",
                "Install Node 20 or later on every machine. If it is not on the PATH, set spark.sinter.node.",
            ) from None
        finally:
            os.close(request)
            os.close(reply)

    def __enter__(self) -> Child:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(BrokenPipeError):
            self._pipes.close()

    def send(self, kind: int, data: bytes | memoryview = b"") -> None:
        self._is_working = True
        # If the child has gone, `receive` tells why.
        with suppress(BrokenPipeError):
            self._requests.write(struct.pack(HEADER, kind, 0, len(data)))
            self._requests.write(data)
            self._requests.flush()

    def receive(self) -> list[Frame]:
        """The answer to what was last sent, if it has not been taken yet."""
        frames = []
        while self._is_working:
            kind, bucket, size = struct.unpack(HEADER, self._read(struct.calcsize(HEADER)))
            data = self._read(size)
            if kind == FAILURE:
                raise SinterError(json.loads(data))
            if kind in (READY, DONE):
                self._is_working, self.done = False, kind == DONE
            else:
                frames.append(Frame(kind, bucket, data))
        return frames

    def _read(self, size: int) -> bytes:
        data = self._replies.read(size)
        if len(data) == size:
            return data
        status = self._process.wait()
        ending = f"by signal {-status}" if status < 0 else f"with status {status}"
        raise SinterError.of(
            "WORKER_FAILED",
            f"Node ended {ending} at {socket.gethostname()}.",
            "See Spark's log for its output. It may have run out of memory, or be older than Node 20.",
        )


def ask(request: Mapping[str, Any], node: str = "node") -> Any:
    """Asks the kernel something on the driver."""
    with Child(os.environ.get("SINTER_NODE", node), str(KERNEL)) as child:
        child.send(JSON, json.dumps(request).encode())
        [answer] = child.receive()
    return json.loads(answer.data)


# A task

PARCELS = "bucket int, parcel binary, origin int, position long"


class Message(NamedTuple):
    run: int  # The bucket, or the place of the file, that it comes from.
    kind: int
    data: bytes | memoryview


@dataclass(frozen=True)
class Step:
    """What a task does with its partition."""

    node: str
    kernel: str
    request: Mapping[str, Any]
    takes_parcels: bool
    # Each row that it gives gets an origin and a position, by which Spark restores the order after a shuffle.
    numbers_rows: bool
    # The place of each file in the input, by the hash of its path, which is then the last column.
    origins: Mapping[int, int] | None

    def run(self, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        context = TaskContext.get()
        position = (context.partitionId() if context else 0) << 36
        for run, frames in self._exchange(_parcels(batches) if self.takes_parcels else self._columns(batches)):
            for batch in _batches(frames):
                start, position = position, position + batch.num_rows
                yield _numbered(batch, run, start) if self.numbers_rows else batch

    def _exchange(self, messages: Iterator[Message]) -> Iterator[tuple[int, list[Frame]]]:
        with ExitStack() as stack:
            child = None
            for run, group in groupby(messages, attrgetter("run")):
                if child is None:
                    child = stack.enter_context(Child(self.node, SparkFiles.get(self.kernel)))
                    child.send(JSON, json.dumps(self.request).encode())
                # Spark makes each message while the child works on the one before.
                for message in group:
                    yield run, child.receive()
                    if child.done:
                        break
                    child.send(message.kind, message.data)
                yield run, child.receive()
                has_enough = child.done and self.origins is None
                child.send(END_RUN)
                yield run, child.receive()
                if has_enough:
                    return

    def _columns(self, batches: Iterable[pa.RecordBatch]) -> Iterator[Message]:
        for batch in batches:
            if self.origins is None:
                yield Message(0, ARROW, ipc(batch))
                continue
            last = batch.num_columns - 1
            files, rows, start = pc.run_end_encode(batch.column(last)), batch.remove_column(last), 0
            for file, end in zip(files.values.to_pylist(), files.run_ends.to_pylist(), strict=True):
                yield Message(self.origins[file], ARROW, ipc(rows.slice(start, end - start)))
                start = end


def _parcels(batches: Iterable[pa.RecordBatch]) -> Iterator[Message]:
    for batch in batches:
        for bucket, parcel in zip(batch["bucket"].to_pylist(), batch["parcel"], strict=True):
            yield Message(bucket, PARCEL, parcel.as_py())


def _batches(frames: list[Frame]) -> Iterator[pa.RecordBatch]:
    if frames and frames[0].kind == PARCEL:
        _, buckets, parcels = zip(*frames, strict=True)
        yield pa.record_batch({"bucket": pa.array(buckets, pa.int32()), "parcel": pa.array(parcels, pa.binary())})
    else:
        for frame in frames:
            yield from pa.ipc.open_stream(frame.data)


def _numbered(batch: pa.RecordBatch, origin: int, start: int) -> pa.RecordBatch:
    origins = pa.repeat(pa.scalar(origin, pa.int32()), batch.num_rows)
    positions = pa.array(range(start, start + batch.num_rows), pa.int64())
    return batch.append_column("origin", origins).append_column("position", positions)


def ipc(rows: pa.RecordBatch | pa.Table) -> memoryview:
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, rows.schema) as stream:
        stream.write(rows)
    return memoryview(sink.getvalue())


# The driver

MOST_BUCKETS = 1 << 15


def transform(frame: DataFrame, params: Mapping[str, object] | None = None) -> DataFrame:
    """The query's result for these rows. `params` replaces or adds to the values that were given with --param."""
    return _transform(frame, params or {}, [])


def _transform(frame: DataFrame, params: Mapping[str, object], files: list[str]) -> DataFrame:
    """Where order matters, the rows count as coming from these files in turn, however Spark has packed them."""
    spark = frame.sparkSession
    node = spark.conf.get("spark.sinter.node", "node") or "node"
    texts = {name: None if value is None else _text(value) for name, value in params.items()}
    schema = [(field.name, field.dataType.simpleString()) for field in frame.schema]
    binding = {"schema": schema, "params": texts}
    plan = ask({"binding": binding}, node)
    limits = {
        "buckets": min(_count(spark, "spark.sql.shuffle.partitions", 200), MOST_BUCKETS),
        "stateBytes": _count(spark, "spark.sinter.stateBytes", 128 << 20),
    }

    origins = _origins(spark, files) if plan["ordered"] and len(files) > 1 else None
    hashes = [F.xxhash64(frame.metadataColumn("_metadata")["file_path"])] if origins else []
    frame = _by_position(frame.select("*", *hashes))
    frame = _pick(frame, plan["used"], len(schema)) if origins else _pick(frame, plan["used"])
    kernel, takes_parcels = _ship(spark), False
    for number, step in enumerate(plan["steps"]):
        request = {"binding": binding, "task": {"step": number, **limits}}
        gives_parcels = step["outlet"] != "columns"
        task = Step(node, kernel, request, takes_parcels, gives_parcels or bool(step["order"]), origins)
        frame = _shuffled(frame, task, step["outlet"]) if gives_parcels else _sorted(frame, task, step)
        takes_parcels, origins = gives_parcels, None
    return frame.toDF(*plan["names"])


def _shuffled(frame: DataFrame, task: Step, outlet: str) -> DataFrame:
    parcels = _map(frame, task, PARCELS)
    if outlet == "buckets":
        return parcels.repartition("bucket").sortWithinPartitions("bucket", "origin", "position")
    # A global aggregate has a row even for no input, so its task must run.
    empty = frame.sparkSession.range(1, numPartitions=1).select(F.lit(0), F.lit(b""), F.lit(0), F.lit(0))
    return parcels.union(empty).repartition(1).sortWithinPartitions("origin", "position")


def _sorted(frame: DataFrame, task: Step, step: Mapping[str, Any]) -> DataFrame:
    columns = [f"c{i} {type_}" for i, type_ in enumerate(step["types"])]
    if not step["order"]:
        return _map(frame, task, ", ".join(columns))
    width = len(columns) - len(step["order"])
    keys = [_direction(F.col(f"c{width + i}"), **key) for i, key in enumerate(step["order"])]
    rows = _map(frame, task, ", ".join([*columns, "origin int", "position long"]))
    return _pick(rows.orderBy(*keys, "origin", "position"), range(width))


def _map(frame: DataFrame, task: Step, schema: str) -> DataFrame:
    """PySpark's mapInArrow asks for pandas on the driver, although it never uses it."""
    check = "pyspark.sql.pandas.functions.require_minimum_pandas_version"
    with nullcontext() if find_spec("pandas") else patch(check):
        return frame.mapInArrow(task.run, schema)


def _direction(key: Column, descending: bool, nullsFirst: bool) -> Column:
    if descending:
        return key.desc_nulls_first() if nullsFirst else key.desc_nulls_last()
    return key.asc_nulls_first() if nullsFirst else key.asc_nulls_last()


def _by_position(frame: DataFrame) -> DataFrame:
    """Names can repeat, or hold anything."""
    return frame.toDF(*(f"c{i}" for i in range(len(frame.columns))))


def _pick(frame: DataFrame, positions: Iterable[int], *last: int) -> DataFrame:
    """A batch with no columns could not tell its length."""
    return frame.select(*([F.col(f"c{i}") for i in positions] or [F.lit(True)]), *(f"c{i}" for i in last))


def _origins(spark: SparkSession, files: list[str]) -> dict[int, int]:
    paths = F.split(F.lit(" ".join(file.replace("file:///", "file:/", 1) for file in files)), " ")
    [[hashes]] = spark.sql("VALUES (0)").select(F.transform(paths, lambda path: F.xxhash64(path))).collect()
    return {path_hash: place for place, path_hash in enumerate(hashes)}


def _ship(spark: SparkSession) -> str:
    """Sends the kernel to the executors under a name of its own, since one application may use several."""
    name = f"sinter-{hashlib.sha256(KERNEL.read_bytes()).hexdigest()[:16]}.mjs"
    context = spark.sparkContext
    if not any(file.endswith(name) for file in context.listFiles):
        folder = tempfile.mkdtemp(prefix="sinter-", dir=SparkFiles.getRootDirectory())
        context.addFile(str(shutil.copyfile(KERNEL, Path(folder, name))))
    return name


def _count(spark: SparkSession, key: str, default: int) -> int:
    text = str(spark.conf.get(key, str(default)))
    if text.isdecimal() and int(text) > 0:
        return int(text)
    raise SinterError.of("INVALID_OPTION", f"{key} cannot be {text}.", "Give a whole number above 0.")


def _text(value: object) -> str:
    return json.dumps(value) if isinstance(value, bool | float) else str(value)


# The job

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


def query(spark: SparkSession, settings: Mapping[str, Any]) -> DataFrame:
    """The result for the files that the settings name."""
    frame = _read(spark, settings["path"], settings.get("format"), settings["options"], settings.get("schema", {}))
    return _transform(frame, settings["params"], sorted(frame.inputFiles(), key=unquote))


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


# Reading files. Where Spark's defaults would pass over rows or change values without a word, these are stricter.

FORMATS = {"tsv": "csv", "jsonl": "json", "ndjson": "json"} | {f: f for f in ("csv", "json", "parquet", "orc", "avro")}

# A CSV column takes the first type that all its cells are spelt as. A code such as 007 is not a number.
SPELLINGS = {
    "bigint": r"[-+]?(0|[1-9]\d*)",
    "double": r"(?![-+]?\d{16})[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][-+]?\d+)?|NaN|-?Infinity",
    "boolean": r"(?i)true|false",
    "date": r"\d{4}-\d\d-\d\d",
    "timestamp": r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,6})?)?(Z|[-+]\d\d:?\d\d)?)?",
}


def _read(
    spark: SparkSession, path: str, source: str | None, given: Mapping[str, str], declared: Mapping[str, str]
) -> DataFrame:
    path, options = _located(path, given)
    if source is not None and source not in FORMATS:
        return _typed(spark.read.options(**options).load(path, source), declared)
    every_file = spark.read.options(**({"recursiveFileLookup": "true"} | options))
    files = every_file.load(path, "binaryFile").inputFiles()
    endings = min(files, default=path).rsplit("/", 1)[-1].lower().split(".")[1:]
    ending = source or next((ending for ending in reversed(endings) if ending in FORMATS), "parquet")
    source = FORMATS[ending]

    reader = spark.read.format(source).options(mode="FAILFAST", mergeSchema=True)
    if source == "csv":
        reader = reader.options(header=True, escape='"', multiLine=True, enforceSchema=len(files) == 1)
        reader = reader.options(delimiter="\t" if ending == "tsv" else ",")
    elif source == "json":
        reader = reader.options(multiLine=_holds_arrays(every_file, path))
    frame = reader.options(**options).load(path)
    if left_out := sorted(set(files) - set(frame.inputFiles())):
        hint = f"Write '{path}/**/*' to read every folder, or '{path}/*.{ending}' for this one alone."
        raise SinterError.of("INVALID_INPUT", f"Spark would pass over {unquote(left_out[0])}.", hint)
    return _typed(frame, declared, _inferred(frame, "encoding" in options) if source == "csv" else {})


def _located(path: str, options: Mapping[str, str]) -> tuple[str, dict[str, str]]:
    """Hadoop takes any path for a pattern, and ** for *."""
    if os.path.exists(path):
        return re.sub(r"[][{}*?\\]", r"\\\g<0>", path), dict(options)
    if deep := re.fullmatch(r"([^*]*/|)\*\*/([^/]+)", path):
        return deep[1] or ".", {"recursiveFileLookup": "true", "pathGlobFilter": deep[2], **options}
    if "**" in path:
        raise SinterError.of("INVALID_INPUT", f"Spark cannot follow the ** in {path}.", "Write it as folder/**/*.csv.")
    return path, dict(options)


def _holds_arrays(every_file: DataFrameReader, path: str) -> bool:
    """Of a file that is read as an array, Spark takes only the first value, so all must be arrays or none."""
    is_array = F.col("value").rlike(r"^\uFEFF?\s*\[")
    first = every_file.text(path).where(F.trim("value") != "").select(is_array).first()
    if first is None or not first[0]:
        return False
    if every_file.text(path, wholetext=True).where(~is_array).isEmpty():
        return True
    raise SinterError.of("MALFORMED_JSON", f"Some files of {path} hold an array, and some lines.", "Read them apart.")


def _inferred(frame: DataFrame, has_encoding: bool) -> dict[str, str]:
    """The types of a CSV file's columns, from one pass over it."""
    names = [field.name for field in frame.schema if field.dataType.typeName() == "string"]
    fits = [
        F.every(cell.rlike(rf"^\s*({spelling})\s*$") & (cell.try_cast(type_).isNotNull() | cell.isNull()))
        for cell in map(_column, names)
        for type_, spelling in SPELLINGS.items()
    ]
    is_damaged = F.some(F.concat_ws("", *map(_column, names)).contains("\ufffd"))
    [[damaged, *answers]] = frame.agg(is_damaged, *fits).collect()
    if damaged and not has_encoding:
        hint = "Name its encoding, as in --option encoding=iso-8859-1."
        raise SinterError.of("INVALID_ENCODING", "The text is not UTF-8.", hint)
    types: dict[str, str] = {}
    for (name, type_), fit in zip(product(names, SPELLINGS), answers, strict=True):
        if fit:
            types.setdefault(name, type_)
    return types


def _typed(frame: DataFrame, declared: Mapping[str, str], inferred: Mapping[str, str] | None = None) -> DataFrame:
    types = {name.lower(): type_ for name, type_ in {**(inferred or {}), **declared}.items()}
    for name in declared:
        if name.lower() not in map(str.lower, frame.columns):
            hint = f"Its columns are {', '.join(frame.columns)}."
            raise SinterError.of("UNRESOLVED_COLUMN", f"--schema names {name}, which the input lacks.", hint)
    casts = {name: _column(name).cast(types[name.lower()]) for name in frame.columns if name.lower() in types}
    return frame.withColumns(casts) if casts else frame


def _column(name: str) -> Column:
    return F.col("`" + name.replace("`", "``") + "`")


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
