/** Fuzz targets for the file readers. */

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { openArrow } from "../../src/formats/arrow/ipc/source.ts";
import { openParquet } from "../../src/formats/parquet/source.ts";
import { queryFiles, readTable } from "../../src/hosts/node/index.ts";
import { tableFrom } from "../formats/arrow/support.ts";
import { mutateBytes, mutateText } from "./mutations.ts";
import { engineOf, readOut } from "./queries.ts";

const fixtures = (...names) =>
  names.map((name) => readFileSync(new URL(`../formats/arrow/fixtures/${name}`, import.meta.url)));
const PARQUET = fixtures("encodings.parquet", "encodings.parquet", "codecs.parquet", "v2.parquet", "spark.parquet");
const ARROW = fixtures("layouts.arrows", "lz4.arrow", "zstd.arrows");

/** The limits are low, so that an input within them is also quick to read. */
const MAX_UNPACKED_BYTES = 1 << 22;

const binary = (seeds, open) => (choices) => {
  const bytes = mutateBytes(choices, choices.pick(seeds));
  return {
    input: bytes,
    async run() {
      const source = await open(bytes, "it", MAX_UNPACKED_BYTES);
      const names = source.fields.map(({ name }) => name).filter((name) => name !== "struct");
      readOut(await tableFrom(source, names));
    },
  };
};

const CSV = [
  'a,b,c\n1,"x ""y""\nz",2024-02-29\r\n-2.5e3,,2024-03-01 10:00:00.5Z\nNA,é,\n',
  "Sales by day\n\na;b;c\n1.234,5;03/04/2024;true\n12345678901234567890,12;13/04/2024;FALSE\n;;\nTotal;;\n",
  'sep=|\na|a|\n007|"1,200"|4 Mar 2024 1:05 PM\n+1 555 0100|1 200|March 4, 2024\n',
  "\ufeffa\tb\n9223372036854775807\tInfinity\n0.1234567890123456789\t-0\n",
];
const JSONS = [
  '{"a":1,"b":"x\\u00e9\\n","c":"2024-02-29"}\n{"a":-2.5e3,"c":null,"d":[{"e":"}"}]}\n{"A":NaN,"b":true}\n',
  '[\n {"a": 12345678901234567890.5, "b": "2024-02-29T01:02:03.456Z"},\n {"a": "Infinity", "b": "2024-03-01"}, {}\n]',
];
const OPTIONS = [
  { header: false },
  { skip: 1 },
  { delimiter: " " },
  { decimal: "comma", dateOrder: "mdy" },
  { keepBlankRows: true },
  { encoding: "shift_jis" },
  { maxRowBytes: 60 },
  ...["csv", "tsv", "json", "parquet", "arrow"].map((inputFormat) => ({ inputFormat })),
  ...["int not null", "decimal(9,2)", "float", "timestamp", "string", "void"].map((a) => ({ schema: { a } })),
];

function contentOf(choices, seeds) {
  const text = mutateText(choices, choices.pick(seeds), seeds);
  const bytes = Buffer.from(text, choices.oneIn(6) ? choices.pick(["utf16le", "latin1"]) : "utf8");
  const packed = choices.oneIn(8) ? gzipSync(bytes) : bytes;
  return choices.oneIn(8) ? mutateBytes(choices, packed) : packed;
}

/** `file` writes a file and gives its path. */
export function fileTargets(file) {
  const reading = (folder, draw) => (choices) => {
    const contents = draw(choices);
    const options = { ...(choices.oneIn(3) && choices.pick(OPTIONS)), maxUnpackedBytes: MAX_UNPACKED_BYTES };
    const select = choices.pick([undefined, undefined, "count(*)", "max(a), count(DISTINCT b)", "sum(a)"]);
    const engine = engineOf(choices);
    return {
      input: { contents, options, select },
      async run() {
        const [first] = contents.map((content, i) => file(content, `${folder}/${i}`));
        const [path, all] = [dirname(first), { ...options, onWarning() {} }];
        readOut(
          await (select ? queryFiles(`SELECT ${select} FROM '${path}'`, { ...all, engine }) : readTable(path, all)),
        );
      },
    };
  };
  const anyFile = (choices) =>
    choices.oneIn(6)
      ? mutateBytes(choices, choices.pick([PARQUET[0], ARROW[0]]))
      : contentOf(choices, choices.pick([CSV, JSONS]));
  return {
    parquet: binary(PARQUET, openParquet),
    arrow: binary(ARROW, openArrow),
    csv: reading("csv", (choices) => [contentOf(choices, CSV)]),
    json: reading("json", (choices) => [contentOf(choices, JSONS)]),
    folders: reading("folders", (choices) => choices.list(2, 2, () => anyFile(choices))),
  };
}
