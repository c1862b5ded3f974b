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

class Parser extends Scanner {
  readonly #names = new Map<string, number>();
  #groupCount = 0;
  #depth = 0;

  parse(): Parsed {
    const root = this.#choice();
    if (!this.atEnd()) this.invalid("a ) closes nothing");
    return { root, names: this.#names };
  }

  #choice(): Node {
    const items = [this.#sequence()];
    while (this.take("|")) items.push(this.#sequence());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  #sequence(): Node {
    const items: Node[] = [];
    while (!this.atEnd() && !this.sees("|") && !this.sees(")")) {
      const flags = this.match(/\(\?([idmsuxUc]*)(?:-([idmsuxUc]*))?\)/y);
      if (flags) this.#setFlags(flags);
      else items.push(this.#quantified(this.#atom()));
    }
    return { kind: "sequence", items };
  }

  #quantified(body: Node): Node {
    const bounds = this.#bounds();
    if (!bounds) return body;
    const lazy = this.take("?");
    const repeat: Node = { kind: "repeat", min: bounds[0], max: bounds[1], lazy, body };
    return !lazy && this.take("+") ? { kind: "atomic", body: repeat } : repeat;
  }

  #bounds(): readonly [min: number, max: number] | undefined {
    if (this.take("?")) return [0, 1];
    if (this.take("*")) return [0, Infinity];
    if (this.take("+")) return [1, Infinity];
    if (!this.take("{")) return undefined;
    const count = (): number => Number(this.sees("") && this.match(/\d+/y)?.[0]);
    const min = count();
    const max = !this.take(",") ? min : this.sees("}") ? Infinity : count();
    const isValid = this.take("}") && min <= max && (max === Infinity ? min : max) < 2 ** 31;
    return isValid ? [min, max] : this.invalid("a { does not start a valid count");
  }

  #atom(): Node {
    const lineEnd = this.has("d") ? "\\n" : LINE_END;
    const outsideCrlf = this.has("d") ? "" : NOT_WITHIN_CRLF;
    if (this.take("(")) return this.#group();
    if (this.take(".")) return text(this.has("s") ? ANY : `[^${lineEnd}]`);
    // Java allows a `{n}` quantifier with nothing before it.
    if (this.sees("{")) return EMPTY;
    if (this.match(/[?*+]/y)) this.invalid("a quantifier has nothing to repeat");
    if (this.has("m") && this.take("^")) return assertion(`(?:^|(?<=[${lineEnd}]))${outsideCrlf}(?!$)`);
    if (this.has("m") && this.take("$")) return assertion(`(?=[${lineEnd}]|$)${outsideCrlf}`);
    if (this.match(/\^|\\A/y)) return assertion("^");
    if (this.match(/\$|\\Z/y)) return assertion(`(?=(?:${outsideCrlf && "\\r\\n|"}[${lineEnd}])?$)${outsideCrlf}`);
    if (this.take("\\z")) return assertion("$");
    if (this.take("\\R")) return text(`(?:\\r\\n|${VERTICAL_SPACE})`);
    const refused = this.match(/\\(?:G|X|b\{g\})/y);
    if (refused) this.refuse(refused[0]);
    if (this.take("\\b")) return this.#boundary(true);
    if (this.take("\\B")) return this.#boundary(false);
    return this.#reference() ?? text(characterSet(this));
  }

  /** A combining mark belongs to the word whose letter or digit it is on. */
  #boundary(isWanted: boolean): Node {
    const word = `${shorthand("w", this.has("U"))}|(?=\\p{Mn})(?<=[\\p{L}\\p{Nd}]\\p{Mn}*)${ANY}`;
    const [afterWord, afterOther] = isWanted ? ["!", "="] : ["=", "!"];
    return assertion(`(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`);
  }

  #reference(): Node | undefined {
    const found = this.match(/\\([1-9])|\\k<(\w+)>/y);
    if (!found) return undefined;
    let group = found[1] ? Number(found[1]) : (this.#names.get(found[2]) ?? this.invalid(`no group is ${found[2]}`));
    // A further digit is part of the number only if that many groups have begun.
    for (let digit = 0; found[1] && digit < 10 && group * 10 + digit <= this.#groupCount; digit++) {
      if (this.take(String(digit))) [group, digit] = [group * 10 + digit, -1];
    }
    if (this.has("i")) this.refuse("a back reference that ignores case");
    return { kind: "reference", group };
  }

  #group(): Node {
    if (++this.#depth > MAX_NESTING) this.refuse(`more than ${MAX_NESTING} nested groups`);
    const { flags } = this;
    const node = this.#groupContent();
    if (!this.take(")")) this.invalid("a ( is not closed");
    this.flags = flags;
    this.#depth--;
    return node;
  }

  #groupContent(): Node {
    if (!this.take("?")) return { kind: "capture", group: ++this.#groupCount, body: this.#choice() };
    if (this.take(">")) return { kind: "atomic", body: this.#choice() };
    const operator = this.match(/<?[=!]/y)?.[0];
    if (operator) return { kind: "look", operator, body: this.#choice() };
    const name = this.match(/<([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1];
    if (name) {
      if (this.#names.has(name)) this.invalid(`two groups are named ${name}`);
      this.#names.set(name, ++this.#groupCount);
      return { kind: "capture", group: this.#groupCount, body: this.#choice() };
    }
    this.#setFlags(this.match(/([idmsuxUc]*)(?:-([idmsuxUc]*))?:/y) ?? this.invalid("(? starts no known group"));
    return this.#choice();
  }

  #setFlags([, on, off = ""]: RegExpExecArray): void {
    if (on.includes("c")) this.refuse("canonical equivalence, (?c)");
    const [added, removed] = [on, off].map((letters) => letters.replace("U", "Uu"));
    this.flags = [...new Set(this.flags + added)].filter((flag) => !removed.includes(flag)).join("");
  }
}
