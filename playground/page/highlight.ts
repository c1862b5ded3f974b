/** Syntax highlighting. A grammar is a regular expression whose named groups are CSS classes. */

import { element } from "./elements.ts";

const grammar = (flags: string, classes: Record<string, RegExp>): RegExp => {
  const groups = Object.entries(classes).map(([name, { source }]) => `(?<${name}>${source})`);
  return new RegExp(groups.join("|"), flags);
};

const anyOf = (words: string): RegExp => new RegExp(`\\b(?:${words.trim().split(/\s+/).join("|")})\\b`);
const NUMBER = /\b\d[\w.]*/;

export const SQL = grammar("gi", {
  comment: /--.*|\/\*[\s\S]*?\*\//,
  string: /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?/,
  name: /`[^`]*`/,
  keyword: anyOf(`all and as asc between by case desc distinct else end except false filter from group having in
    interval is like limit not null offset or order select then true values when where with within`),
  call: /\b[a-z_]\w*(?=\()/,
  number: NUMBER,
});

export const JAVASCRIPT = grammar("g", {
  comment: /\/\/.*/,
  string: /"[^"\n]*"/,
  keyword: anyOf("break catch const continue do else false for function if let new null return throw true try while"),
  call: /[$a-zA-Z_][$\w]*(?=\()/,
  number: NUMBER,
});

export const PLAN = grammar("gm", { keyword: /^[A-Z]\w+(?: \d+)?/, comment: /^ {2}- .*/, call: /^ {2}\w+/ });

export function highlight(text: string, tokens: RegExp): DocumentFragment {
  const fragment = new DocumentFragment();
  let position = 0;
  for (const { 0: token, index, groups = {} } of text.matchAll(tokens)) {
    const className = Object.keys(groups).find((name) => groups[name] !== undefined) ?? "";
    fragment.append(text.slice(position, index), element("span", className, token));
    position = index + token.length;
  }
  fragment.append(text.slice(position));
  return fragment;
}
