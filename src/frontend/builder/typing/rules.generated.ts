// Generated from the function records by `npm run generate`. Edit those, and not this file.

import type { By, Gives } from "./rule.ts";

/** What the binder gives for each function, operator and cast, with ANSI mode off or on. */
export interface Rules {
  "+": By<
    0,
    | [
        "tinyint",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "any">]
          | ["smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["date", Gives<"date", "any">]
          | ["void", Gives<"tinyint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["date", Gives<"date", "any">]
          | ["void", Gives<"smallint", "always">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["date", Gives<"date", "any">]
          | ["void", Gives<"int", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "any">]
          | ["float", Gives<"float", "any">]
          | ["double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | [
        "double",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "always">]
          | ["float" | "double", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"double" | "bigint", "always">]
          | ["float" | "double" | "decimal" | "string" | "void", Gives<"double", "always">]
          | ["date interval" | "time interval", Gives<"string", "always">]
        >,
      ]
    | [
        "date",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "date interval", Gives<"date", "any">]
          | ["void", Gives<"timestamp", "always">]
          | ["time interval", Gives<"timestamp", "any">]
        >,
      ]
    | [
        "timestamp",
        By<1, ["void", Gives<"timestamp", "always">] | ["date interval" | "time interval", Gives<"timestamp", "any">]>,
      ]
    | [
        "void",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double" | "string" | "void", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
          | ["date" | "timestamp", Gives<"timestamp", "always">]
        >,
      ]
    | [
        "date interval",
        By<
          1,
          | ["string", Gives<"string", "always">]
          | ["date", Gives<"date", "any">]
          | ["timestamp", Gives<"timestamp", "any">]
        >,
      ]
    | [
        "time interval",
        By<1, ["string", Gives<"string", "always">] | ["date" | "timestamp", Gives<"timestamp", "any">]>,
      ]
  >;
  "-": By<
    0,
    | [
        "tinyint",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "any">]
          | ["smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"tinyint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"smallint", "always">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"int", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "any">]
          | ["float", Gives<"float", "any">]
          | ["double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | [
        "double",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "always">]
          | ["float" | "double", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"double" | "bigint", "always">]
          | ["float" | "double" | "decimal" | "string" | "void", Gives<"double", "always">]
          | ["date interval" | "time interval", Gives<"string", "always">]
        >,
      ]
    | [
        "date",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "date interval", Gives<"date", "any">]
          | ["time interval", Gives<"timestamp", "any">]
        >,
      ]
    | ["timestamp", Gives<"timestamp", "any">]
    | [
        "void",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double" | "string" | "void", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
        >,
      ]
  >;
  "*": By<
    0,
    | [
        "tinyint",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "any">]
          | ["smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"tinyint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"smallint", "always">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"int", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["void", Gives<"bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "any">]
          | ["float", Gives<"float", "any">]
          | ["double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | [
        "double",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "always">]
          | ["float" | "double", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"double" | "bigint", "always">]
          | ["float" | "double" | "decimal" | "string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "void",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double" | "string" | "void", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
        >,
      ]
  >;
  try_add: By<
    0,
    | [
        "tinyint",
        By<
          1,
          | ["tinyint" | "void", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["date", Gives<"date", "any">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint" | "void", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["date", Gives<"date", "any">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "void", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
          | ["date", Gives<"date", "any">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "any">]
          | ["float", Gives<"float", "any">]
          | ["double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | [
        "double",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "always">]
          | ["float" | "double", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"double" | "bigint", "always">]
          | ["float" | "double" | "decimal" | "string" | "void", Gives<"double", "always">]
          | ["date interval" | "time interval", Gives<"string", "always">]
        >,
      ]
    | [
        "date",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "date interval", Gives<"date", "any">]
          | ["void" | "time interval", Gives<"timestamp", "always">]
        >,
      ]
    | ["timestamp", Gives<"timestamp", "always">]
    | [
        "void",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double" | "string" | "void", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
          | ["date" | "timestamp", Gives<"timestamp", "always">]
        >,
      ]
    | [
        "date interval",
        By<
          1,
          | ["string", Gives<"string", "always">]
          | ["date", Gives<"date", "any">]
          | ["timestamp", Gives<"timestamp", "always">]
        >,
      ]
    | [
        "time interval",
        By<1, ["string", Gives<"string", "always">] | ["date" | "timestamp", Gives<"timestamp", "always">]>,
      ]
  >;
  try_subtract: By<
    0,
    | [
        "tinyint",
        By<
          1,
          | ["tinyint" | "void", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint" | "void", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "void", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "any">]
          | ["float", Gives<"float", "any">]
          | ["double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | [
        "double",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "always">]
          | ["float" | "double", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"double" | "bigint", "always">]
          | ["float" | "double" | "decimal" | "string" | "void", Gives<"double", "always">]
          | ["date interval" | "time interval", Gives<"string", "always">]
        >,
      ]
    | [
        "date",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "date interval", Gives<"date", "any">]
          | ["time interval", Gives<"timestamp", "always">]
        >,
      ]
    | ["timestamp", Gives<"timestamp", "always">]
    | [
        "void",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double" | "string" | "void", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
        >,
      ]
  >;
  try_multiply: By<
    0,
    | [
        "tinyint",
        By<
          1,
          | ["tinyint" | "void", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint" | "void", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "void", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "any">]
          | ["float", Gives<"float", "any">]
          | ["double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | [
        "double",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "always">]
          | ["float" | "double", Gives<"double", "any">]
          | ["string", Gives<"double", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"double" | "bigint", "always">]
          | ["float" | "double" | "decimal" | "string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "void",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double" | "string" | "void", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
        >,
      ]
  >;
  negative: By<
    0,
    | ["tinyint", Gives<"tinyint", "any">]
    | ["smallint", Gives<"smallint", "any">]
    | ["int", Gives<"int", "any">]
    | ["bigint", Gives<"bigint", "any">]
    | ["float", Gives<"float", "any">]
    | ["double", Gives<"double", "any">]
    | ["decimal", Gives<"decimal", "any">]
    | ["string" | "void", Gives<"double", "always">]
  >;
  positive: Rules["negative"];
  abs: Rules["negative"];
  "/": By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "bigint" | "void",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "string" | "void",
              Gives<"double", "always">,
            ]
          | ["decimal", Gives<"decimal", "always">]
        >,
      ]
    | ["float" | "double" | "string", Gives<"double", "always">]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "always">]
          | ["float" | "double" | "string", Gives<"double", "always">]
        >,
      ]
  >;
  div: By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"bigint", "always">]
          | ["string", Gives<"bigint", "any">]
        >,
      ]
    | ["decimal" | "void", Gives<"bigint", "always">]
    | ["string", Gives<"bigint", "any">]
  >;
  "%": By<
    0,
    | [
        "tinyint",
        By<
          1,
          | ["tinyint" | "void", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "always">]
          | ["double", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint" | "void", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "always">]
          | ["double", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "void", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "always">]
          | ["double", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "always">]
          | ["float", Gives<"float" | "double", "always">]
          | ["double", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"double" | "bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "always">]
          | ["float" | "void", Gives<"float", "always">]
          | ["double" | "decimal" | "string", Gives<"double", "always">]
        >,
      ]
    | ["double", Gives<"double", "always">]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "always">]
          | ["float" | "double" | "string", Gives<"double", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"double" | "bigint", "always">]
          | ["float" | "double" | "decimal" | "string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "void",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double" | "string" | "void", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
        >,
      ]
  >;
  pmod: Rules["%"];
  try_divide: Rules["/"];
  try_mod: Rules["%"];
  "=": By<
    0,
    | [
        "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
        By<
          1,
          | [
              "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
              Gives<"boolean", "any">,
            ]
          | ["string" | "void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"boolean", "always">,
            ]
          | ["string", Gives<"boolean", "any">]
        >,
      ]
    | [
        "date" | "timestamp",
        By<1, ["string" | "void", Gives<"boolean", "always">] | ["date" | "timestamp", Gives<"boolean", "any">]>,
      ]
    | ["void", Gives<"boolean", "always">]
  >;
  "<>": Rules["="];
  "<=>": Gives<"boolean", "never">;
  equal_null: Gives<"boolean", "never">;
  "<": By<
    0,
    | ["boolean", By<1, ["boolean", Gives<"boolean", "any">] | ["string" | "void", Gives<"boolean", "always">]>]
    | [
        "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"boolean", "any">]
          | ["string" | "void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"boolean", "always">,
            ]
          | ["string", Gives<"boolean", "any">]
        >,
      ]
    | [
        "date" | "timestamp",
        By<1, ["string" | "void", Gives<"boolean", "always">] | ["date" | "timestamp", Gives<"boolean", "any">]>,
      ]
    | ["void", Gives<"boolean", "always">]
  >;
  "<=": Rules["<"];
  ">": Rules["<"];
  ">=": Rules["<"];
  between: By<
    0,
    | [
        "boolean",
        By<
          1,
          | ["boolean", By<2, ["boolean", Gives<"boolean", "any">] | ["string" | "void", Gives<"boolean", "always">]>]
          | ["string" | "void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
              By<
                2,
                | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"boolean", "any">]
                | ["string" | "void", Gives<"boolean", "always">]
              >,
            ]
          | ["string" | "void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"boolean", "always">,
            ]
          | [
              "string",
              By<
                2,
                | [
                    (
                      | "boolean"
                      | "tinyint"
                      | "smallint"
                      | "int"
                      | "bigint"
                      | "float"
                      | "double"
                      | "decimal"
                      | "date"
                      | "timestamp"
                      | "void"
                    ),
                    Gives<"boolean", "always">,
                  ]
                | ["string", Gives<"boolean", "any">]
              >,
            ]
        >,
      ]
    | [
        "date" | "timestamp",
        By<
          1,
          | ["string" | "void", Gives<"boolean", "always">]
          | [
              "date" | "timestamp",
              By<2, ["string" | "void", Gives<"boolean", "always">] | ["date" | "timestamp", Gives<"boolean", "any">]>,
            ]
        >,
      ]
    | ["void", Gives<"boolean", "always">]
  >;
  in: By<
    0,
    | [
        "boolean",
        By<
          1,
          | [
              "boolean" | "string",
              By<
                2,
                ["absent" | "boolean" | "string", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">],
                true
              >,
            ]
          | ["void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
              By<
                2,
                | [
                    "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
                    Gives<"boolean", "any">,
                  ]
                | ["void", Gives<"boolean", "always">],
                true
              >,
            ]
          | [
              "string",
              By<
                2,
                | [
                    (
                      | "absent"
                      | "tinyint"
                      | "smallint"
                      | "int"
                      | "bigint"
                      | "float"
                      | "double"
                      | "decimal"
                      | "string"
                      | "date"
                      | "timestamp"
                    ),
                    Gives<"boolean", "any">,
                  ]
                | ["void", Gives<"boolean", "always">],
                true
              >,
            ]
          | ["date" | "timestamp", Gives<"boolean", "any">]
          | ["void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | [
              "boolean",
              By<
                2,
                ["absent" | "boolean" | "string", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">],
                true
              >,
            ]
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "date" | "timestamp",
              By<
                2,
                | [
                    (
                      | "absent"
                      | "tinyint"
                      | "smallint"
                      | "int"
                      | "bigint"
                      | "float"
                      | "double"
                      | "decimal"
                      | "string"
                      | "date"
                      | "timestamp"
                    ),
                    Gives<"boolean", "any">,
                  ]
                | ["void", Gives<"boolean", "always">],
                true
              >,
            ]
          | [
              "string",
              By<
                2,
                | [
                    (
                      | "absent"
                      | "boolean"
                      | "tinyint"
                      | "smallint"
                      | "int"
                      | "bigint"
                      | "float"
                      | "double"
                      | "decimal"
                      | "string"
                      | "date"
                      | "timestamp"
                    ),
                    Gives<"boolean", "any">,
                  ]
                | ["void", Gives<"boolean", "always">],
                true
              >,
            ]
          | ["void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "date" | "timestamp",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"boolean", "any">]
          | [
              "string",
              By<
                2,
                | [
                    (
                      | "absent"
                      | "tinyint"
                      | "smallint"
                      | "int"
                      | "bigint"
                      | "float"
                      | "double"
                      | "decimal"
                      | "string"
                      | "date"
                      | "timestamp"
                    ),
                    Gives<"boolean", "any">,
                  ]
                | ["void", Gives<"boolean", "always">],
                true
              >,
            ]
          | [
              "date" | "timestamp",
              By<
                2,
                | ["absent" | "string" | "date" | "timestamp", Gives<"boolean", "any">]
                | ["void", Gives<"boolean", "always">],
                true
              >,
            ]
          | ["void", Gives<"boolean", "always">]
        >,
      ]
    | ["void", Gives<"boolean", "always">]
  >;
  and: Gives<"boolean", "any">;
  or: Gives<"boolean", "any">;
  not: By<0, ["boolean" | "string", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">]>;
  isnull: Gives<"boolean", "never">;
  isnotnull: Gives<"boolean", "never">;
  isnan: Gives<"boolean", "never">;
  if: By<
    1,
    | ["boolean", By<2, ["boolean" | "string", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">]>]
    | [
        "tinyint",
        By<
          2,
          | ["tinyint", Gives<"tinyint", "any">]
          | ["smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "any">]
          | ["string", Gives<"string" | "bigint", "any">]
          | ["void", Gives<"tinyint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          2,
          | ["tinyint" | "smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "any">]
          | ["string", Gives<"string" | "bigint", "any">]
          | ["void", Gives<"smallint", "always">]
        >,
      ]
    | [
        "int",
        By<
          2,
          | ["tinyint" | "smallint" | "int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "any">]
          | ["string", Gives<"string" | "bigint", "any">]
          | ["void", Gives<"int", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          2,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "any">]
          | ["string", Gives<"string" | "bigint", "any">]
          | ["void", Gives<"bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          2,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "any">]
          | ["float", Gives<"float", "any">]
          | ["double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"string" | "double", "any">]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | [
        "double",
        By<
          2,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"string" | "double", "any">]
          | ["void", Gives<"double", "always">]
        >,
      ]
    | [
        "decimal",
        By<
          2,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal", Gives<"decimal", "any">]
          | ["float" | "double", Gives<"double", "any">]
          | ["string", Gives<"string" | "double", "any">]
          | ["void", Gives<"decimal", "always">]
        >,
      ]
    | [
        "string",
        By<
          2,
          | ["boolean", Gives<"boolean", "any">]
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"string" | "bigint", "any">]
          | ["float" | "double" | "decimal", Gives<"string" | "double", "any">]
          | ["string", Gives<"string", "any">]
          | ["date", Gives<"string" | "date", "any">]
          | ["timestamp", Gives<"string" | "timestamp", "any">]
          | ["void", Gives<"string", "always">]
        >,
      ]
    | [
        "date",
        By<
          2,
          | ["string", Gives<"string" | "date", "any">]
          | ["date", Gives<"date", "any">]
          | ["timestamp", Gives<"timestamp", "any">]
          | ["void", Gives<"date", "always">]
        >,
      ]
    | [
        "timestamp",
        By<
          2,
          | ["string", Gives<"string" | "timestamp", "any">]
          | ["date" | "timestamp", Gives<"timestamp", "any">]
          | ["void", Gives<"timestamp", "always">]
        >,
      ]
    | [
        "void",
        By<
          2,
          | ["boolean", Gives<"boolean", "always">]
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"string", "always">]
          | ["date", Gives<"date", "always">]
          | ["timestamp", Gives<"timestamp", "always">]
          | ["void", Gives<"void", "always">]
        >,
      ]
  >;
  coalesce: By<
    0,
    | [
        "boolean",
        By<1, ["absent", Gives<"boolean", "any">] | ["boolean" | "string" | "void", Gives<"boolean", "all">], true>,
      ]
    | [
        "tinyint",
        By<
          1,
          | ["absent", Gives<"tinyint", "any">]
          | ["tinyint" | "void", Gives<"tinyint", "all">]
          | ["smallint", Gives<"smallint", "all">]
          | ["int", Gives<"int", "all">]
          | ["bigint", Gives<"bigint", "all">]
          | ["float", Gives<"float" | "double", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string" | "bigint", "all">],
          true
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["absent", Gives<"smallint", "any">]
          | ["tinyint" | "smallint" | "void", Gives<"smallint", "all">]
          | ["int", Gives<"int", "all">]
          | ["bigint", Gives<"bigint", "all">]
          | ["float", Gives<"float" | "double", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string" | "bigint", "all">],
          true
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["absent", Gives<"int", "any">]
          | ["tinyint" | "smallint" | "int" | "void", Gives<"int", "all">]
          | ["bigint", Gives<"bigint", "all">]
          | ["float", Gives<"float" | "double", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string" | "bigint", "all">],
          true
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["absent", Gives<"bigint", "any">]
          | ["tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "all">]
          | ["float", Gives<"float" | "double", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string" | "bigint", "all">],
          true
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["absent", Gives<"float", "any">]
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "all">]
          | ["float" | "void", Gives<"float", "all">]
          | ["double" | "decimal", Gives<"double", "all">]
          | ["string", Gives<"string" | "double", "all">],
          true
        >,
      ]
    | [
        "double",
        By<
          1,
          | ["absent", Gives<"double", "any">]
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "void",
              Gives<"double", "all">,
            ]
          | ["string", Gives<"string" | "double", "all">],
          true
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["absent", Gives<"decimal", "any">]
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "all">]
          | ["float" | "double", Gives<"double", "all">]
          | ["string", Gives<"string" | "double", "all">],
          true
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["absent", Gives<"string", "any">]
          | ["boolean", Gives<"boolean", "all">]
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"string" | "bigint", "all">]
          | ["float" | "double" | "decimal", Gives<"string" | "double", "all">]
          | ["string" | "void", Gives<"string", "all">]
          | ["date", Gives<"string" | "date", "all">]
          | ["timestamp", Gives<"string" | "timestamp", "all">],
          true
        >,
      ]
    | [
        "date",
        By<
          1,
          | ["absent", Gives<"date", "any">]
          | ["string", Gives<"string" | "date", "all">]
          | ["date" | "void", Gives<"date", "all">]
          | ["timestamp", Gives<"timestamp", "all">],
          true
        >,
      ]
    | [
        "timestamp",
        By<
          1,
          | ["absent", Gives<"timestamp", "any">]
          | ["string", Gives<"string" | "timestamp", "all">]
          | ["date" | "timestamp" | "void", Gives<"timestamp", "all">],
          true
        >,
      ]
    | [
        "void",
        By<
          1,
          | ["absent" | "void", Gives<"void", "always">]
          | ["boolean", Gives<"boolean", "all">]
          | ["tinyint", Gives<"tinyint", "all">]
          | ["smallint", Gives<"smallint", "all">]
          | ["int", Gives<"int", "all">]
          | ["bigint", Gives<"bigint", "all">]
          | ["float", Gives<"float", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string", "all">]
          | ["date", Gives<"date", "all">]
          | ["timestamp", Gives<"timestamp", "all">],
          true
        >,
      ]
  >;
  nvl: By<
    0,
    | ["boolean", Gives<"boolean", "all">]
    | [
        "tinyint",
        By<
          1,
          | ["tinyint" | "void", Gives<"tinyint", "all">]
          | ["smallint", Gives<"smallint", "all">]
          | ["int", Gives<"int", "all">]
          | ["bigint", Gives<"bigint", "all">]
          | ["float", Gives<"float" | "double", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string" | "bigint", "all">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint" | "void", Gives<"smallint", "all">]
          | ["int", Gives<"int", "all">]
          | ["bigint", Gives<"bigint", "all">]
          | ["float", Gives<"float" | "double", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string" | "bigint", "all">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "void", Gives<"int", "all">]
          | ["bigint", Gives<"bigint", "all">]
          | ["float", Gives<"float" | "double", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string" | "bigint", "all">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "all">]
          | ["float", Gives<"float" | "double", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string" | "bigint", "all">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "all">]
          | ["float" | "void", Gives<"float", "all">]
          | ["double" | "decimal", Gives<"double", "all">]
          | ["string", Gives<"string" | "double", "all">]
        >,
      ]
    | [
        "double",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "void",
              Gives<"double", "all">,
            ]
          | ["string", Gives<"string" | "double", "all">]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "all">]
          | ["float" | "double", Gives<"double", "all">]
          | ["string", Gives<"string" | "double", "all">]
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["boolean", Gives<"boolean", "all">]
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"string" | "bigint", "all">]
          | ["float" | "double" | "decimal", Gives<"string" | "double", "all">]
          | ["string" | "void", Gives<"string", "all">]
          | ["date", Gives<"string" | "date", "all">]
          | ["timestamp", Gives<"string" | "timestamp", "all">]
        >,
      ]
    | [
        "date",
        By<
          1,
          | ["string", Gives<"string" | "date", "all">]
          | ["date" | "void", Gives<"date", "all">]
          | ["timestamp", Gives<"timestamp", "all">]
        >,
      ]
    | [
        "timestamp",
        By<
          1,
          ["string", Gives<"string" | "timestamp", "all">] | ["date" | "timestamp" | "void", Gives<"timestamp", "all">]
        >,
      ]
    | [
        "void",
        By<
          1,
          | ["boolean", Gives<"boolean", "all">]
          | ["tinyint", Gives<"tinyint", "all">]
          | ["smallint", Gives<"smallint", "all">]
          | ["int", Gives<"int", "all">]
          | ["bigint", Gives<"bigint", "all">]
          | ["float", Gives<"float", "all">]
          | ["double", Gives<"double", "all">]
          | ["decimal", Gives<"decimal", "all">]
          | ["string", Gives<"string", "all">]
          | ["date", Gives<"date", "all">]
          | ["timestamp", Gives<"timestamp", "all">]
          | ["void", Gives<"void", "always">]
        >,
      ]
  >;
  nvl2: Rules["if"];
  nanvl: By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "bigint" | "double" | "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string" | "void", Gives<"double", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "double" | "decimal", Gives<"double", "any">]
          | ["float", Gives<"float", "any">]
          | ["string", Gives<"double", "always">]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | ["string" | "void", Gives<"double", "always">]
  >;
  nullif: By<
    0,
    | ["boolean", Gives<"boolean", "always">]
    | ["tinyint", Gives<"tinyint", "always">]
    | ["smallint", Gives<"smallint", "always">]
    | ["int", Gives<"int", "always">]
    | ["bigint", Gives<"bigint", "always">]
    | ["float", Gives<"float", "always">]
    | ["double", Gives<"double", "always">]
    | ["decimal", Gives<"decimal", "always">]
    | ["string", Gives<"string", "always">]
    | ["date", Gives<"date", "always">]
    | ["timestamp", Gives<"timestamp", "always">]
    | ["void", Gives<"void", "always">]
  >;
  nullifzero: By<
    0,
    | ["boolean", Gives<"boolean", "always">]
    | ["tinyint", Gives<"tinyint", "always">]
    | ["smallint", Gives<"smallint", "always">]
    | ["int", Gives<"int", "always">]
    | ["bigint", Gives<"bigint", "always">]
    | ["float", Gives<"float", "always">]
    | ["double", Gives<"double", "always">]
    | ["decimal", Gives<"decimal", "always">]
    | ["string", Gives<"string", "always">]
    | ["void", Gives<"void", "always">]
  >;
  zeroifnull: By<
    0,
    | ["tinyint" | "smallint" | "int" | "void", Gives<"int", "never">]
    | ["bigint", Gives<"bigint", "never">]
    | ["float", Gives<"float" | "double", "never">]
    | ["double", Gives<"double", "never">]
    | ["decimal", Gives<"decimal", "never">]
    | ["string", Gives<"string" | "bigint", "never">]
  >;
  greatest: By<
    0,
    | ["boolean", Gives<"boolean", "all">]
    | [
        "tinyint",
        By<
          1,
          | [
              "tinyint" | "void",
              By<
                2,
                | ["absent" | "tinyint" | "void", Gives<"tinyint", "all">]
                | ["smallint", Gives<"smallint", "all">]
                | ["int", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "smallint",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "void", Gives<"smallint", "all">]
                | ["int", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "int",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "void", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "bigint",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "float",
              By<
                2,
                | [
                    "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "void",
                    Gives<"float" | "double", "all">,
                  ]
                | ["double" | "decimal", Gives<"double", "all">],
                true
              >,
            ]
          | ["double", Gives<"double", "all">]
          | [
              "decimal",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "all">]
                | ["float" | "double", Gives<"double", "all">],
                true
              >,
            ]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | [
              "tinyint" | "smallint" | "void",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "void", Gives<"smallint", "all">]
                | ["int", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "int",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "void", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "bigint",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "float",
              By<
                2,
                | [
                    "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "void",
                    Gives<"float" | "double", "all">,
                  ]
                | ["double" | "decimal", Gives<"double", "all">],
                true
              >,
            ]
          | ["double", Gives<"double", "all">]
          | [
              "decimal",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "all">]
                | ["float" | "double", Gives<"double", "all">],
                true
              >,
            ]
        >,
      ]
    | [
        "int",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "void",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "void", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "bigint",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "float",
              By<
                2,
                | [
                    "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "void",
                    Gives<"float" | "double", "all">,
                  ]
                | ["double" | "decimal", Gives<"double", "all">],
                true
              >,
            ]
          | ["double", Gives<"double", "all">]
          | [
              "decimal",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "all">]
                | ["float" | "double", Gives<"double", "all">],
                true
              >,
            ]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "void",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "float",
              By<
                2,
                | [
                    "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "void",
                    Gives<"float" | "double", "all">,
                  ]
                | ["double" | "decimal", Gives<"double", "all">],
                true
              >,
            ]
          | ["double", Gives<"double", "all">]
          | [
              "decimal",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "all">]
                | ["float" | "double", Gives<"double", "all">],
                true
              >,
            ]
        >,
      ]
    | [
        "float",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint",
              By<
                2,
                | [
                    "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "void",
                    Gives<"float" | "double", "all">,
                  ]
                | ["double" | "decimal", Gives<"double", "all">],
                true
              >,
            ]
          | [
              "float" | "void",
              By<
                2,
                | ["absent" | "float" | "void", Gives<"float", "all">]
                | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "all">]
                | ["double" | "decimal", Gives<"double", "all">],
                true
              >,
            ]
          | ["double" | "decimal", Gives<"double", "all">]
        >,
      ]
    | ["double", Gives<"double", "all">]
    | [
        "decimal",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "all">]
                | ["float" | "double", Gives<"double", "all">],
                true
              >,
            ]
          | ["float" | "double", Gives<"double", "all">]
        >,
      ]
    | ["string", Gives<"string", "all">]
    | [
        "date",
        By<
          1,
          | [
              "date" | "void",
              By<
                2,
                ["absent" | "date" | "void", Gives<"date", "all">] | ["timestamp", Gives<"timestamp", "all">],
                true
              >,
            ]
          | ["timestamp", Gives<"timestamp", "all">]
        >,
      ]
    | ["timestamp", Gives<"timestamp", "all">]
    | [
        "void",
        By<
          1,
          | ["boolean", Gives<"boolean", "all">]
          | [
              "tinyint",
              By<
                2,
                | ["absent" | "tinyint" | "void", Gives<"tinyint", "all">]
                | ["smallint", Gives<"smallint", "all">]
                | ["int", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "smallint",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "void", Gives<"smallint", "all">]
                | ["int", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "int",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "void", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "bigint",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "void", Gives<"bigint", "all">]
                | ["float", Gives<"float" | "double", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">],
                true
              >,
            ]
          | [
              "float",
              By<
                2,
                | ["absent" | "float" | "void", Gives<"float", "all">]
                | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "all">]
                | ["double" | "decimal", Gives<"double", "all">],
                true
              >,
            ]
          | ["double", Gives<"double", "all">]
          | [
              "decimal",
              By<
                2,
                | ["absent" | "tinyint" | "smallint" | "int" | "bigint" | "decimal" | "void", Gives<"decimal", "all">]
                | ["float" | "double", Gives<"double", "all">],
                true
              >,
            ]
          | ["string", Gives<"string", "all">]
          | [
              "date",
              By<
                2,
                ["absent" | "date" | "void", Gives<"date", "all">] | ["timestamp", Gives<"timestamp", "all">],
                true
              >,
            ]
          | ["timestamp", Gives<"timestamp", "all">]
          | [
              "void",
              By<
                2,
                | ["absent" | "void", Gives<"void", "always">]
                | ["boolean", Gives<"boolean", "all">]
                | ["tinyint", Gives<"tinyint", "all">]
                | ["smallint", Gives<"smallint", "all">]
                | ["int", Gives<"int", "all">]
                | ["bigint", Gives<"bigint", "all">]
                | ["float", Gives<"float", "all">]
                | ["double", Gives<"double", "all">]
                | ["decimal", Gives<"decimal", "all">]
                | ["string", Gives<"string", "all">]
                | ["date", Gives<"date", "all">]
                | ["timestamp", Gives<"timestamp", "all">],
                true
              >,
            ]
        >,
      ]
  >;
  least: Rules["greatest"];
  "&": By<
    0,
    | [
        "tinyint",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "any">]
          | ["smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint" | "string", Gives<"bigint", "any">]
          | ["void", Gives<"tinyint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint" | "string", Gives<"bigint", "any">]
          | ["void", Gives<"smallint", "always">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int", Gives<"int", "any">]
          | ["bigint" | "string", Gives<"bigint", "any">]
          | ["void", Gives<"int", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "string", Gives<"bigint", "any">]
          | ["void", Gives<"bigint", "always">]
        >,
      ]
    | ["string", Gives<"bigint", "any">]
    | [
        "void",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int" | "void", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
        >,
      ]
  >;
  "|": Rules["&"];
  "^": Rules["&"];
  "~": By<
    0,
    | ["tinyint", Gives<"tinyint", "any">]
    | ["smallint", Gives<"smallint", "any">]
    | ["int", Gives<"int", "any">]
    | ["bigint", Gives<"bigint", "any">]
    | ["void", Gives<"int", "always">]
  >;
  shiftleft: By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "float" | "double" | "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"int", "any">]
          | ["string" | "void", Gives<"int", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"bigint", "any">]
          | ["string" | "void", Gives<"bigint", "always">]
        >,
      ]
    | ["string" | "void", Gives<"int", "always">]
  >;
  shiftright: Rules["shiftleft"];
  shiftrightunsigned: Rules["shiftleft"];
  bit_count: By<
    0,
    ["boolean" | "tinyint" | "smallint" | "int" | "bigint", Gives<"int", "any">] | ["void", Gives<"int", "always">]
  >;
  bit_get: By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"tinyint", "any">]
          | ["string" | "void", Gives<"tinyint", "always">]
        >,
      ]
    | ["void", Gives<"tinyint", "always">]
  >;
  sqrt: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
    | ["string" | "void", Gives<"double", "always">]
  >;
  cbrt: Rules["sqrt"];
  hypot: By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string" | "void", Gives<"double", "always">]
        >,
      ]
    | ["string" | "void", Gives<"double", "always">]
  >;
  e: Gives<"double", "never">;
  expm1: Rules["sqrt"];
  exp: Rules["sqrt"];
  ln: Gives<"double", "always">;
  log: Gives<"double", "always">;
  log10: Gives<"double", "always">;
  log2: Gives<"double", "always">;
  log1p: Gives<"double", "always">;
  signum: Rules["sqrt"];
  pow: Rules["hypot"];
  factorial: Gives<"bigint", "always">;
  round: By<
    0,
    | [
        "tinyint",
        By<
          1,
          | [
              "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"tinyint", "any">,
            ]
          | ["void", Gives<"tinyint", "always">]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | [
              "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"smallint", "any">,
            ]
          | ["void", Gives<"smallint", "always">]
        >,
      ]
    | [
        "int",
        By<
          1,
          | [
              "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"int", "any">,
            ]
          | ["void", Gives<"int", "always">]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | [
              "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"bigint", "any">,
            ]
          | ["void", Gives<"bigint", "always">]
        >,
      ]
    | [
        "float",
        By<
          1,
          | [
              "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"float", "any">,
            ]
          | ["void", Gives<"float", "always">]
        >,
      ]
    | [
        "double",
        By<
          1,
          | [
              "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"double", "any">,
            ]
          | ["void", Gives<"double", "always">]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | [
              "absent" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"decimal", "any">,
            ]
          | ["void", Gives<"decimal", "always">]
        >,
      ]
    | ["string" | "void", Gives<"double", "always">]
  >;
  bround: Rules["round"];
  ceil: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double", Gives<"bigint", "any">]
    | ["decimal", Gives<"decimal", "any">]
    | ["string" | "void", Gives<"bigint", "always">]
  >;
  floor: Rules["ceil"];
  rint: Rules["sqrt"];
  sin: Rules["sqrt"];
  cos: Rules["sqrt"];
  tan: Rules["sqrt"];
  cot: Rules["sqrt"];
  sec: Rules["sqrt"];
  csc: Rules["sqrt"];
  asin: Rules["sqrt"];
  acos: Rules["sqrt"];
  atan: Rules["sqrt"];
  sinh: Rules["sqrt"];
  cosh: Rules["sqrt"];
  tanh: Rules["sqrt"];
  asinh: Rules["sqrt"];
  acosh: Rules["sqrt"];
  atanh: Rules["sqrt"];
  degrees: Rules["sqrt"];
  radians: Rules["sqrt"];
  atan2: Rules["hypot"];
  pi: Gives<"double", "never">;
  width_bucket: Gives<"bigint", "always">;
  length: By<
    0,
    | [
        (
          | "boolean"
          | "tinyint"
          | "smallint"
          | "int"
          | "bigint"
          | "float"
          | "double"
          | "decimal"
          | "string"
          | "date"
          | "timestamp"
        ),
        Gives<"int", "any">,
      ]
    | ["void", Gives<"int", "always">]
  >;
  octet_length: Rules["length"];
  bit_length: Rules["length"];
  ascii: Rules["length"];
  chr: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"string", "any">]
    | ["string" | "void", Gives<"string", "always">]
  >;
  lower: By<
    0,
    | [
        (
          | "boolean"
          | "tinyint"
          | "smallint"
          | "int"
          | "bigint"
          | "float"
          | "double"
          | "decimal"
          | "string"
          | "date"
          | "timestamp"
        ),
        Gives<"string", "any">,
      ]
    | ["void", Gives<"string", "always">]
  >;
  upper: Rules["lower"];
  initcap: Rules["lower"];
  reverse: By<
    0,
    | [
        (
          | "boolean"
          | "tinyint"
          | "smallint"
          | "int"
          | "bigint"
          | "float"
          | "double"
          | "decimal"
          | "string"
          | "date"
          | "timestamp"
        ),
        Gives<"string", "any">,
      ]
    | ["void", Gives<"string", "always">]
    | ["array<boolean>", Gives<"array<boolean>", "any">]
    | ["array<tinyint>", Gives<"array<tinyint>", "any">]
    | ["array<smallint>", Gives<"array<smallint>", "any">]
    | ["array<int>", Gives<"array<int>", "any">]
    | ["array<bigint>", Gives<"array<bigint>", "any">]
    | ["array<float>", Gives<"array<float>", "any">]
    | ["array<double>", Gives<"array<double>", "any">]
    | ["array<decimal>", Gives<"array<decimal>", "any">]
    | ["array<string>", Gives<"array<string>", "any">]
    | ["array<date>", Gives<"array<date>", "any">]
    | ["array<timestamp>", Gives<"array<timestamp>", "any">]
    | ["array<void>", Gives<"array<void>", "any">]
  >;
  concat: By<
    0,
    | ["absent", Gives<"string", "never">]
    | [
        (
          | "boolean"
          | "tinyint"
          | "smallint"
          | "int"
          | "bigint"
          | "float"
          | "double"
          | "decimal"
          | "string"
          | "date"
          | "timestamp"
          | "void"
        ),
        Gives<"string", "always">,
      ]
    | ["array<boolean>", Gives<"array<boolean>", "always">]
    | [
        "array<tinyint>",
        By<
          1,
          | ["absent" | "array<tinyint>" | "array<void>", Gives<"array<tinyint>", "always">]
          | ["array<smallint>", Gives<"array<smallint>", "always">]
          | ["array<int>", Gives<"array<int>", "always">]
          | ["array<bigint>", Gives<"array<bigint>", "always">]
          | ["array<float>", Gives<"array<float>" | "array<double>", "always">]
          | ["array<double>", Gives<"array<double>", "always">]
          | ["array<decimal>", Gives<"array<decimal>", "always">]
          | ["array<string>", Gives<"array<string>" | "array<bigint>", "always">],
          true
        >,
      ]
    | [
        "array<smallint>",
        By<
          1,
          | ["absent" | "array<tinyint>" | "array<smallint>" | "array<void>", Gives<"array<smallint>", "always">]
          | ["array<int>", Gives<"array<int>", "always">]
          | ["array<bigint>", Gives<"array<bigint>", "always">]
          | ["array<float>", Gives<"array<float>" | "array<double>", "always">]
          | ["array<double>", Gives<"array<double>", "always">]
          | ["array<decimal>", Gives<"array<decimal>", "always">]
          | ["array<string>", Gives<"array<string>" | "array<bigint>", "always">],
          true
        >,
      ]
    | [
        "array<int>",
        By<
          1,
          | [
              "absent" | "array<tinyint>" | "array<smallint>" | "array<int>" | "array<void>",
              Gives<"array<int>", "always">,
            ]
          | ["array<bigint>", Gives<"array<bigint>", "always">]
          | ["array<float>", Gives<"array<float>" | "array<double>", "always">]
          | ["array<double>", Gives<"array<double>", "always">]
          | ["array<decimal>", Gives<"array<decimal>", "always">]
          | ["array<string>", Gives<"array<string>" | "array<bigint>", "always">],
          true
        >,
      ]
    | [
        "array<bigint>",
        By<
          1,
          | [
              "absent" | "array<tinyint>" | "array<smallint>" | "array<int>" | "array<bigint>" | "array<void>",
              Gives<"array<bigint>", "always">,
            ]
          | ["array<float>", Gives<"array<float>" | "array<double>", "always">]
          | ["array<double>", Gives<"array<double>", "always">]
          | ["array<decimal>", Gives<"array<decimal>", "always">]
          | ["array<string>", Gives<"array<string>" | "array<bigint>", "always">],
          true
        >,
      ]
    | [
        "array<float>",
        By<
          1,
          | ["absent" | "array<float>" | "array<void>", Gives<"array<float>", "always">]
          | [
              "array<tinyint>" | "array<smallint>" | "array<int>" | "array<bigint>",
              Gives<"array<float>" | "array<double>", "always">,
            ]
          | ["array<double>" | "array<decimal>", Gives<"array<double>", "always">]
          | ["array<string>", Gives<"array<string>" | "array<double>", "always">],
          true
        >,
      ]
    | [
        "array<double>",
        By<
          1,
          | [
              (
                | "absent"
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
                | "array<void>"
              ),
              Gives<"array<double>", "always">,
            ]
          | ["array<string>", Gives<"array<string>" | "array<double>", "always">],
          true
        >,
      ]
    | [
        "array<decimal>",
        By<
          1,
          | [
              (
                | "absent"
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<decimal>"
                | "array<void>"
              ),
              Gives<"array<decimal>", "always">,
            ]
          | ["array<float>" | "array<double>", Gives<"array<double>", "always">]
          | ["array<string>", Gives<"array<string>" | "array<double>", "always">],
          true
        >,
      ]
    | [
        "array<string>",
        By<
          1,
          | ["absent" | "array<string>" | "array<void>", Gives<"array<string>", "always">]
          | ["array<boolean>", Gives<"array<boolean>", "always">]
          | [
              "array<tinyint>" | "array<smallint>" | "array<int>" | "array<bigint>",
              Gives<"array<string>" | "array<bigint>", "always">,
            ]
          | ["array<float>" | "array<double>" | "array<decimal>", Gives<"array<string>" | "array<double>", "always">]
          | ["array<date>", Gives<"array<string>" | "array<date>", "always">]
          | ["array<timestamp>", Gives<"array<string>" | "array<timestamp>", "always">],
          true
        >,
      ]
    | [
        "array<date>",
        By<
          1,
          | ["absent" | "array<date>" | "array<void>", Gives<"array<date>", "always">]
          | ["array<string>", Gives<"array<string>" | "array<date>", "always">]
          | ["array<timestamp>", Gives<"array<timestamp>", "always">],
          true
        >,
      ]
    | [
        "array<timestamp>",
        By<
          1,
          | ["absent" | "array<date>" | "array<timestamp>" | "array<void>", Gives<"array<timestamp>", "always">]
          | ["array<string>", Gives<"array<string>" | "array<timestamp>", "always">],
          true
        >,
      ]
    | [
        "array<void>",
        By<
          1,
          | ["absent" | "array<void>", Gives<"array<void>", "always">]
          | ["array<boolean>", Gives<"array<boolean>", "always">]
          | ["array<tinyint>", Gives<"array<tinyint>", "always">]
          | ["array<smallint>", Gives<"array<smallint>", "always">]
          | ["array<int>", Gives<"array<int>", "always">]
          | ["array<bigint>", Gives<"array<bigint>", "always">]
          | ["array<float>", Gives<"array<float>", "always">]
          | ["array<double>", Gives<"array<double>", "always">]
          | ["array<decimal>", Gives<"array<decimal>", "always">]
          | ["array<string>", Gives<"array<string>", "always">]
          | ["array<date>", Gives<"array<date>", "always">]
          | ["array<timestamp>", Gives<"array<timestamp>", "always">],
          true
        >,
      ]
  >;
  concat_ws: Gives<"string", "always">;
  repeat: By<
    0,
    | [
        (
          | "boolean"
          | "tinyint"
          | "smallint"
          | "int"
          | "bigint"
          | "float"
          | "double"
          | "decimal"
          | "string"
          | "date"
          | "timestamp"
        ),
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"string", "any">]
          | ["string" | "void", Gives<"string", "always">]
        >,
      ]
    | ["void", Gives<"string", "always">]
  >;
  translate: Gives<"string", "any">;
  substring: Gives<"string", "always">;
  left: Rules["repeat"];
  right: Rules["repeat"];
  substring_index: Gives<"string", "always">;
  split_part: Gives<"string", "always">;
  trim: By<
    0,
    | [
        (
          | "boolean"
          | "tinyint"
          | "smallint"
          | "int"
          | "bigint"
          | "float"
          | "double"
          | "decimal"
          | "string"
          | "date"
          | "timestamp"
        ),
        By<
          1,
          | [
              (
                | "absent"
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
              ),
              Gives<"string", "any">,
            ]
          | ["void", Gives<"string", "always">]
        >,
      ]
    | ["void", Gives<"string", "always">]
  >;
  ltrim: Rules["trim"];
  rtrim: Rules["trim"];
  btrim: Rules["trim"];
  lpad: Gives<"string", "always">;
  rpad: Gives<"string", "always">;
  contains: By<
    0,
    | [
        (
          | "boolean"
          | "tinyint"
          | "smallint"
          | "int"
          | "bigint"
          | "float"
          | "double"
          | "decimal"
          | "string"
          | "date"
          | "timestamp"
        ),
        By<
          1,
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
              ),
              Gives<"boolean", "any">,
            ]
          | ["void", Gives<"boolean", "always">]
        >,
      ]
    | ["void", Gives<"boolean", "always">]
  >;
  startswith: Rules["contains"];
  endswith: Rules["contains"];
  instr: Gives<"int", "always">;
  locate: Gives<"int", "always">;
  replace: Gives<"string", "any">;
  like: Gives<"boolean", "any">;
  ilike: Gives<"boolean", "any">;
  rlike: Rules["contains"];
  regexp_extract: Gives<"string", "always">;
  regexp_replace: Gives<"string", "always">;
  year: By<0, ["string" | "void", Gives<"int", "always">] | ["date" | "timestamp", Gives<"int", "any">]>;
  quarter: Rules["year"];
  month: Rules["year"];
  weekofyear: Rules["year"];
  day: Rules["year"];
  dayofweek: Rules["year"];
  weekday: Rules["year"];
  dayofyear: Rules["year"];
  hour: Rules["year"];
  minute: Rules["year"];
  second: Rules["year"];
  extract: By<
    0,
    | [
        "string",
        By<
          1,
          | ["string" | "void", Gives<"int" | "decimal", "always">]
          | ["date" | "timestamp", Gives<"int" | "decimal", "any">]
        >,
      ]
    | ["void", Gives<"double", "always">]
  >;
  make_date: Gives<"date", "always">;
  date_add: By<
    0,
    | [
        "string",
        By<1, ["tinyint" | "smallint" | "int" | "void", Gives<"date", "always">] | ["string", Gives<"date", "any">]>,
      ]
    | [
        "date" | "timestamp",
        By<1, ["tinyint" | "smallint" | "int" | "string", Gives<"date", "any">] | ["void", Gives<"date", "always">]>,
      ]
    | ["void", Gives<"date", "always">]
  >;
  date_sub: Rules["date_add"];
  add_months: By<
    0,
    | ["string" | "void", Gives<"date", "always">]
    | [
        "date" | "timestamp",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"date", "any">]
          | ["string" | "void", Gives<"date", "always">]
        >,
      ]
  >;
  last_day: By<0, ["string" | "void", Gives<"date", "always">] | ["date" | "timestamp", Gives<"date", "any">]>;
  next_day: Gives<"date", "always">;
  datediff: By<
    0,
    | ["string" | "void", Gives<"int", "always">]
    | [
        "date" | "timestamp",
        By<1, ["string" | "void", Gives<"int", "always">] | ["date" | "timestamp", Gives<"int", "any">]>,
      ]
  >;
  months_between: Gives<"double", "always">;
  trunc: Gives<"date", "always">;
  date_trunc: Gives<"timestamp", "always">;
  timestampadd: Gives<"timestamp", "always">;
  timestampdiff: Gives<"bigint", "always">;
  unix_seconds: By<0, ["timestamp", Gives<"bigint", "any">] | ["void", Gives<"bigint", "always">]>;
  unix_millis: Rules["unix_seconds"];
  unix_micros: Rules["unix_seconds"];
  unix_date: By<0, ["date", Gives<"int", "any">] | ["void", Gives<"int", "always">]>;
  date_from_unix_date: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"date", "any">]
    | ["string" | "void", Gives<"date", "always">]
  >;
  timestamp_seconds: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint" | "decimal", Gives<"timestamp", "any">]
    | ["float" | "double" | "void", Gives<"timestamp", "always">]
  >;
  timestamp_millis: By<
    0,
    ["tinyint" | "smallint" | "int" | "bigint", Gives<"timestamp", "any">] | ["void", Gives<"timestamp", "always">]
  >;
  timestamp_micros: Rules["timestamp_millis"];
  to_date: By<
    0,
    | [
        "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string" | "void",
        Gives<"date", "always">,
      ]
    | [
        "date" | "timestamp",
        By<
          1,
          | [
              (
                | "absent"
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
              ),
              Gives<"date", "any">,
            ]
          | ["void", Gives<"date", "all">]
        >,
      ]
  >;
  try_to_date: Rules["to_date"];
  to_timestamp: By<
    0,
    | ["boolean" | "float" | "double" | "string" | "void", Gives<"timestamp", "always">]
    | ["tinyint" | "smallint" | "int" | "bigint" | "decimal", Gives<"timestamp", "any">]
    | [
        "date" | "timestamp",
        By<
          1,
          | [
              (
                | "absent"
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
              ),
              Gives<"timestamp", "any">,
            ]
          | ["void", Gives<"timestamp", "all">]
        >,
      ]
  >;
  try_to_timestamp: By<
    0,
    | ["boolean" | "float" | "double" | "string" | "void", Gives<"timestamp", "always">]
    | ["tinyint" | "smallint" | "int" | "bigint" | "decimal", Gives<"timestamp", "any">]
    | [
        "date",
        By<
          1,
          | ["absent", Gives<"timestamp", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
              ),
              Gives<"timestamp", "any">,
            ]
          | ["void", Gives<"timestamp", "all">]
        >,
      ]
    | [
        "timestamp",
        By<
          1,
          | [
              (
                | "absent"
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
              ),
              Gives<"timestamp", "any">,
            ]
          | ["void", Gives<"timestamp", "all">]
        >,
      ]
  >;
  unix_timestamp: Gives<"bigint", "always">;
  date_format: By<
    0,
    | ["string" | "void", Gives<"string", "always">]
    | [
        "date" | "timestamp",
        By<
          1,
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
              ),
              Gives<"string", "any">,
            ]
          | ["void", Gives<"string", "always">]
        >,
      ]
  >;
  from_unixtime: By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal",
        By<
          1,
          | [
              (
                | "absent"
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
              ),
              Gives<"string", "any">,
            ]
          | ["void", Gives<"string", "always">]
        >,
      ]
    | ["string" | "void", Gives<"string", "always">]
  >;
  dayname: By<0, ["string" | "void", Gives<"string", "always">] | ["date" | "timestamp", Gives<"string", "any">]>;
  monthname: Rules["dayname"];
  boolean: By<
    0,
    | [
        "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "timestamp",
        Gives<"boolean", "any">,
      ]
    | ["string" | "date" | "void", Gives<"boolean", "always">]
  >;
  tinyint: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"tinyint", "any">]
    | ["string" | "date" | "timestamp" | "void", Gives<"tinyint", "always">]
  >;
  smallint: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"smallint", "any">]
    | ["string" | "date" | "timestamp" | "void", Gives<"smallint", "always">]
  >;
  int: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"int", "any">]
    | ["string" | "date" | "timestamp" | "void", Gives<"int", "always">]
  >;
  bigint: By<
    0,
    | [
        "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "timestamp",
        Gives<"bigint", "any">,
      ]
    | ["string" | "date" | "void", Gives<"bigint", "always">]
  >;
  float: By<
    0,
    | [
        "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "timestamp",
        Gives<"float", "any">,
      ]
    | ["string" | "date" | "void", Gives<"float", "always">]
  >;
  double: By<
    0,
    | [
        "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "timestamp",
        Gives<"double", "any">,
      ]
    | ["string" | "date" | "void", Gives<"double", "always">]
  >;
  decimal: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int", Gives<"decimal", "any">]
    | ["bigint" | "float" | "double" | "decimal" | "string" | "date" | "timestamp" | "void", Gives<"decimal", "always">]
  >;
  date: Rules["last_day"];
  timestamp: By<
    0,
    | [
        "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "decimal" | "date" | "timestamp",
        Gives<"timestamp", "any">,
      ]
    | ["float" | "double" | "string" | "void", Gives<"timestamp", "always">]
  >;
  string: Rules["lower"];
  typeof: Gives<"string", "never">;
  array: By<
    0,
    | ["absent" | "void", Gives<"array<void>", "never">]
    | ["boolean", Gives<"array<boolean>", "never">]
    | ["tinyint", Gives<"array<tinyint>", "never">]
    | ["smallint", Gives<"array<smallint>", "never">]
    | ["int", Gives<"array<int>", "never">]
    | ["bigint", Gives<"array<bigint>", "never">]
    | ["float", Gives<"array<float>", "never">]
    | ["double", Gives<"array<double>", "never">]
    | ["decimal", Gives<"array<decimal>", "never">]
    | ["string", Gives<"array<string>", "never">]
    | ["date", Gives<"array<date>", "never">]
    | ["timestamp", Gives<"array<timestamp>", "never">],
    true
  >;
  sort_array: By<
    0,
    | ["void", Gives<"array<void>", "always">]
    | [
        "array<boolean>",
        By<1, ["absent" | "boolean", Gives<"array<boolean>", "any">] | ["void", Gives<"array<boolean>", "always">]>,
      ]
    | [
        "array<tinyint>",
        By<1, ["absent" | "boolean", Gives<"array<tinyint>", "any">] | ["void", Gives<"array<tinyint>", "always">]>,
      ]
    | [
        "array<smallint>",
        By<1, ["absent" | "boolean", Gives<"array<smallint>", "any">] | ["void", Gives<"array<smallint>", "always">]>,
      ]
    | [
        "array<int>",
        By<1, ["absent" | "boolean", Gives<"array<int>", "any">] | ["void", Gives<"array<int>", "always">]>,
      ]
    | [
        "array<bigint>",
        By<1, ["absent" | "boolean", Gives<"array<bigint>", "any">] | ["void", Gives<"array<bigint>", "always">]>,
      ]
    | [
        "array<float>",
        By<1, ["absent" | "boolean", Gives<"array<float>", "any">] | ["void", Gives<"array<float>", "always">]>,
      ]
    | [
        "array<double>",
        By<1, ["absent" | "boolean", Gives<"array<double>", "any">] | ["void", Gives<"array<double>", "always">]>,
      ]
    | [
        "array<decimal>",
        By<1, ["absent" | "boolean", Gives<"array<decimal>", "any">] | ["void", Gives<"array<decimal>", "always">]>,
      ]
    | [
        "array<string>",
        By<1, ["absent" | "boolean", Gives<"array<string>", "any">] | ["void", Gives<"array<string>", "always">]>,
      ]
    | [
        "array<date>",
        By<1, ["absent" | "boolean", Gives<"array<date>", "any">] | ["void", Gives<"array<date>", "always">]>,
      ]
    | [
        "array<timestamp>",
        By<1, ["absent" | "boolean", Gives<"array<timestamp>", "any">] | ["void", Gives<"array<timestamp>", "always">]>,
      ]
    | [
        "array<void>",
        By<1, ["absent" | "boolean", Gives<"array<void>", "any">] | ["void", Gives<"array<void>", "always">]>,
      ]
  >;
  array_contains: Gives<"boolean", "always">;
  size: By<
    0,
    | ["void", Gives<"int", "always">]
    | [
        (
          | "array<boolean>"
          | "array<tinyint>"
          | "array<smallint>"
          | "array<int>"
          | "array<bigint>"
          | "array<float>"
          | "array<double>"
          | "array<decimal>"
          | "array<string>"
          | "array<date>"
          | "array<timestamp>"
          | "array<void>"
        ),
        Gives<"int", "any">,
      ]
  >;
  array_size: Rules["size"];
  product: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint", Gives<"bigint", "always">]
    | ["float" | "double" | "decimal" | "string" | "void", Gives<"double", "always">]
  >;
  pandas_product: By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "bigint",
        By<1, ["absent" | "string", Gives<"bigint", "never">] | ["boolean", Gives<"bigint", "always">]>,
      ]
    | [
        "float" | "double" | "decimal" | "string" | "void",
        By<1, ["absent" | "string", Gives<"double", "never">] | ["boolean", Gives<"double", "always">]>,
      ]
  >;
  count: Gives<"bigint", "never">;
  sum: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint", Gives<"bigint", "always">]
    | ["float" | "double" | "string" | "timestamp" | "void", Gives<"double", "always">]
    | ["decimal", Gives<"decimal", "always">]
  >;
  try_sum: Rules["sum"];
  avg: By<
    0,
    | [
        "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "string" | "timestamp" | "void",
        Gives<"double", "always">,
      ]
    | ["decimal", Gives<"decimal", "always">]
  >;
  try_avg: Rules["avg"];
  min: Rules["nullif"];
  max: Rules["nullif"];
  var_pop: Gives<"double", "always">;
  var_samp: Gives<"double", "always">;
  stddev_pop: Gives<"double", "always">;
  stddev_samp: Gives<"double", "always">;
  skewness: Gives<"double", "always">;
  kurtosis: Gives<"double", "always">;
  covar_pop: Gives<"double", "always">;
  covar_samp: Gives<"double", "always">;
  corr: Gives<"double", "always">;
  regr_count: Gives<"bigint", "never">;
  regr_avgx: By<
    1,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "string" | "void", Gives<"double", "always">]
    | ["decimal", Gives<"decimal", "always">]
  >;
  regr_avgy: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "string" | "void", Gives<"double", "always">]
    | ["decimal", Gives<"decimal", "always">]
  >;
  regr_sxx: Gives<"double", "always">;
  regr_syy: Gives<"double", "always">;
  regr_sxy: Gives<"double", "always">;
  regr_slope: Gives<"double", "always">;
  regr_intercept: Gives<"double", "always">;
  regr_r2: Gives<"double", "always">;
  bool_and: Gives<"boolean", "always">;
  bool_or: Gives<"boolean", "always">;
  count_if: Gives<"bigint", "never">;
  bit_and: By<
    0,
    | ["tinyint", Gives<"tinyint", "always">]
    | ["smallint", Gives<"smallint", "always">]
    | ["int" | "void", Gives<"int", "always">]
    | ["bigint", Gives<"bigint", "always">]
  >;
  bit_or: Rules["bit_and"];
  bit_xor: Rules["bit_and"];
  first: Rules["nullif"];
  last: Rules["nullif"];
  any_value: Rules["nullif"];
  min_by: By<
    0,
    | [
        "boolean",
        By<
          2,
          | ["absent", Gives<"boolean", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<boolean>", "always">,
            ]
        >,
      ]
    | [
        "tinyint",
        By<
          2,
          | ["absent", Gives<"tinyint", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<tinyint>", "always">,
            ]
        >,
      ]
    | [
        "smallint",
        By<
          2,
          | ["absent", Gives<"smallint", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<smallint>", "always">,
            ]
        >,
      ]
    | [
        "int",
        By<
          2,
          | ["absent", Gives<"int", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<int>", "always">,
            ]
        >,
      ]
    | [
        "bigint",
        By<
          2,
          | ["absent", Gives<"bigint", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<bigint>", "always">,
            ]
        >,
      ]
    | [
        "float",
        By<
          2,
          | ["absent", Gives<"float", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<float>", "always">,
            ]
        >,
      ]
    | [
        "double",
        By<
          2,
          | ["absent", Gives<"double", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<double>", "always">,
            ]
        >,
      ]
    | [
        "decimal",
        By<
          2,
          | ["absent", Gives<"decimal", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<decimal>", "always">,
            ]
        >,
      ]
    | [
        "string",
        By<
          2,
          | ["absent", Gives<"string", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<string>", "always">,
            ]
        >,
      ]
    | [
        "date",
        By<
          2,
          | ["absent", Gives<"date", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<date>", "always">,
            ]
        >,
      ]
    | [
        "timestamp",
        By<
          2,
          | ["absent", Gives<"timestamp", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<timestamp>", "always">,
            ]
        >,
      ]
    | [
        "void",
        By<
          2,
          | ["absent", Gives<"void", "always">]
          | [
              (
                | "boolean"
                | "tinyint"
                | "smallint"
                | "int"
                | "bigint"
                | "float"
                | "double"
                | "decimal"
                | "string"
                | "date"
                | "timestamp"
                | "void"
              ),
              Gives<"array<void>", "always">,
            ]
        >,
      ]
  >;
  max_by: Rules["min_by"];
  median: Gives<"double", "always">;
  percentile: By<
    1,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string", Gives<"double", "always">]
    | [
        (
          | "array<tinyint>"
          | "array<smallint>"
          | "array<int>"
          | "array<bigint>"
          | "array<float>"
          | "array<double>"
          | "array<decimal>"
        ),
        Gives<"array<double>", "always">,
      ]
  >;
  percentile_cont: Gives<string, "always">;
  "percentile_cont within group": Rules["percentile"];
  percentile_disc: Gives<string, "always">;
  "percentile_disc within group": Rules["percentile"];
  approx_percentile: By<
    0,
    | [
        "tinyint",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"tinyint", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<tinyint>", "always">,
            ]
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"smallint", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<smallint>", "always">,
            ]
        >,
      ]
    | [
        "int",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"int", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<int>", "always">,
            ]
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"bigint", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<bigint>", "always">,
            ]
        >,
      ]
    | [
        "float",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"float", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<float>", "always">,
            ]
        >,
      ]
    | [
        "double" | "string" | "void",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"double", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<double>", "always">,
            ]
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"decimal", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<decimal>", "always">,
            ]
        >,
      ]
    | [
        "date",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"date", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<date>", "always">,
            ]
        >,
      ]
    | [
        "timestamp",
        By<
          1,
          | [
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
              Gives<"timestamp", "always">,
            ]
          | [
              (
                | "array<tinyint>"
                | "array<smallint>"
                | "array<int>"
                | "array<bigint>"
                | "array<float>"
                | "array<double>"
                | "array<decimal>"
              ),
              Gives<"array<timestamp>", "always">,
            ]
        >,
      ]
  >;
  mode: Rules["nullif"];
  "mode within group": Rules["nullif"];
  collect_list: By<
    0,
    | ["boolean", Gives<"array<boolean>", "never">]
    | ["tinyint", Gives<"array<tinyint>", "never">]
    | ["smallint", Gives<"array<smallint>", "never">]
    | ["int", Gives<"array<int>", "never">]
    | ["bigint", Gives<"array<bigint>", "never">]
    | ["float", Gives<"array<float>", "never">]
    | ["double", Gives<"array<double>", "never">]
    | ["decimal", Gives<"array<decimal>", "never">]
    | ["string", Gives<"array<string>", "never">]
    | ["date", Gives<"array<date>", "never">]
    | ["timestamp", Gives<"array<timestamp>", "never">]
    | ["void", Gives<"array<void>", "never">]
  >;
  collect_set: Rules["collect_list"];
  listagg: Gives<"string", "always">;
  "listagg within group": Gives<"string", "always">;
  case: By<
    0,
    | ["boolean", By<1, ["boolean" | "string", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">], true>]
    | [
        "tinyint",
        By<
          1,
          | ["tinyint", Gives<"tinyint", "any">]
          | ["smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "any">]
          | ["string", Gives<"string" | "bigint", "any">]
          | ["void", Gives<"tinyint", "always">],
          true
        >,
      ]
    | [
        "smallint",
        By<
          1,
          | ["tinyint" | "smallint", Gives<"smallint", "any">]
          | ["int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "any">]
          | ["string", Gives<"string" | "bigint", "any">]
          | ["void", Gives<"smallint", "always">],
          true
        >,
      ]
    | [
        "int",
        By<
          1,
          | ["tinyint" | "smallint" | "int", Gives<"int", "any">]
          | ["bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "any">]
          | ["string", Gives<"string" | "bigint", "any">]
          | ["void", Gives<"int", "always">],
          true
        >,
      ]
    | [
        "bigint",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"bigint", "any">]
          | ["float", Gives<"float" | "double", "any">]
          | ["double", Gives<"double", "any">]
          | ["decimal", Gives<"decimal", "any">]
          | ["string", Gives<"string" | "bigint", "any">]
          | ["void", Gives<"bigint", "always">],
          true
        >,
      ]
    | [
        "float",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"float" | "double", "any">]
          | ["float", Gives<"float", "any">]
          | ["double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"string" | "double", "any">]
          | ["void", Gives<"float", "always">],
          true
        >,
      ]
    | [
        "double",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
          | ["string", Gives<"string" | "double", "any">]
          | ["void", Gives<"double", "always">],
          true
        >,
      ]
    | [
        "decimal",
        By<
          1,
          | ["tinyint" | "smallint" | "int" | "bigint" | "decimal", Gives<"decimal", "any">]
          | ["float" | "double", Gives<"double", "any">]
          | ["string", Gives<"string" | "double", "any">]
          | ["void", Gives<"decimal", "always">],
          true
        >,
      ]
    | [
        "string",
        By<
          1,
          | ["boolean", Gives<"boolean", "any">]
          | ["tinyint" | "smallint" | "int" | "bigint", Gives<"string" | "bigint", "any">]
          | ["float" | "double" | "decimal", Gives<"string" | "double", "any">]
          | ["string", Gives<"string", "any">]
          | ["date", Gives<"string" | "date", "any">]
          | ["timestamp", Gives<"string" | "timestamp", "any">]
          | ["void", Gives<"string", "always">],
          true
        >,
      ]
    | [
        "date",
        By<
          1,
          | ["string", Gives<"string" | "date", "any">]
          | ["date", Gives<"date", "any">]
          | ["timestamp", Gives<"timestamp", "any">]
          | ["void", Gives<"date", "always">],
          true
        >,
      ]
    | [
        "timestamp",
        By<
          1,
          | ["string", Gives<"string" | "timestamp", "any">]
          | ["date" | "timestamp", Gives<"timestamp", "any">]
          | ["void", Gives<"timestamp", "always">],
          true
        >,
      ]
    | [
        "void",
        By<
          1,
          | ["boolean", Gives<"boolean", "always">]
          | ["tinyint", Gives<"tinyint", "always">]
          | ["smallint", Gives<"smallint", "always">]
          | ["int", Gives<"int", "always">]
          | ["bigint", Gives<"bigint", "always">]
          | ["float", Gives<"float", "always">]
          | ["double", Gives<"double", "always">]
          | ["decimal", Gives<"decimal", "always">]
          | ["string", Gives<"string", "always">]
          | ["date", Gives<"date", "always">]
          | ["timestamp", Gives<"timestamp", "always">]
          | ["void", Gives<"void", "always">],
          true
        >,
      ]
  >;
  "cast to boolean": Rules["boolean"];
  "cast to tinyint": Rules["tinyint"];
  "cast to smallint": Rules["smallint"];
  "cast to int": Rules["int"];
  "cast to bigint": Rules["bigint"];
  "cast to float": Rules["float"];
  "cast to double": Rules["double"];
  "cast to decimal": Gives<"decimal", "always">;
  "cast to string": Rules["lower"];
  "cast to date": Rules["last_day"];
  "cast to timestamp": Rules["timestamp"];
  "cast to void": Gives<"void", "always">;
}
