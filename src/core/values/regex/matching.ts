/** Tests, extracts and replaces with a Java regular expression. */

import { SinterError } from "../../errors.ts";
import { nextOffset, offsetOf } from "../code-points.ts";
import { checkPattern } from "../string-limit.ts";
import { TextBuilder } from "../text-builder.ts";
import { unsupported } from "./scanner.ts";
import { type Regex, translateRegex } from "./translate.ts";

const MAX_CACHED_PATTERNS = 256;
let cache: Map<string, Regex> | undefined;

/** Patterns from a column or a parameter tend to repeat, so recent translations are cached. */
export function regexOf(pattern: string): Regex {
  let regex = cache?.get(pattern);
  if (!regex) {
    regex = translateRegex(pattern);
    if (!cache || cache.size === MAX_CACHED_PATTERNS) cache = new Map();
    cache.set(pattern, regex);
  }
  return regex;
}

export function matchesRegex(text: string, regex: Regex): boolean {
  regex.native.lastIndex = 0;
  try {
    return regex.native.test(text);
  } catch (cause) {
    throw matchLimitExceeded(cause);
  }
}

export function extractGroup(text: string, regex: Regex, group: number): string {
  const match = findFrom(text, regex, 0);
  return match ? groupText(match, regex, group, "INVALID_PARAMETER_VALUE") : "";
}

/** Replaces the matches from `position` on. Anchors and lookbehinds cannot see the text before `position`. */
export function replaceMatches(text: string, regex: Regex, replacement: string, position: number): string {
  const start = position > 1 ? offsetOf(text, position - 1) : 0;
  if (position > 1 && start === text.length) return text;
  const rest = text.slice(start);
  const result = new TextBuilder().add(text.slice(0, start));
  let copied = 0;
  const isPlain = !/[$\\]/.test(replacement);
  for (let match = findFrom(rest, regex, 0); match; ) {
    const end = match.index + groupText(match, regex, 0, BAD_REPLACEMENT).length;
    result.add(rest.slice(copied, match.index));
    if (isPlain) result.add(replacement);
    else substitute(result, replacement, match, regex);
    copied = end;
    match = findFrom(rest, regex, end > match.index ? end : nextOffset(rest, end));
  }
  return result.add(rest.slice(copied)).toString();
}

const BAD_REPLACEMENT = "INVALID_REGEXP_REPLACE";

/** Java's replacement syntax: `$1`, `${name}`, and a backslash before any character that is to stand for itself. */
function substitute(result: TextBuilder, replacement: string, match: RegExpExecArray, regex: Regex): void {
  checkPattern(replacement);
  for (let at = 0; at < replacement.length; ) {
    const character = replacement[at++];
    if (character === "\\") result.add(replacement[at++] ?? badReplacement("ends with a backslash"));
    else if (character !== "$") result.add(character);
    else {
      const [group, end] = readGroup(replacement, at, regex);
      result.add(groupText(match, regex, group, BAD_REPLACEMENT));
      at = end;
    }
  }
}

function readGroup(replacement: string, start: number, { groups, names }: Regex): [group: number, end: number] {
  if (replacement[start] === "{") {
    const close = replacement.indexOf("}", start);
    const group = close < 0 ? undefined : names.get(replacement.slice(start + 1, close));
    return [group ?? badReplacement("names no group of the pattern"), close + 1];
  }
  const isDigit = (at: number): boolean => replacement[at] >= "0" && replacement[at] <= "9";
  if (!isDigit(start)) badReplacement("has a $ with no group after it");
  // A further digit is part of the number only if there is such a group.
  let group = Number(replacement[start]);
  let end = start + 1;
  while (isDigit(end) && 10 * group + Number(replacement[end]) < groups.length)
    group = 10 * group + Number(replacement[end++]);
  return [group, end];
}

function badReplacement(fault: string): never {
  throw new SinterError(BAD_REPLACEMENT, `The replacement ${fault}.`, {
    hint: "Put a backslash before a $ or a backslash that stands for itself.",
  });
}

function groupText(match: RegExpExecArray, { pattern, groups }: Regex, group: number, errorCode: string): string {
  if (group < 0 || group >= groups.length) {
    throw new SinterError(errorCode, `The pattern has no group ${group}.`, {
      hint: `Ask for a group from 0, the whole match, to ${groups.length - 1}.`,
    });
  }
  const number = groups[group];
  if (number === undefined) {
    throw unsupported(
      pattern,
      `group ${group} with a repetition that may skip it or match nothing, or in a lookbehind`,
    );
  }
  return match[number] ?? "";
}

function findFrom(text: string, { native }: Regex, offset: number): RegExpExecArray | null {
  native.lastIndex = offset;
  try {
    return native.exec(text);
  } catch (cause) {
    throw matchLimitExceeded(cause);
  }
}

function matchLimitExceeded(cause: unknown): SinterError {
  return new SinterError("LIMIT_EXCEEDED", "The regular expression needs more than JavaScript's limit for one match.", {
    hint: "Shorten the pattern, or repeat a class of characters rather than a group.",
    cause,
  });
}
