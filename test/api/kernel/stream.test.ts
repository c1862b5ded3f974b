import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Table } from "../../../src/api/sinter.ts";
import { onBothEngines } from "../../support/engines.ts";

const schema = "x int";

async function collect(tables) {
  const all = [];
  for await (const table of tables) all.push(table.column(0).toArray());
  return all;
}

/** An endless source of batches that counts what is taken from it. */
function endless() {
  const source = {
    taken: 0,
    closed: false,
    *[Symbol.iterator]() {
      try {
        for (;;) yield { x: Int32Array.of(2 * source.taken, 2 * source.taken++ + 1) };
      } finally {
        source.closed = true;
      }
    },
  };
  return source;
}

onBothEngines("streams", ({ compile }) => {
  const items = () => [{ x: 1 }, { x: 2 }, [{ x: 3 }], { x: [4] }, Table.from({ x: Int32Array.of(5) }), { x: 6 }];
  const stream = (sql, source, options?) => compile(sql, { schema }).stream(source, options);

  test.each([
    ["an iterable", items],
    ["a Node stream", () => Readable.from(items())],
    ["a web stream", () => ReadableStream.from(items())],
  ])("takes rows and batches from %s, in order", async (_, source) => {
    expect((await collect(stream("SELECT x * 2 FROM t", source()))).flat()).toEqual([2, 4, 6, 8, 10, 12]);
    expect(await collect(stream("SELECT product(x) FROM t", source()))).toEqual([[720n]]);
  });

  test("gives one table even when no row is left", async () => {
    expect(await collect(stream("SELECT x FROM t WHERE x < 0", items()))).toEqual([[]]);
    expect(await collect(stream("SELECT count(*) FROM t", []))).toEqual([[0n]]);
  });

  test("reads only as fast as it is read, and closes its source", async () => {
    const source = endless();
    const tables = stream("SELECT x FROM t", source);
    await tables.next();
    await sleep(5);
    expect(source.taken).toBe(1);
    await tables.return();
    expect(source.closed).toBe(true);
  });

  test.each([
    ["SELECT x FROM t LIMIT 3 OFFSET 3", [[3], [4, 5]], 3],
    ["SELECT x FROM (SELECT x FROM t OFFSET 1) WHERE x % 2 = 0 LIMIT 1", [[2]], 2],
    ["SELECT sum(x) FROM (SELECT x FROM t LIMIT 5)", [[10n]], 3],
    ["SELECT x FROM t LIMIT 0", [[]], 0],
  ])("stops reading for %s", async (sql, expected, taken) => {
    const source = endless();
    expect([await collect(stream(sql, source)), source.taken]).toEqual([expected, taken]);
  });

  test("a source may reuse its buffers and its row", async () => {
    function* reusing() {
      const [batch, row] = [{ x: new Int32Array(1) }, { x: 0 }];
      for (const x of [3, 1]) yield Object.assign(row, { x });
      for (batch.x[0] = 5; batch.x[0] < 7; batch.x[0]++) yield batch;
    }
    expect(await collect(stream("SELECT x FROM t ORDER BY x", reusing()))).toEqual([[1, 3, 5, 6]]);
  });

  test("a row does not wait for others that never come, and an abort ends the wait", async () => {
    const source = new Readable({ objectMode: true, read() {} });
    const controller = new AbortController();
    const tables = stream("SELECT x FROM t", source, { signal: controller.signal });
    source.push({ x: 1 });
    expect((await tables.next()).value.toRows()).toEqual([{ x: 1 }]);
    const waiting = tables.next();
    await sleep(1);
    controller.abort("enough");
    await expect(waiting).rejects.toBe("enough");
    expect(source.destroyed).toBe(true);
  });

  test("an abort stops a source that never waits", async () => {
    const source = endless();
    await expect(
      collect(stream("SELECT sum(x) FROM t", source, { signal: AbortSignal.timeout(5) })),
    ).rejects.toMatchObject({ name: "TimeoutError" });
    expect(source.closed).toBe(true);
  });

  test("a source's error comes through, and bytes are refused", async () => {
    const failing = new ReadableStream({ pull: (controller) => controller.error(new Error("lost")) });
    await expect(collect(stream("SELECT sum(x) FROM t", failing))).rejects.toThrow("lost");
    await expect(collect(stream("SELECT x FROM t", Readable.from([Buffer.from("x\n1")])))).rejects.toMatchObject({
      code: "INVALID_INPUT",
    });
  });
});

onBothEngines("a source that reuses one row object", ({ compile }) => {
  class Field {
    v = 0;
  }
  class Getter {
    #v = 0;
    get v() {
      return this.#v;
    }
    set v(value) {
      this.#v = value;
    }
  }
  async function answer(select, schema, row, change) {
    function* rows() {
      for (const value of [1, 2, 3]) {
        change(row, value);
        yield row;
      }
    }
    const values = [];
    for await (const table of compile(`SELECT ${select} FROM t`, { schema }).stream(rows()))
      values.push(...table.column(0));
    return values;
  }

  test.each([
    ["a plain object", {}],
    ["a class instance", new Field()],
    ["an instance with a getter", new Getter()],
    ["an object with no prototype", Object.create(null)],
  ])("%s", async (_, reused) => {
    expect(await answer("sum(v)", "v int", reused, (row, v) => Object.assign(row, { v }))).toEqual([6n]);
  });

  test("a Date, an array or a Map inside it", async () => {
    const days = await answer("day(v)", "v timestamp", { v: new Date(0) }, ({ v }, day) => v.setUTCDate(day));
    const lists = await answer("v", "k int, v array<int>", { k: 1, v: [0] }, ({ v }, item) => v.fill(item));
    const maps = await answer("v", "v map<int,int>", { v: new Map() }, ({ v }, item) => v.set(0, item));
    expect([days, lists.flat(), maps.map((map) => map.get(0))]).toEqual(Array(3).fill([1, 2, 3]));
  });
});
