/** String methods and templates. Positions and lengths count UTF-16 units. */

import { type Code, code, join } from "../../../core/code/code.ts";
import { BOOLEAN, type DataType, DOUBLE, INT, STRING, type Value } from "../../../core/types/types.ts";
import { jsConcat, jsPadEnd, jsPadStart, jsRepeat, jsReplace, jsToFixed } from "../../../core/values/javascript.ts";
import { toUpper } from "../../../core/values/letter-case.ts";
import { jsCallName } from "../../../frontend/syntax/expression.ts";
import type { Expr } from "../../expr/nodes.ts";
import { type Operation, viaHelper } from "../../expr/operation.ts";
import { LENGTH } from "../arrays.ts";
import type { CallSite, Calls } from "../record.ts";
import { type JsFunction, jsFunction, MAX_ARGUMENTS } from "./record.ts";
import { asNumber, asString, CONVERT, jsType, mismatch, typed } from "./values.ts";

type Conversion = (calls: Calls, x: Expr) => Expr;

function receiver(site: CallSite, name: string, type = STRING): Expr {
  const [x] = typed(site, site.args.slice(0, 1), type);
  if (jsType(x) !== (type === STRING ? "string" : "number")) throw mismatch(`There is no .${name} on`, [x], CONVERT);
  return (type === STRING ? asString : asNumber)(site, x);
}

/** `params` converts each argument after the receiver, and the first `required` of them must be given. */
function method(name: string, operation: Operation, params: Conversion[], required: number, on = STRING): JsFunction {
  return jsFunction(`.${name}`, [required, params.length], (site) => {
    const args = site.args.slice(1).map((arg, i) => params[i](site, arg));
    return site.apply(jsCallName(`.${name}`), operation, receiver(site, name, on), ...args);
  });
}

/** A method that never throws. */
function native(name: keyof string & string, callee: Code, returns: DataType, ...params: Conversion[]): JsFunction {
  const run = String.prototype[name] as (...args: Value[]) => Value | undefined;
  const nullable = name === "at";
  const operation: Operation = {
    returns,
    nullable,
    evaluate: (text, ...args) => run.apply(text, args) ?? null,
    emit: (text, ...args) => code`${text}.${callee}(${join(args)})${nullable ? code` ?? null` : code``}`,
  };
  return method(name, operation, params, params[0] === asString ? 1 : 0);
}

const failing = (...args: [helper: (...args: never[]) => string, ...settings: boolean[]]): Operation => ({
  ...viaHelper(STRING, ...args),
  fails: true,
});

function length(site: CallSite): Expr {
  return site.apply("js length", LENGTH, site.types[0].kind === "array" ? site.args[0] : receiver(site, "length"));
}

function concatenation(site: CallSite): Expr {
  const parts = site.args.slice(1).map((arg) => asString(site, arg));
  return site.apply("js concat", failing(jsConcat), receiver(site, "concat"), ...parts);
}

export const STRINGS: readonly JsFunction[] = [
  jsFunction(".length", 0, length, ([x]) => `${x}.length`),
  jsFunction("String", 1, (site) => asString(site, site.args[0])),
  jsFunction(".toString", 0, (site) => asString(site, site.args[0])),
  jsFunction(".concat", [0, MAX_ARGUMENTS], concatenation),
  method("toUpperCase", failing(toUpper), [], 0),
  native("toLowerCase", code`toLowerCase`, STRING),
  native("trim", code`trim`, STRING),
  native("trimStart", code`trimStart`, STRING),
  native("trimEnd", code`trimEnd`, STRING),
  native("includes", code`includes`, BOOLEAN, asString, asNumber),
  native("startsWith", code`startsWith`, BOOLEAN, asString, asNumber),
  native("endsWith", code`endsWith`, BOOLEAN, asString, asNumber),
  native("indexOf", code`indexOf`, INT, asString, asNumber),
  native("lastIndexOf", code`lastIndexOf`, INT, asString, asNumber),
  native("slice", code`slice`, STRING, asNumber, asNumber),
  native("substring", code`substring`, STRING, asNumber, asNumber),
  native("at", code`at`, STRING, asNumber),
  native("charAt", code`charAt`, STRING, asNumber),
  native("charCodeAt", code`charCodeAt`, DOUBLE, asNumber),
  method("padStart", failing(jsPadStart), [asNumber, asString], 1),
  method("padEnd", failing(jsPadEnd), [asNumber, asString], 1),
  method("repeat", failing(jsRepeat), [asNumber], 1),
  method("replace", failing(jsReplace, false), [asString, asString], 2),
  method("replaceAll", failing(jsReplace, true), [asString, asString], 2),
  method("toFixed", failing(jsToFixed), [asNumber], 0, DOUBLE),
];
