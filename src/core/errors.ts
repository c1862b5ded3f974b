/** A range of the user's text. `text.slice(start, end)` is the fragment that an error points at. */
export interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface ErrorDetails {
  readonly span?: Span | undefined;
  /** How to fix the problem, or the closest valid name. */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
}

/** The only error class that Sinter throws. Match on `code`, which is stable and is Spark's where Spark has one. */
export class SinterError extends Error {
  override readonly name = "SinterError";
  readonly code: string;
  /** What went wrong, without the code, the excerpt and the hint that `message` adds. */
  readonly reason: string;
  readonly span: Span | undefined;
  readonly hint: string | undefined;

  /** A standalone module has its own copy of this class, and `instanceof` must accept its errors too. */
  static override [Symbol.hasInstance](value: unknown): value is SinterError {
    return value instanceof Error && value.name === "SinterError";
  }

  constructor(code: string, reason: string, { span, hint, cause }: ErrorDetails = {}) {
    const lines = [`[${code}] ${reason}`, span && excerpt(span), hint];
    super(lines.filter(Boolean).join("\n"), cause === undefined ? undefined : { cause });
    this.code = code;
    this.reason = reason;
    this.span = span;
    this.hint = hint;
  }
}

/** Attaches `span` to a `SinterError` that has none. Returns any other error unchanged. */
function withSpan(error: unknown, span: Span | undefined): unknown {
  if (!(error instanceof SinterError) || error.span || !span) return error;
  return new SinterError(error.code, error.reason, { span, hint: error.hint, cause: error.cause });
}

/** A call that can throw: its position in the query, and the name of the user-defined function, if it calls one. */
export interface ErrorSite {
  readonly span: Span | undefined;
  readonly callee: string | undefined;
}

/** Thrown when a user-defined function returns a value of the wrong type. `errorAtSite` converts it. */
export class ReturnTypeError extends Error {
  readonly hint: string;

  constructor(description: string, hint: string) {
    super(description);
    this.hint = hint;
  }
}

/** Converts what a call threw into the error to report, with the call's position and the function's name. */
export function errorAtSite(error: unknown, site: ErrorSite | undefined): unknown {
  if (site?.callee === undefined) return withSpan(error, site?.span);
  const { span, callee } = site;
  if (error instanceof ReturnTypeError) {
    const { message, hint } = error;
    return new SinterError("UDF_RETURN_TYPE", `The function ${callee} returned ${message}.`, { span, hint });
  }
  const reason = error instanceof Error ? error.message : typeof error === "string" ? error : "see the cause";
  return new SinterError("FAILED_EXECUTE_UDF", `The function ${callee} threw: ${reason}`, { span, cause: error });
}

/** Runs `action`, and attaches `span` to any `SinterError` that it throws without one. */
export function at<T>(span: Span | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw withSpan(error, span);
  }
}

/** Runs `action`, and prefixes the reason of any `SinterError` that it throws with `context`. */
export function inContext<T>(context: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof SinterError ? new SinterError(error.code, `${context}: ${error.reason}`, error) : error;
  }
}

export const invalidArgument = (reason: string, hint?: string): SinterError =>
  new SinterError("INVALID_ARGUMENT", reason, { hint });

/** `expected` describes the accepted counts, such as "1" or "2 or 3". */
export const wrongArgumentCount = (name: string, expected: string, count: number): SinterError =>
  new SinterError("WRONG_NUM_ARGS", `${name} takes ${expected} argument${expected === "1" ? "" : "s"}, not ${count}.`);

const EXCERPT_CONTEXT = 60;

/** Formats the span's first line with some context on each side, and underlines the span with carets. */
function excerpt({ text, start, end }: Span): string {
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const newline = text.indexOf("\n", start);
  const lineEnd = newline < 0 ? text.length : newline;
  const marked = Math.min(end, lineEnd, start + EXCERPT_CONTEXT);
  const from = Math.max(lineStart, start - EXCERPT_CONTEXT);
  const to = Math.min(lineEnd, marked + EXCERPT_CONTEXT);
  const visible = (a: number, b: number): string => text.slice(a, b).replace(/\p{Cc}/gu, " ");
  const before = (from > lineStart ? "..." : "") + visible(from, start);
  const line = text.slice(0, lineStart).split("\n").length;
  return [
    `  at line ${line}, column ${start - lineStart + 1}:`,
    `  ${before}${visible(start, to)}${to < lineEnd ? "..." : ""}`,
    `  ${" ".repeat([...before].length)}${"^".repeat(Math.max(1, [...visible(start, marked)].length))}`,
  ].join("\n");
}
