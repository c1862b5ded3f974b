/**
 * Translates a Java regular expression to JavaScript. Capturing groups differ: JavaScript resets a group on each
 * repetition, skips a repetition that matches nothing, and lets a reference to an unset group match. A group whose
 * value could differ is marked unreliable, and any use of it is an error.
 */

import { SinterError } from "../../errors.ts";
import { checkPattern } from "../string-limit.ts";
import { type Node, parseRegex } from "./parse.ts";
import { unsupported } from "./scanner.ts";

export interface Regex {
  readonly pattern: string;
  /** This has the `g` flag, so set `lastIndex` before each use. */
  readonly native: RegExp;
  /** For each of Java's groups, from 0, its number in `native`, or undefined if it is unreliable. */
  readonly groups: readonly (number | undefined)[];
  readonly names: ReadonlyMap<string, number>;
}

export function translateRegex(pattern: string): Regex {
  checkPattern(pattern);
  const { root, names } = parseRegex(pattern);
  const groups = [0];
  const unreliable = new Set<number>();
  let nativeCount = 0;

  /** The groups that are sure to have matched before the node that is being written. */
  const matchedGroups: number[] = [];

  function write(node: Node, isBehind: boolean): string {
    switch (node.kind) {
      case "text":
      case "assertion":
        return node.source;
      case "sequence": {
        const before = matchedGroups.length;
        let source = "";
        for (const item of node.items) {
          source += write(item, isBehind);
          for (const group of groupsIn(item, true)) matchedGroups.push(group);
        }
        matchedGroups.length = before;
        return source;
      }
      case "choice":
        return `(?:${node.items.map((item) => write(item, isBehind)).join("|")})`;
      case "capture":
        groups[node.group] = ++nativeCount;
        // In a lookbehind Java tries the shortest match first, and JavaScript the longest.
        if (isBehind && !hasOneWidth(node.body)) unreliable.add(node.group);
        return `(${write(node.body, isBehind)})`;
      case "look":
        return `(?${node.operator}${write(node.body, node.operator.startsWith("<"))})`;
      case "atomic": {
        if (isBehind) throw unsupported(pattern, "an atomic group or a possessive quantifier in a lookbehind");
        // JavaScript never backtracks into a lookahead, so one can emulate an atomic group.
        const own = ++nativeCount;
        return `(?=(${write(node.body, isBehind)}))(?:\\${own})`;
      }
      case "repeat": {
        const { min, max, lazy, body } = node;
        if (max > 1) {
          const required = min < max && canBeEmpty(body) ? [] : groupsIn(body, true);
          for (const group of groupsIn(body, false)) if (isBehind || !required.includes(group)) unreliable.add(group);
        }
        if (min < max && !lazy && prefersEmpty(body)) unreliable.add(0);
        return `(?:${write(body, isBehind)}){${min},${max === Infinity ? "" : max}}${lazy ? "?" : ""}`;
      }
      case "reference":
        if (isBehind) throw unsupported(pattern, "a back reference in a lookbehind");
        if (!matchedGroups.includes(node.group) || unreliable.has(node.group)) {
          throw unsupported(pattern, `a back reference to group ${node.group}, which may not have matched`);
        }
        return `(?:\\${groups[node.group]})`;
    }
  }

  const source = write(root, false);
  checkClasses(source);
  const reliable = groups.map((number, group) => (unreliable.has(group) || unreliable.has(0) ? undefined : number));
  try {
    return { pattern, native: new RegExp(source, "gu"), groups: reliable, names };
  } catch {
    throw unsupported(pattern, "more groups or text than JavaScript can compile");
  }
}

/** The regex engine takes about 0.1 ms to expand each Unicode class, so their number is limited. */
const MAX_UNICODE_CLASSES = 50_000;

function checkClasses(source: string): void {
  if (source.split(/\\p\{/i).length - 1 <= MAX_UNICODE_CLASSES) return;
  const reason = `The regular expression needs more than the limit of ${MAX_UNICODE_CLASSES} Unicode classes.`;
  throw new SinterError("LIMIT_EXCEEDED", reason, {
    hint: "Each \\b needs 16 or more, so share them, as in \\b(?:this|that)\\b.",
  });
}

const childrenOf = (node: Node): readonly Node[] => ("items" in node ? node.items : "body" in node ? [node.body] : []);

/** The groups within a node: all of them, or only those that every match of it sets. */
function groupsIn(node: Node, onlyRequired: boolean): number[] {
  const isOptional =
    node.kind === "choice" ||
    (node.kind === "repeat" && node.min === 0) ||
    (node.kind === "look" && node.operator.endsWith("!"));
  if (onlyRequired && isOptional) return [];
  const inner = childrenOf(node).flatMap((child) => groupsIn(child, onlyRequired));
  return node.kind === "capture" ? [node.group, ...inner] : inner;
}

const hasOneWidth = (node: Node): boolean =>
  node.kind !== "choice" && (node.kind !== "repeat" || node.min === node.max) && childrenOf(node).every(hasOneWidth);

function canBeEmpty(node: Node): boolean {
  if (node.kind === "text") return false;
  if (node.kind === "look" || (node.kind === "repeat" && node.min === 0)) return true;
  return node.kind === "choice" ? node.items.some(canBeEmpty) : childrenOf(node).every(canBeEmpty);
}

/** Whether the node may try to match nothing before it tries to match something. */
function prefersEmpty(node: Node): boolean {
  if (node.kind === "look" || !canBeEmpty(node)) return false;
  if (node.kind === "repeat" && node.lazy) return true;
  if (node.kind === "choice" && node.items.slice(0, -1).some(canBeEmpty)) return true;
  return childrenOf(node).some(prefersEmpty);
}
