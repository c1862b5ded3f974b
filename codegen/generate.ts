/** `npm run generate`: rewrites every generated file. */

import { writeFileSync } from "node:fs";
import { generateBuilder } from "./builder.ts";

for (const [path, text] of generateBuilder()) writeFileSync(path, text);
