/** The two ways in which a loop's code becomes a closure over its arrays. */

import { type Code, code, join, lines } from "../../core/code/code.ts";
import type { LoopCode } from "./writer.ts";

const declarations = ({ captured }: LoopCode): Code =>
  lines(captured.map(({ name, value }) => code`const ${name} = ${value};`));

/** The code of a `Bind`. */
export const bindCode = (loop: LoopCode): Code => code`function bind(input) {
  ${declarations(loop)}
  return function loop(frame, from, to) {
    ${loop.body}
  };
}`;

/** The code of a `Pinnable`, for an emitted module, which cannot load a copy of the loop. */
export function pinnableCode(loop: LoopCode): Code {
  const names = join(loop.captured.map(({ name }) => name));
  return code`(pinned) => [(input) => {
    ${declarations(loop)}
    return { ${names} };
  }, (frame, from, to) => {
    const { ${names} } = pinned;
    ${loop.body}
  }]`;
}
