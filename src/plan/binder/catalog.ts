import { SinterError } from "../../core/errors.ts";
import { foldName } from "../../core/names.ts";
import { quoteName, suggest } from "../../core/suggest.ts";
import { AGGREGATE_FUNCTIONS } from "../../library/aggregates/index.ts";
import type { AggregateCallable } from "../../library/aggregates/record.ts";
import { SCALAR_FUNCTIONS } from "../../library/functions/index.ts";
import { JS_FUNCTIONS } from "../../library/functions/javascript/index.ts";
import type { Callable } from "../../library/functions/record.ts";

export type FunctionRecord = Callable | AggregateCallable;

export const isAggregate = (record: object): record is AggregateCallable => "aggregate" in record;

const byName = (records: readonly FunctionRecord[]): Map<string, FunctionRecord> =>
  new Map(records.flatMap((record) => [record.name, ...(record.aliases ?? [])].map((name) => [name, record])));

/** Well-known Spark functions that Sinter lacks. They are reported as unsupported instead of as misspelt. */
const UNSUPPORTED_SPARK_FUNCTIONS = new RegExp(
  `^(${[
    "now|curdate|localtimestamp|current_(date|timestamp|timezone|user)|(from|to)_utc_timestamp|convert_timezone|make_(timestamp|interval)",
    "rand|randn|random|uuid|md5|sha[12]?|crc32|hash|xxhash64|(un)?(base64|hex)|format_(number|string)|printf|levenshtein|soundex",
    "split|explode|posexplode|inline|struct|named_struct|map|element_at|transform|filter|(from|to)_(json|csv)|get_json_object",
    "approx_count_distinct|grouping|row_number|rank|dense_rank|ntile|lag|lead",
  ].join("|")})$`,
);

let builtIns: ReadonlyMap<string, FunctionRecord> | undefined;

/** The functions that one query can call: the built-ins and the caller's own. */
export class Catalog {
  readonly #own: ReadonlyMap<string, FunctionRecord>;

  constructor(own: readonly FunctionRecord[] = []) {
    this.#own = byName(own);
  }

  find(name: string): FunctionRecord {
    builtIns ??= byName([...SCALAR_FUNCTIONS, ...AGGREGATE_FUNCTIONS, ...JS_FUNCTIONS]);
    const key = foldName(name);
    const record = this.#own.get(key) ?? builtIns.get(key);
    if (record) return record;
    if (UNSUPPORTED_SPARK_FUNCTIONS.test(key)) {
      throw new SinterError("UNSUPPORTED_FEATURE", `Spark's function ${key} is not supported.`, {
        hint: "Pass the current time as a parameter, or write the function with defineFunction or defineAggregate.",
      });
    }
    const names = [...this.#own.keys(), ...builtIns.keys()].filter((known) => /^\w+$/.test(known));
    throw new SinterError("UNRESOLVED_ROUTINE", `There is no function named ${quoteName(name)}.`, {
      hint: suggest(name, names),
    });
  }
}
