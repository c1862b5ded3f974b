/** Installs the package as a user would, from a git repository or a tarball outside the checkout. */

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** The environment without the variables from `npm run`, which would point a nested npm at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_(local_)?prefix|npm_package_.*|NODE_ENV)$/.test(name)),
);

export const runIn = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

export const toolNamed = (name) => resolve("node_modules/.bin", name);

/** A repository of one commit that holds the working tree, so that changes are tested before they are committed. */
export function snapshot(folder) {
  const files = runIn(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  runIn(folder, "git", "init");
  runIn(folder, "git", "add", ".");
  const identity = ["user.name=Sinter", "user.email=", "commit.gpgsign=false"].flatMap((setting) => ["-c", setting]);
  runIn(folder, "git", ...identity, "commit", "--message", "Snapshot");
}

export function pack(repository) {
  symlinkSync(resolve("node_modules"), join(repository, "node_modules"), "junction");
  const [{ filename, files }] = JSON.parse(runIn(repository, "npm", "pack", "--json"));
  return { tarball: join(repository, filename), files: files.map(({ path }) => path) };
}

/** A user's project, with the files of `consumer`, that depends on Sinter at `location`. */
export function install(folder, location) {
  mkdirSync(folder);
  cpSync("test/package/consumer", folder, { recursive: true });
  for (const file of ["returns.csv", "functions.mjs"]) cpSync(join("examples", file), join(folder, file));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true }));
  runIn(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", location);
}
