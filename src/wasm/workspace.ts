/** The memory in which a scan decodes, and the WebAssembly kernels that work on it. */

import type { ArrayClass, TypedValues } from "../columns/arrays.ts";
import { BINARY } from "./binary.generated.ts";
import type { Kernels } from "./kernels.ts";

/**
 * The memory never grows, because growing detaches its buffer, and on Node 20 that slows every typed-array loop in the
 * thread for good. Pages that are never touched cost nothing.
 */
const MEMORY_PAGES = 960;
/** A kernel may read and write this far past the end of an array. */
const SLACK = 128;

/** What this module uses of the global `WebAssembly`, which a host need not have. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

let compiled: object | undefined;
let refusal: string | undefined;
let idle: Workspace | undefined;

export class Workspace {
  /** Undefined if the host has no WebAssembly with SIMD, or forbids it. Decoders then use JavaScript. */
  readonly kernels: Kernels | undefined;
  readonly #buffer: ArrayBuffer;
  #next: number;

  /** With no argument, it is a workspace without kernels. */
  constructor(instance?: { kernels: Kernels; buffer: ArrayBuffer }) {
    this.kernels = instance?.kernels;
    this.#buffer = instance?.buffer ?? new ArrayBuffer(0);
    this.#next = this.kernels?.heapBase() ?? 0;
  }

  /** A workspace for one scan alone, until it is released. The thread reuses it, so its pages are touched only once. */
  static acquire(): Workspace {
    const workspace = idle ?? new Workspace(instantiate());
    idle = undefined;
    return workspace;
  }

  /** Lends a workspace to `action` until it has finished. */
  static async use(action: (workspace: Workspace) => Promise<void>): Promise<void> {
    const workspace = Workspace.acquire();
    await action(workspace).finally(() => workspace.release());
  }

  /** Ends the life of every array that was allocated. */
  release(): void {
    this.#next = this.kernels?.heapBase() ?? 0;
    if (this.kernels) idle = this;
  }

  /** The array may hold anything. If the memory has no room for it, it is an ordinary array, which kernels cannot reach. */
  allocate<T extends TypedValues>(Class: ArrayClass<T>, length: number): T {
    const start = Math.ceil(this.#next / 16) * 16;
    const end = start + length * Class.BYTES_PER_ELEMENT + SLACK;
    if (end > this.#buffer.byteLength) return new Class(length);
    this.#next = end;
    return new Class(this.#buffer, start, length);
  }

  /** The kernels, if they can reach all of these arrays. The address of an array is its `byteOffset`. */
  kernelsFor(...arrays: TypedValues[]): Kernels | undefined {
    return arrays.every(({ buffer }) => buffer === this.#buffer) ? this.kernels : undefined;
  }
}

/** A run of bytes that is filled again and again, and moves only when it must grow. */
export class ReusedBytes {
  readonly #workspace: Workspace;
  #bytes: Uint8Array = new Uint8Array(0);

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The result may hold anything, and is aligned for any class of array. */
  ofLength(length: number): Uint8Array {
    if (length > this.#bytes.length) this.#bytes = this.#workspace.allocate(Uint8Array, Math.ceil(1.25 * length));
    return this.#bytes.subarray(0, length);
  }
}

/** Says which code decodes files here, for `explain`. */
export function describeDecoders(): string {
  const workspace = Workspace.acquire();
  workspace.release();
  return workspace.kernels ? "WebAssembly" : `JavaScript, because ${refusal}`;
}

/** A host that has refused is not asked again, since each attempt may file a policy violation. */
function instantiate(): { kernels: Kernels; buffer: ArrayBuffer } | undefined {
  if (refusal !== undefined) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (byte) => byte.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
    return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports, buffer: memory.buffer };
  } catch (error) {
    refusal = `this host cannot run WebAssembly (${error instanceof Error ? error.message : error})`;
    return undefined;
  }
}
