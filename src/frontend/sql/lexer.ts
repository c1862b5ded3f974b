/** Splits SQL text into tokens. Keywords are ordinary words here, because Spark reserves almost none of them. */

import { SinterError, type Span } from "../../core/errors.ts";

export type TokenKind = "word" | "quoted" | "string" | "number" | "symbol" | "end";

export interface Token {
  readonly kind: TokenKind;
  /** The token's text, with quotes removed and escapes decoded. */
  readonly value: string;
  /** What the grammar matches: a word in upper case, a symbol, or "" for any other token. */
  readonly key: string;
  readonly span: Span;
}

/** A backslash at the end of a line comment continues the comment on the next line. */
const SPACE = /\s+|--.*?(?:\r|(?<!\\)\n|$)/sy;
const NUMBER = /(?:\d+[LSY]|(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?(?:BD|D|F)?)/iy;
const WORD = /[\p{L}\p{M}\p{N}_]+/uy;
const SYMBOL = /<=>|>>>|\|>|::|<>|!=|==|<=|>=|!<|!>|<<|>>|\|\||->|=>|[-+*/%=<>!~&|^(),.;:?[\]]/y;
const PLAIN = /[^\\'"`]+/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2}|.)/sy;

/** `\%` and `\_` keep their backslash, for LIKE to read. */
const ESCAPED: Readonly<Record<string, string>> = {
  "0": "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

const MAX_LENGTH = 2 ** 24;
const MAX_TOKENS = 2_000_000;

/** The tokens of `text`. The last is always of kind "end". */
export function tokenize(text: string): Token[] {
  if (text.length > MAX_LENGTH) throw tooLong(`${MAX_LENGTH} UTF-16 units`);
  const tokens: Token[] = [];
  let position = 0;
  for (;;) {
    const token = readToken(text, skipBlanks(text, position));
    tokens.push(token);
    if (token.kind === "end") return tokens;
    if (tokens.length > MAX_TOKENS) throw tooLong(`${MAX_TOKENS} tokens`);
    position = token.span.end;
  }
}

function tooLong(limit: string): SinterError {
  return new SinterError("LIMIT_EXCEEDED", `The text is longer than the limit of ${limit}.`, {
    hint: "Give data as the input or as parameters, and not in the query.",
  });
}

function readToken(text: string, start: number): Token {
  const token = (kind: TokenKind, value: string, key = ""): Token => ({
    kind,
    value,
    key,
    span: { text, start, end: start + value.length },
  });
  if (start === text.length) return token("end", "");
  if (/^(?:`|r?['"])/i.test(text.slice(start, start + 2))) return readQuoted(text, start);

  // A name may start with digits, so `1st` is a word while `1e3` and `1L` are numbers.
  const number = match(NUMBER, text, start);
  if (number && !match(WORD, text, start + number.length)) return token("number", number);
  if (number.includes(".") && !number.endsWith(".")) {
    const end = start + number.length + match(WORD, text, start + number.length).length;
    if (start === 0 || number[0] !== "." || !/[\w`]/.test(text[start - 1])) {
      throw new SinterError("PARSE_SYNTAX_ERROR", "This is not a number.", {
        span: { text, start, end },
        hint: "A number with a point may end in D, F or BD. Put a space before an alias.",
      });
    }
  }
  const word = match(WORD, text, start);
  if (word) return token("word", word, /^\w+$/.test(word) ? word.toUpperCase() : word);
  const symbol = match(SYMBOL, text, start);
  if (symbol) return token("symbol", symbol, symbol);

  const [character] = text.slice(start, start + 2);
  throw new SinterError("PARSE_SYNTAX_ERROR", `The character ${JSON.stringify(character)} has no meaning here.`, {
    span: token("symbol", character).span,
    hint: "Put a string in single quotes, and an unusual name in backticks.",
  });
}

/** A name in backticks, a string, or a raw string such as `r'\d'`. In the first two, a doubled quote stands for one. */
function readQuoted(text: string, start: number): Token {
  const raw = text[start] === "r" || text[start] === "R";
  const quote = text[raw ? start + 1 : start];
  const kind = quote === "`" ? "quoted" : "string";
  let value = "";
  for (let position = start + (raw ? 2 : 1); position < text.length; ) {
    const character = text[position];
    const sequence = character === "\\" && kind === "string" && !raw ? match(ESCAPE, text, position) : "";
    if (sequence) {
      value += decodeEscape(sequence.slice(1));
      position += sequence.length;
    } else if (character !== quote) {
      const plain = character + match(PLAIN, text, position + 1);
      value += plain;
      position += plain.length;
    } else if (!raw && text[position + 1] === quote) {
      value += quote;
      position += 2;
    } else {
      return { kind, value, key: "", span: { text, start, end: position + 1 } };
    }
  }
  throw new SinterError("PARSE_SYNTAX_ERROR", `This ${kind === "string" ? "string" : "name"} is never closed.`, {
    span: { text, start, end: text.length },
    hint: `End it with ${quote}.`,
  });
}

function decodeEscape(body: string): string {
  if (body.length === 1) return ESCAPED[body] ?? body;
  return String.fromCodePoint(body.length === 3 ? Number.parseInt(body, 8) : Number.parseInt(body.slice(1), 16));
}

/** The first position from `start` that is in neither white space nor a comment. */
function skipBlanks(text: string, start: number): number {
  let position = start;
  for (;;) {
    const next = text.startsWith("/*", position)
      ? endOfComment(text, position)
      : position + match(SPACE, text, position).length;
    if (next === position) return position;
    position = next;
  }
}

/** Bracketed comments nest. */
function endOfComment(text: string, start: number): number {
  const bracket = /\/\*|\*\//g;
  bracket.lastIndex = start;
  let depth = 0;
  for (let found = bracket.exec(text); found; found = bracket.exec(text)) {
    depth += found[0] === "/*" ? 1 : -1;
    if (depth === 0) return bracket.lastIndex;
  }
  throw new SinterError("UNCLOSED_BRACKETED_COMMENT", "This comment is never closed.", {
    span: { text, start, end: start + 2 },
    hint: "End it with */. Comments nest, so each /* inside it needs one too.",
  });
}

function match(pattern: RegExp, text: string, position: number): string {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0] ?? "";
}
