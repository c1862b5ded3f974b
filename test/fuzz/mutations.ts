/** Mutates valid input slightly, which reaches deeper into a parser than random input does. */

const NUMBERS = [
  "0",
  "-1",
  "38",
  "39",
  "256",
  "65536",
  "2147483647",
  "2147483648",
  "9223372036854775808",
  "1e400",
  "00",
];
const WORDS = [
  "__proto__",
  "constructor",
  "toString",
  "NULL",
  "\0",
  "\n",
  "\r",
  "\t",
  "\ud800",
  "😀",
  "é",
  "\ufeff",
  "İ",
];
const MARKS = [..."'\"`\\()[]{}<>,.:;*+-/%?^$|&!=_ #@"];

/** Applies one change, and now and then a few. */
function repeatedly(choices, input, change) {
  let result = change(input);
  while (choices.oneIn(3)) result = change(result);
  return result;
}

function spanOf(choices, length) {
  const start = choices.below(length + 1);
  return [start, Math.min(length, start + choices.below(choices.pick([2, 4, 16, 64])))];
}

/** `others` are texts of the same kind, from which parts are borrowed. */
export function mutateText(choices, seed, others) {
  return repeatedly(choices, seed, (text) => {
    const split = (whole) => (byTokens ? (whole.match(/\w+\s*|./gs) ?? []) : whole.split(""));
    const byTokens = !choices.oneIn(3);
    const units = split(text);
    const [start, end] = spanOf(choices, units.length);
    const donor = split(choices.pick(others));
    const own = units.slice(start, end).join("");
    const replacement = choices.pick([
      () => "",
      () => choices.pick(MARKS),
      () => choices.pick(MARKS) + own,
      () => choices.pick(WORDS),
      () => choices.pick(NUMBERS),
      () => own.replace(/\d+/, choices.pick(NUMBERS)),
      () => donor.slice(...spanOf(choices, donor.length)).join(""),
      () => own.repeat(own.length < 20 && choices.oneIn(8) ? 3000 : 2),
    ])();
    return units.slice(0, start).join("") + replacement + units.slice(end).join("");
  });
}

/** Lengths and counts at their extremes: little-endian, and as varints. */
const EXTREMES = [
  "00",
  "01",
  "7f",
  "80",
  "ff",
  "00000000",
  "ffffffff",
  "ffffff7f",
  "00000080",
  "00000010",
  "ffffffff0f",
  "feffffff07",
  "feffff3f",
  "ffffffffffffff7f",
  "0000000001000000",
].map((hex) => Buffer.from(hex, "hex"));

/** Most changes keep the length, so that a file's offsets stay right. */
export function mutateBytes(choices, seed) {
  return repeatedly(choices, Buffer.from(seed), (bytes) => {
    const [start, end] = spanOf(choices, bytes.length);
    const kind = choices.below(16);
    if (kind === 0) return Buffer.concat([bytes.subarray(0, start), bytes.subarray(choices.oneIn(2) ? end : Infinity)]);
    if (kind === 1) return Buffer.concat([bytes.subarray(0, end), bytes.subarray(start)]);
    if (kind < 4) bytes.copy(bytes, choices.below(bytes.length + 1), start, end);
    else if (kind < 8) choices.pick(EXTREMES).copy(bytes, start);
    else if (kind < 11) bytes[start] ^= 1 << choices.below(8);
    else if (kind < 14) bytes[start] += choices.pick([-2, -1, 1, 2]);
    else bytes[start] = choices.below(256);
    return bytes;
  });
}

const VALUES = [null, true, false, 0, 1, 2, -1, 0.5, 2 ** 31, "", "interval", "void", "opaque", "array<int>", [], {}];

/** Drops or repeats a member, or replaces it with the value of the same key elsewhere in this JSON or in `others`. */
export function mutateJson(choices, seed, others) {
  return repeatedly(choices, structuredClone(seed), (json) => {
    const [parent, key] = choices.pick(placesIn(json));
    const donors = placesIn(choices.pick([json, choices.pick(others)]));
    const alike = donors.filter(([, other]) => other === key);
    const [donor, from] = choices.pick(alike.length > 0 ? alike : donors);
    const kind = choices.below(8);
    if (kind === 0 && Array.isArray(parent)) parent.splice(key, 1, ...choices.list(0, 3, () => parent[key]));
    else if (kind === 0) delete parent[key];
    else if (kind === 1) parent[key] = structuredClone(choices.pick(VALUES));
    else if (kind === 2 && typeof parent[key] === "string") parent[key] = mutateText(choices, parent[key], WORDS);
    else if (kind === 3) parent[Array.isArray(parent) ? key : choices.pick(donors)[1]] = structuredClone(donor[from]);
    else parent[key] = structuredClone(donor[from]);
    return json;
  });
}

function placesIn(json) {
  if (typeof json !== "object" || json === null) return [];
  return Object.keys(json).flatMap((key) => (key === "span" ? [] : [[json, key], ...placesIn(json[key])]));
}
