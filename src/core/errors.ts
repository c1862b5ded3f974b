/** A stretch of a user's text: `text.slice(start, end)` is the fragment at fault. */
export interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface ErrorDetails {
  readonly span?: Span | undefined;
  /** A remedy, or the nearest name. */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
}

/** The one error that Sinter throws. Match on `code`: it is stable, and Spark's name where Spark has one. */
export class SinterError extends Error {
  override readonly name = "SinterError";
  readonly code: string;
  /** What went wrong, without the code, the excerpt and the hint that `message` adds. */
  readonly reason: string;
  readonly span: Span | undefined;
  readonly hint: string | undefined;

  /** A standalone module has a copy of this class, and its errors count too. */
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

/** Gives `error` a place, if it is ours and has none yet. */
function locate(error: unknown, span: Span | undefined): unknown {
  if (!(error instanceof SinterError) || error.span || !span) return error;
  return new SinterError(error.code, error.reason, { span, hint: error.hint, cause: error.cause });
}

/** A call that can throw: its place, and the name of the caller's own function if it runs one. */
export interface Site {
  readonly span: Span | undefined;
  readonly callee: string | undefined;
}

/** Thrown for a result that does not fit its function's type, to be completed by `blame`. */
export class Misfit extends Error {
  readonly hint: string;

  constructor(description: string, hint: string) {
    super(description);
    this.hint = hint;
  }
}

/** The error to raise for what was thrown at a site. */
export function blame(error: unknown, site: Site | undefined): unknown {
  if (site?.callee === undefined) return locate(error, site?.span);
  const { span, callee } = site;
  if (error instanceof Misfit) {
    return new SinterError("UDF_RETURN_TYPE", `The function ${callee} returned ${error.message}.`, {
      span,
      hint: error.hint,
    });
  }
  const reason = error instanceof Error ? error.message : typeof error === "string" ? error : "see the cause";
  return new SinterError("FAILED_EXECUTE_UDF", `The function ${callee} threw: ${reason}`, { span, cause: error });
}

/** Runs `action`, and places any error that it raises at `span`. */
export function at<T>(span: Span | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw locate(error, span);
  }
}

const CONTEXT = 60;

/** The span's first line, cut to what is near it, above a row of carets. */
function excerpt({ text, start, end }: Span): string {
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const newline = text.indexOf("\n", start);
  const lineEnd = newline < 0 ? text.length : newline;
  const marked = Math.min(end, lineEnd, start + CONTEXT);
  const from = Math.max(lineStart, start - CONTEXT);
  const to = Math.min(lineEnd, marked + CONTEXT);
  const visible = (a: number, b: number): string => text.slice(a, b).replace(/\p{Cc}/gu, " ");
  const before = (from > lineStart ? "..." : "") + visible(from, start);
  const line = text.slice(0, lineStart).split("\n").length;
  return [
    `  at line ${line}, column ${start - lineStart + 1}:`,
    `  ${before}${visible(start, to)}${to < lineEnd ? "..." : ""}`,
    `  ${" ".repeat([...before].length)}${"^".repeat(Math.max(1, [...visible(start, marked)].length))}`,
  ].join("\n");
}
