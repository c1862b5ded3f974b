/** Handles what structured cloning would damage: errors, and objects that are not plain data. */

import type { BoundKernel } from "../../api/kernel/kernel.ts";
import type { Batch } from "../../columns/column.ts";
import { SinterError, type Span } from "../../core/errors.ts";

export type Failure =
  | { readonly code: string; readonly reason: string; readonly span?: Span; readonly hint?: string; cause?: Failure }
  | { readonly thrown: unknown; readonly properties?: object };

export function failureOf(error: unknown): Failure {
  if (error instanceof SinterError) {
    const { code, reason, span, hint, cause } = error;
    return { code, reason, span, hint, cause: cause === undefined ? undefined : failureOf(cause) };
  }
  try {
    // An error's clone has lost its own properties, such as `code`.
    return structuredClone({ thrown: error, properties: error instanceof Error ? { ...error } : undefined });
  } catch {
    return { thrown: new Error(error instanceof Error ? error.message : "What was thrown cannot leave its thread.") };
  }
}

export function errorOf(failure: Failure): unknown {
  if ("thrown" in failure)
    return failure.properties ? Object.assign(failure.thrown as Error, failure.properties) : failure.thrown;
  const { code, reason, span, hint, cause } = failure;
  return new SinterError(code, reason, { span, hint, cause: cause && errorOf(cause) });
}

const TYPED_ARRAY = Object.getPrototypeOf(Int8Array.prototype);

/** Whether a structured clone of the values would behave as they do. */
function survivesCloning(values: readonly unknown[]): boolean {
  const reached = new Set(values);
  for (const value of reached) {
    if (typeof value === "function" || typeof value === "symbol") return false;
    if (typeof value !== "object" || value === null) continue;
    const parts = partsOf(value);
    if (!parts) return false;
    for (const part of parts) if (typeof part !== "number" && typeof part !== "string") reached.add(part);
  }
  return true;
}

/** What an object holds, or undefined if its clone would lack a prototype or a property. */
function partsOf(object: object): Iterable<unknown> | undefined {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === null) return undefined;
  if (Object.getPrototypeOf(prototype) === TYPED_ARRAY) return [];
  if (prototype === Array.prototype) return Object.values(object);
  const keys = Reflect.ownKeys(object);
  if (prototype === Object.prototype) {
    const properties = keys.map((key) =>
      typeof key === "string" ? Object.getOwnPropertyDescriptor(object, key) : undefined,
    );
    return properties.every((own) => own?.enumerable && "value" in own) ? Object.values(object) : undefined;
  }
  if (keys.length > 0) return undefined;
  if (prototype === Map.prototype) return [...(object as Map<unknown, unknown>)].flat();
  if (prototype === Set.prototype) return object as Set<unknown>;
  return prototype === Date.prototype ? [] : undefined;
}

/** Whether a state survives a message. Only a reducer can put anything but plain data in one. */
export function canSendState({ columns }: Batch, { spec }: BoundKernel): boolean {
  if (!spec.definitions.some(({ kind }) => kind === "reducer")) return true;
  return columns.every(({ values }) => ArrayBuffer.isView(values) || survivesCloning(values));
}
