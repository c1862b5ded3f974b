/** Parses a Java regular expression. Flags are applied here, so the tree has none and its leaves are JavaScript. */

import { characterSet, MAX_NESTING } from "./characters.ts";
import { shorthand, VERTICAL_SPACE } from "./properties.ts";
import { Scanner } from "./scanner.ts";
import { ANY } from "./sets.ts";

export type Node =
  | { readonly kind: "text" | "assertion"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Node[] }
  | { readonly kind: "capture"; readonly group: number; readonly body: Node }
  | { readonly kind: "look"; readonly operator: string; readonly body: Node }
  | { readonly kind: "atomic"; readonly body: Node }
  | { readonly kind: "repeat"; readonly min: number; readonly max: number; readonly lazy: boolean; readonly body: Node }
  | { readonly kind: "reference"; readonly group: number };

export interface Parsed {
  readonly root: Node;
  readonly names: ReadonlyMap<string, number>;
}

const LINE_END = "\\n\\r\\x85\\u2028\\u2029";
const NOT_WITHIN_CRLF = "(?!(?<=\\r)\\n)";
const EMPTY: Node = { kind: "sequence", items: [] };

const text = (source: string): Node => ({ kind: "text", source });
const assertion = (source: string): Node => ({ kind: "assertion", source });

export const parseRegex = (pattern: string): Parsed => new Parser(pattern).parse();

class Parser {
  readonly #scanner: Scanner;
  readonly #names = new Map<string, number>();
  #groupCount = 0;
  #depth = 0;

  constructor(pattern: string) {
    this.#scanner = new Scanner(pattern);
  }

  parse(): Parsed {
    const root = this.#choice();
    if (!this.#scanner.atEnd()) this.#scanner.invalid("a ) closes nothing");
    return { root, names: this.#names };
  }

  #choice(): Node {
    const items = [this.#sequence()];
    while (this.#scanner.take("|")) items.push(this.#sequence());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  #sequence(): Node {
    const scanner = this.#scanner;
    const items: Node[] = [];
    while (!scanner.atEnd() && !scanner.sees("|") && !scanner.sees(")")) {
      const flags = scanner.match(/\(\?([idmsuxUc]*)(?:-([idmsuxUc]*))?\)/y);
      if (flags) this.#setFlags(flags);
      else items.push(this.#quantified(this.#atom()));
    }
    return { kind: "sequence", items };
  }

  #quantified(body: Node): Node {
    const bounds = this.#bounds();
    if (!bounds) return body;
    const lazy = this.#scanner.take("?");
    const repeat: Node = { kind: "repeat", min: bounds[0], max: bounds[1], lazy, body };
    return !lazy && this.#scanner.take("+") ? { kind: "atomic", body: repeat } : repeat;
  }

  #bounds(): readonly [min: number, max: number] | undefined {
    const scanner = this.#scanner;
    if (scanner.take("?")) return [0, 1];
    if (scanner.take("*")) return [0, Infinity];
    if (scanner.take("+")) return [1, Infinity];
    if (!scanner.take("{")) return undefined;
    const count = (): number => Number(scanner.sees("") && scanner.match(/\d+/y)?.[0]);
    const min = count();
    const max = !scanner.take(",") ? min : scanner.sees("}") ? Infinity : count();
    const isValid = scanner.take("}") && min <= max && (max === Infinity ? min : max) < 2 ** 31;
    return isValid ? [min, max] : scanner.invalid("a { does not start a valid count");
  }

  #atom(): Node {
    const scanner = this.#scanner;
    const lineEnd = scanner.has("d") ? "\\n" : LINE_END;
    const outsideCrlf = scanner.has("d") ? "" : NOT_WITHIN_CRLF;
    if (scanner.take("(")) return this.#group();
    if (scanner.take(".")) return text(scanner.has("s") ? ANY : `[^${lineEnd}]`);
    // Java allows a `{n}` quantifier with nothing before it.
    if (scanner.sees("{")) return EMPTY;
    if (scanner.match(/[?*+]/y)) scanner.invalid("a quantifier has nothing to repeat");
    if (scanner.has("m") && scanner.take("^")) return assertion(`(?:^|(?<=[${lineEnd}]))${outsideCrlf}(?!$)`);
    if (scanner.has("m") && scanner.take("$")) return assertion(`(?=[${lineEnd}]|$)${outsideCrlf}`);
    if (scanner.match(/\^|\\A/y)) return assertion("^");
    if (scanner.match(/\$|\\Z/y)) return assertion(`(?=(?:${outsideCrlf && "\\r\\n|"}[${lineEnd}])?$)${outsideCrlf}`);
    if (scanner.take("\\z")) return assertion("$");
    if (scanner.take("\\R")) return text(`(?:\\r\\n|${VERTICAL_SPACE})`);
    const refused = scanner.match(/\\(?:G|X|b\{g\})/y);
    if (refused) scanner.refuse(refused[0]);
    if (scanner.take("\\b")) return this.#boundary(true);
    if (scanner.take("\\B")) return this.#boundary(false);
    return this.#reference() ?? text(characterSet(scanner));
  }

  /** A combining mark belongs to the word whose letter or digit it is on. */
  #boundary(isWanted: boolean): Node {
    const word = `${shorthand("w", this.#scanner.has("U"))}|(?=\\p{Mn})(?<=[\\p{L}\\p{Nd}]\\p{Mn}*)${ANY}`;
    const [afterWord, afterOther] = isWanted ? ["!", "="] : ["=", "!"];
    return assertion(`(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`);
  }

  #reference(): Node | undefined {
    const scanner = this.#scanner;
    const found = scanner.match(/\\([1-9])|\\k<(\w+)>/y);
    if (!found) return undefined;
    let group = found[1] ? Number(found[1]) : (this.#names.get(found[2]) ?? scanner.invalid(`no group is ${found[2]}`));
    // A further digit is part of the number only if that many groups have begun.
    for (let digit = 0; found[1] && digit < 10 && group * 10 + digit <= this.#groupCount; digit++) {
      if (scanner.take(String(digit))) [group, digit] = [group * 10 + digit, -1];
    }
    if (scanner.has("i")) scanner.refuse("a back reference that ignores case");
    return { kind: "reference", group };
  }

  #group(): Node {
    const scanner = this.#scanner;
    if (++this.#depth > MAX_NESTING) scanner.refuse(`more than ${MAX_NESTING} nested groups`);
    const { flags } = scanner;
    const node = this.#groupContent();
    if (!scanner.take(")")) scanner.invalid("a ( is not closed");
    scanner.flags = flags;
    this.#depth--;
    return node;
  }

  #groupContent(): Node {
    const scanner = this.#scanner;
    if (!scanner.take("?")) return { kind: "capture", group: ++this.#groupCount, body: this.#choice() };
    if (scanner.take(">")) return { kind: "atomic", body: this.#choice() };
    const operator = scanner.match(/<?[=!]/y)?.[0];
    if (operator) return { kind: "look", operator, body: this.#choice() };
    const name = scanner.match(/<([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1];
    if (name) {
      if (this.#names.has(name)) scanner.invalid(`two groups are named ${name}`);
      this.#names.set(name, ++this.#groupCount);
      return { kind: "capture", group: this.#groupCount, body: this.#choice() };
    }
    this.#setFlags(scanner.match(/([idmsuxUc]*)(?:-([idmsuxUc]*))?:/y) ?? scanner.invalid("(? starts no known group"));
    return this.#choice();
  }

  #setFlags([, on, off = ""]: RegExpExecArray): void {
    const scanner = this.#scanner;
    if (on.includes("c")) scanner.refuse("canonical equivalence, (?c)");
    const [added, removed] = [on, off].map((letters) => letters.replace("U", "Uu"));
    scanner.flags = [...new Set(scanner.flags + added)].filter((flag) => !removed.includes(flag)).join("");
  }
}
