"""Runs the steps of the query in sinter_kernel.mjs.

Each step is a `mapInArrow` that streams its partition through a Node child. Spark schedules the steps, shuffles between
them, and retries what fails.
"""

from __future__ import annotations

import fcntl
import hashlib
import json
import os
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
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

import pyarrow as pa
import pyarrow.compute as pc
from pyspark import SparkFiles, TaskContext
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F
from sinter_errors import SinterError

KERNEL = Path(__file__).with_name("sinter_kernel.mjs")


# The Node child

JSON, ARROW, BLOCK, END_RUN, READY, DONE, FAILURE = range(7)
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
            # A whole batch then fits in the pipe, which saves most of the context switches.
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
        # If the child has exited, `receive` reports why.
        with suppress(BrokenPipeError):
            self._requests.write(struct.pack(HEADER, kind, 0, len(data)))
            self._requests.write(data)
            self._requests.flush()

    def receive(self) -> list[Frame]:
        """The frames that answer the last `send`, or none if they have already been received."""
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
    """Sends one request to the kernel on the driver, and returns its answer."""
    with Child(os.environ.get("SINTER_NODE", node), str(KERNEL)) as child:
        child.send(JSON, json.dumps(request).encode())
        [answer] = child.receive()
    return json.loads(answer.data)


# A task

# A shuffle block is a serialised batch of rows or partial states, which Spark shuffles by its bucket.
BLOCKS = "bucket int, block binary, origin int, position long"


class Message(NamedTuple):
    run: int  # The bucket that the message comes from, or the position of its file in the input.
    kind: int
    data: bytes | memoryview


@dataclass(frozen=True)
class Step:
    """What a task does with its partition."""

    node: str
    kernel: str
    request: Mapping[str, Any]
    takes_blocks: bool
    # Whether each output row gets an origin and a position, by which Spark restores the order after a shuffle.
    numbers_rows: bool
    # The position of each file in the input, by the hash of its path. That hash is then the last column of each batch.
    origins: Mapping[int, int] | None

    def run(self, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        context = TaskContext.get()
        position = (context.partitionId() if context else 0) << 36
        for run, frames in self._exchange(_blocks(batches) if self.takes_blocks else self._columns(batches)):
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
                # Spark prepares each message while the child processes the previous one.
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


def _blocks(batches: Iterable[pa.RecordBatch]) -> Iterator[Message]:
    for batch in batches:
        for bucket, block in zip(batch["bucket"].to_pylist(), batch["block"], strict=True):
            yield Message(bucket, BLOCK, block.as_py())


def _batches(frames: list[Frame]) -> Iterator[pa.RecordBatch]:
    if frames and frames[0].kind == BLOCK:
        _, buckets, blocks = zip(*frames, strict=True)
        yield pa.record_batch({"bucket": pa.array(buckets, pa.int32()), "block": pa.array(blocks, pa.binary())})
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

MAX_BUCKETS = 1 << 15


def run_steps(frame: DataFrame, params: Mapping[str, object], files: list[str]) -> DataFrame:
    """The query's result. Where order matters, rows follow the order of `files`, however Spark has partitioned them."""
    spark = frame.sparkSession
    node = spark.conf.get("spark.sinter.node", "node") or "node"
    texts = {name: None if value is None else _text(value) for name, value in params.items()}
    schema = [(field.name, field.dataType.simpleString()) for field in frame.schema]
    binding = {"schema": schema, "params": texts}
    plan = ask({"binding": binding}, node)
    limits = {
        "buckets": min(_count(spark, "spark.sql.shuffle.partitions", 200), MAX_BUCKETS),
        "stateBytes": _count(spark, "spark.sinter.stateBytes", 128 << 20),
    }

    origins = _origins(spark, files) if plan["ordered"] and len(files) > 1 else None
    hashes = [F.xxhash64(frame.metadataColumn("_metadata")["file_path"])] if origins else []
    frame = _by_position(frame.select("*", *hashes))
    frame = _pick(frame, plan["used"], len(schema)) if origins else _pick(frame, plan["used"])
    kernel, takes_blocks = _ship(spark), False
    for number, step in enumerate(plan["steps"]):
        request = {"binding": binding, "task": {"step": number, **limits}}
        gives_blocks = step["outlet"] != "columns"
        task = Step(node, kernel, request, takes_blocks, gives_blocks or bool(step["order"]), origins)
        frame = _shuffled(frame, task, step["outlet"]) if gives_blocks else _sorted(frame, task, step)
        takes_blocks, origins = gives_blocks, None
    return frame.toDF(*plan["names"])


def _shuffled(frame: DataFrame, task: Step, outlet: str) -> DataFrame:
    blocks = _map(frame, task, BLOCKS)
    if outlet == "buckets":
        return blocks.repartition("bucket").sortWithinPartitions("bucket", "origin", "position")
    # A global aggregate has a row even for no input, so its task must run.
    empty = frame.sparkSession.range(1, numPartitions=1).select(F.lit(0), F.lit(b""), F.lit(0), F.lit(0))
    return blocks.union(empty).repartition(1).sortWithinPartitions("origin", "position")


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
    """Renames the columns by position, because their own names may repeat or hold any character."""
    return frame.toDF(*(f"c{i}" for i in range(len(frame.columns))))


def _pick(frame: DataFrame, positions: Iterable[int], *last: int) -> DataFrame:
    """Selects columns by position, or a constant if there are none, since a batch without columns has no length."""
    return frame.select(*([F.col(f"c{i}") for i in positions] or [F.lit(True)]), *(f"c{i}" for i in last))


def _origins(spark: SparkSession, files: list[str]) -> dict[int, int]:
    paths = F.split(F.lit(" ".join(file.replace("file:///", "file:/", 1) for file in files)), " ")
    [[hashes]] = spark.sql("VALUES (0)").select(F.transform(paths, lambda path: F.xxhash64(path))).collect()
    return {path_hash: place for place, path_hash in enumerate(hashes)}


def _ship(spark: SparkSession) -> str:
    """Sends the kernel to the executors under a name derived from its hash, as an application may use several."""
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
