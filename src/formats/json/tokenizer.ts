/**
 * Finds the key-value pairs (members) of JSON records without creating values. The records are the objects of one
 * array, or consecutive objects, as in JSON Lines.
 *
 * `JSON.parse` is not used because it rounds long integers, needs the whole array, and builds unused values.
 */

import { decodeLatin1, decodeUtf8, encodeUtf8, stringsOf } from "../../core/values/utf8.ts";
import { Workspace } from "../../wasm/workspace.ts";
import { MAX_COLUMNS } from "../file/limits.ts";
import type { Tokenizer } from "../text/tokenize.ts";
import { KnownKeys } from "./known-keys.ts";

const [TAB, LF, CR, SPACE, QUOTE, BACKSLASH, COMMA, COLON] = encodeUtf8('\t\n\r "\\,:');
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = encodeUtf8("[]{}");
const [MINUS, POINT, ZERO, NINE, LOWER_N] = encodeUtf8("-.09n");

/** Python writes NaN and the infinities without quotes. */
const LITERAL = /^(true|false|null|NaN|-?Infinity|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/;
const ESCAPE = /^\\(["\\/bfnrt]|u[\da-fA-F]{4})/;

const MAX_DEPTH = 10_000;

/** Returned in place of a position when the bytes run out or are malformed. */
const STOP = -1;

/** The tokenizer's state between records, named after what may come next. */
type Expecting = "start" | "line" | "first element" | "element" | "comma" | "nothing";

/** Tokenizes the complete records at the start of a buffer. Each call to `tokenize` overwrites its arrays. */
export class JsonTokenizer implements Tokenizer {
  bytes: Uint8Array = new Uint8Array(0);
  decode = stringsOf(this.bytes);
  rows = 0;
  line = 1;
  /** For each member: its value's bytes, with any quotes, and its column. Member 0 is a null of no column. */
  starts: Int32Array = new Int32Array(0);
  ends: Int32Array = new Int32Array(0);
  columns: Int32Array = new Int32Array(0);
  /** Room for `Members` to index them. */
  nexts = new Int32Array(0);
  rowsOfMembers = new Int32Array(0);
  /** For each record, its first member and its line. `firstMembers` has an entry for one past the last. */
  firstMembers: Int32Array = new Int32Array(0);
  lines: Float64Array = new Float64Array(0);
  error: { readonly line: number; readonly reason: string; readonly isLimit?: boolean } | undefined;
  readonly workspace: Workspace;
  readonly #knownKeys: KnownKeys;
  readonly #columnOf: (key: string, line: number) => number;
  /** The key last seen at each position in a record. Most records repeat these keys, so no string has to be decoded. */
  readonly #recentKeys: { readonly bytes: Uint8Array; readonly column: number }[] = [];
  #expecting: Expecting = "start";
  #line = 1;
  #kernels: Workspace["kernels"];

  constructor(columnOf: (key: string, line: number) => number, workspace = new Workspace()) {
    this.workspace = workspace;
    this.#knownKeys = new KnownKeys(workspace);
    this.#columnOf = columnOf;
  }

  tokenize(bytes: Uint8Array, final: boolean): number {
    this.#reserve(bytes.length);
    this.bytes = bytes;
    this.decode = stringsOf(bytes);
    this.rows = 0;
    this.firstMembers[0] = 1;
    this.#kernels = this.workspace.kernelsFor(
      bytes,
      this.starts,
      this.ends,
      this.columns,
      this.firstMembers,
      this.lines,
    );
    this.#line = this.line;
    let consumed = 0;
    for (;;) {
      const at = this.#space(consumed);
      if (at === bytes.length) {
        // A trailing CR is left unconsumed, because the next buffer may hold its LF.
        const waits = !final && at > consumed && bytes[at - 1] === CR;
        this.line = this.#line - Number(waits);
        if (final && !["start", "line", "nothing"].includes(this.#expecting)) this.#fail("the array is never closed");
        return at - Number(waits);
      }
      const { line } = this;
      this.lines[this.rows] = this.#line;
      const next = this.#stepWithKernel(at) ?? this.#step(at);
      if (next === STOP) {
        if (final) this.error ??= { line: this.lines[this.rows], reason: "the file ends inside this record" };
        this.line = line;
        return consumed;
      }
      this.line = this.#line;
      consumed = next;
    }
  }

  /** Consumes the records that fill a line each and have only known keys, if one comes next. */
  #stepWithKernel(at: number): number | undefined {
    const { bytes, starts, ends, columns, firstMembers, lines, rows } = this;
    const { table, count } = this.#knownKeys;
    const kernels = this.#expecting === "line" && count > 0 ? this.#kernels : undefined;
    if (!kernels) return undefined;
    const members = [starts.byteOffset, ends.byteOffset, columns.byteOffset, firstMembers.byteOffset] as const;
    this.rows = kernels.tokenizeJson(
      bytes.byteOffset,
      at,
      bytes.length,
      table.byteOffset,
      count,
      ...members,
      lines.byteOffset,
      rows,
    );
    this.#line = lines[this.rows];
    return this.rows > rows ? kernels.stoppedAt() - bytes.byteOffset : undefined;
  }

  /** Consumes a record, or one bracket or comma of the enclosing array. */
  #step(at: number): number {
    const byte = this.bytes[at];
    const expecting = this.#expecting;
    if (expecting === "nothing") return this.#fail("there is more after the end of the array");
    if (byte === OPEN_ARRAY && expecting === "start") this.#expecting = "first element";
    else if (byte === CLOSE_ARRAY && (expecting === "comma" || expecting === "first element")) {
      this.#expecting = "nothing";
    } else if (expecting === "comma") {
      if (byte !== COMMA) return this.#expected(at, "a comma or ]");
      this.#expecting = "element";
    } else {
      if (byte !== OPEN_OBJECT) return this.#expected(at, "a record in braces");
      const end = this.#record(at);
      if (end !== STOP) this.#expecting = expecting === "start" || expecting === "line" ? "line" : "comma";
      return end;
    }
    return at + 1;
  }

  #record(open: number): number {
    const { bytes, starts, ends } = this;
    const first = this.firstMembers[this.rows];
    let member = first;
    let at = this.#space(open + 1);
    while (member > first || bytes[at] !== CLOSE_OBJECT) {
      if (bytes[at] !== QUOTE) return this.#expected(at, "a key in double quotes");
      at = this.#key(at, member - first, member);
      if (at === STOP) return STOP;
      at = this.#space(at);
      if (bytes[at] !== COLON) return this.#expected(at, "a colon");
      const start = this.#space(at + 1);
      at = this.#value(start);
      if (at === STOP) return STOP;
      starts[member] = start;
      ends[member++] = bytes[start] === LOWER_N ? start : at;
      at = this.#space(at);
      if (bytes[at] === CLOSE_OBJECT) break;
      if (bytes[at] !== COMMA) return this.#expected(at, "a comma or }");
      at = this.#space(at + 1);
    }
    this.firstMembers[++this.rows] = member;
    return at + 1;
  }

  #key(start: number, place: number, member: number): number {
    const { bytes } = this;
    let key = this.#recentKeys[place];
    if (key === undefined || !startsWith(bytes, start, key.bytes)) {
      if (place === MAX_COLUMNS) return this.#fail(`a record has more than the limit of ${MAX_COLUMNS} keys`, true);
      const end = this.#string(start);
      if (end === STOP) return STOP;
      const column = this.#columnOf(JSON.parse(decodeUtf8(bytes, start, end)), this.#line);
      key = { bytes: new Uint8Array(bytes.subarray(start, end)), column };
      this.#recentKeys[place] = key;
      this.#knownKeys.add(key.bytes, column);
    }
    this.columns[member] = key.column;
    return start + key.bytes.length;
  }

  #value(start: number): number {
    const byte = this.bytes[start];
    if (byte === QUOTE) return this.#string(start);
    return byte === OPEN_OBJECT || byte === OPEN_ARRAY ? this.#nested(start) : this.#literal(start);
  }

  #string(open: number): number {
    const { bytes } = this;
    for (let at = open + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) return at + 1;
      if (byte < SPACE) return this.#fail("a string is not closed, or holds a raw control character");
      if (byte !== BACKSLASH) continue;
      if (!ESCAPE.test(decodeLatin1(bytes, at, at + 6))) {
        return at + 6 > bytes.length ? STOP : this.#fail("a string has an unknown escape");
      }
      at++;
    }
    return STOP;
  }

  #literal(start: number): number {
    const { bytes } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = skipDigits(bytes, first);
    let isPlain = at === first + 1 || (at > first && bytes[first] !== ZERO);
    if (bytes[at] === POINT) {
      const point = at;
      at = skipDigits(bytes, at + 1);
      isPlain &&= at > point + 1;
    }
    for (; at < bytes.length && !endsLiteral(bytes[at]); at++) isPlain = false;
    if (at >= bytes.length) return STOP;
    return isPlain || LITERAL.test(decodeLatin1(bytes, start, at)) ? at : this.#expected(start, "a value");
  }

  /** Skips a nested value, checking only that its strings and brackets are closed. */
  #nested(open: number): number {
    const { bytes } = this;
    const closers: number[] = [];
    for (let at = open; at < bytes.length; at = this.#space(at)) {
      const byte = bytes[at];
      at = byte === QUOTE ? this.#string(at) : at + 1;
      if (at === STOP) break;
      if (closers.length > MAX_DEPTH)
        return this.#fail(`a value nests deeper than the limit of ${MAX_DEPTH} levels`, true);
      if (byte === OPEN_OBJECT) closers.push(CLOSE_OBJECT);
      else if (byte === OPEN_ARRAY) closers.push(CLOSE_ARRAY);
      else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
        if (closers.pop() !== byte) return this.#fail("the brackets do not match");
        if (closers.length === 0) return at;
      }
    }
    return STOP;
  }

  #space(start: number): number {
    const { bytes } = this;
    let at = start;
    for (; at < bytes.length && bytes[at] <= SPACE; at++) {
      const byte = bytes[at];
      if (byte === CR || (byte === LF && bytes[at - 1] !== CR)) this.#line++;
      else if (byte !== SPACE && byte !== TAB && byte !== LF) break;
    }
    return at;
  }

  #expected(at: number, what: string): number {
    if (at >= this.bytes.length) return STOP;
    const [found] = decodeUtf8(this.bytes, at, at + 20).split(/[\r\n]/);
    const start = this.lines[this.rows];
    const record = start < this.#line ? `, in the record from line ${start}` : "";
    return this.#fail(`expected ${what}, but found ${JSON.stringify(found)}${record}`);
  }

  #fail(reason: string, isLimit = false): number {
    this.error ??= { line: this.#line, reason, isLimit };
    return STOP;
  }

  /** Sizes the arrays for the worst case of one record per two bytes. Pages that are never written cost no memory. */
  #reserve(bytes: number): void {
    if (bytes / 2 + 2 <= this.starts.length) return;
    const capacity = Math.ceil(bytes * 0.625) + 2;
    const integers = (): Int32Array => this.workspace.allocate(Int32Array, capacity).fill(0, 0, 1);
    [this.starts, this.ends, this.columns, this.firstMembers] = [integers(), integers(), integers(), integers()];
    this.lines = this.workspace.allocate(Float64Array, capacity);
    [this.nexts, this.rowsOfMembers] = [new Int32Array(capacity), new Int32Array(capacity)];
  }
}

function startsWith(bytes: Uint8Array, start: number, prefix: Uint8Array): boolean {
  for (let i = 0; i < prefix.length; i++) if (bytes[start + i] !== prefix[i]) return false;
  return true;
}

function skipDigits(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] >= ZERO && bytes[at] <= NINE) at++;
  return at;
}

const endsLiteral = (byte: number): boolean => byte <= SPACE || byte === COMMA || byte === CLOSE_OBJECT;
