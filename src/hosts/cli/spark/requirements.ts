/** Checks that this machine has what a Spark driver needs, so that anything missing gets a clear error. */

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { SinterError } from "../../../core/errors.ts";

const PROBE = `
import importlib.util, json, sys
modules = [name for name in ("pyspark", "pyarrow") if importlib.util.find_spec(name)]
spark = int(__import__("pyspark").__version__.split(".")[0]) if "pyspark" in modules else 0
print(json.dumps({"path": sys.executable, "isRecent": sys.version_info >= (3, 10), "modules": modules, "spark": spark}))`;

interface Python {
  readonly path: string;
  readonly isRecent: boolean;
  readonly modules: readonly string[];
  readonly spark: number;
}

/** The path of a Python that can drive Spark. */
export function findPython(): string {
  const name = process.env.PYSPARK_DRIVER_PYTHON || process.env.PYSPARK_PYTHON || "python3";
  const { stdout, stderr, error, status } = spawnSync(name, ["-c", PROBE], { encoding: "utf8" });
  const python: Python | undefined = status === 0 ? JSON.parse(stdout.trim().split("\n").at(-1) ?? "") : undefined;
  if (!python?.isRecent) {
    const why = python ? "is older" : `does not run (${error?.message ?? stderr.trim().split("\n").at(-1)})`;
    throw new SinterError("PYTHON_NOT_FOUND", `Spark needs Python 3.10 or later, and ${name} ${why}.`, {
      hint: "Install Python, or name one in PYSPARK_PYTHON.",
    });
  }
  const hint = `Run ${name} -m pip install --upgrade pyspark pyarrow, or name another Python in PYSPARK_PYTHON.`;
  if (python.spark < 4) {
    const found = python.modules.includes("pyspark")
      ? `has pyspark ${python.spark}, and Sinter needs 4`
      : "lacks pyspark";
    throw new SinterError("PYSPARK_NOT_FOUND", `${python.path} ${found}.`, { hint });
  }
  if (!python.modules.includes("pyarrow"))
    throw new SinterError("PYARROW_NOT_FOUND", `${python.path} lacks pyarrow.`, { hint });
  return python.path;
}

export function requireJava(): void {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  const { stderr } = spawnSync(java, ["-version"], { encoding: "utf8" });
  const version = /version "(\d+)/.exec(stderr ?? "")?.[1];
  if (Number(version) >= 17) return;
  const reason = `Spark needs Java 17 or later, and ${java} ${version ? "is older" : "does not run"}.`;
  const hint =
    "Install it, as with apt install default-jre-headless or brew install openjdk@21, or point JAVA_HOME at it.";
  throw new SinterError("JAVA_NOT_FOUND", reason, { hint });
}
