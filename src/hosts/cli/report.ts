/** What a job's thread tells the thread that supervises it. */

import { parentPort } from "node:worker_threads";
import type { SinterError } from "../../core/errors.ts";
import type { Progress } from "../node/query-options.ts";

export type Report =
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "reads-stdin" }
  | ({ readonly kind: "failure" } & Pick<SinterError, "code" | "reason" | "span" | "hint">);

/** Does nothing in a job that runs unsupervised. */
export const report = (message: Report): void => parentPort?.postMessage(message);
