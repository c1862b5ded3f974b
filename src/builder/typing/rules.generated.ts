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
  "-": Rules["+"];
  "*": Rules["+"];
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
              "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "void",
              Gives<"boolean", "always">,
            ]
          | ["string", Gives<"boolean", "any">]
        >,
      ]
    | ["date", By<1, ["date", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">]>]
    | ["timestamp", By<1, ["timestamp", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">]>]
    | ["void", Gives<"boolean", "always">]
  >;
  "<>": Rules["="];
  "<=>": Gives<"boolean", "never">;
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
              "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "void",
              Gives<"boolean", "always">,
            ]
          | ["string", Gives<"boolean", "any">]
        >,
      ]
    | ["date", By<1, ["date", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">]>]
    | ["timestamp", By<1, ["timestamp", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">]>]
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
              "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "void",
              Gives<"boolean", "always">,
            ]
          | [
              "string",
              By<
                2,
                | [
                    "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "void",
                    Gives<"boolean", "always">,
                  ]
                | ["string", Gives<"boolean", "any">]
              >,
            ]
        >,
      ]
    | [
        "date",
        By<
          1,
          | ["date", By<2, ["date", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">]>]
          | ["void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "timestamp",
        By<
          1,
          | ["timestamp", By<2, ["timestamp", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">]>]
          | ["void", Gives<"boolean", "always">]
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
              "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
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
                      | "boolean"
                      | "tinyint"
                      | "smallint"
                      | "int"
                      | "bigint"
                      | "float"
                      | "double"
                      | "decimal"
                      | "string"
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
        "date",
        By<
          1,
          | ["date", By<2, ["absent" | "date", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">], true>]
          | ["void", Gives<"boolean", "always">]
        >,
      ]
    | [
        "timestamp",
        By<
          1,
          | [
              "timestamp",
              By<2, ["absent" | "timestamp", Gives<"boolean", "any">] | ["void", Gives<"boolean", "always">], true>,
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
          | ["void", Gives<"string", "always">]
        >,
      ]
    | ["date", By<2, ["date", Gives<"date", "any">] | ["void", Gives<"date", "always">]>]
    | ["timestamp", By<2, ["timestamp", Gives<"timestamp", "any">] | ["void", Gives<"timestamp", "always">]>]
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
          | ["string" | "void", Gives<"string", "all">],
          true
        >,
      ]
    | ["date", By<1, ["absent", Gives<"date", "any">] | ["date" | "void", Gives<"date", "all">], true>]
    | [
        "timestamp",
        By<1, ["absent", Gives<"timestamp", "any">] | ["timestamp" | "void", Gives<"timestamp", "all">], true>,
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
  sqrt: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
    | ["string" | "void", Gives<"double", "always">]
  >;
  exp: Rules["sqrt"];
  ln: Gives<"double", "always">;
  log: Gives<"double", "always">;
  pow: By<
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
  factorial: Gives<"bigint", "always">;
  boolean: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"boolean", "any">]
    | ["string" | "void", Gives<"boolean", "always">]
  >;
  tinyint: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"tinyint", "any">]
    | ["string" | "void", Gives<"tinyint", "always">]
  >;
  smallint: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"smallint", "any">]
    | ["string" | "void", Gives<"smallint", "always">]
  >;
  int: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"int", "any">]
    | ["string" | "void", Gives<"int", "always">]
  >;
  bigint: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"bigint", "any">]
    | ["string" | "void", Gives<"bigint", "always">]
  >;
  float: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"float", "any">]
    | ["string" | "void", Gives<"float", "always">]
  >;
  double: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal", Gives<"double", "any">]
    | ["string" | "void", Gives<"double", "always">]
  >;
  decimal: By<
    0,
    | ["boolean" | "tinyint" | "smallint" | "int", Gives<"decimal", "any">]
    | ["bigint" | "float" | "double" | "decimal" | "string" | "void", Gives<"decimal", "always">]
  >;
  string: By<
    0,
    | [
        "boolean" | "tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "decimal" | "string",
        Gives<"string", "any">,
      ]
    | ["void", Gives<"string", "always">]
  >;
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
    | ["float" | "double" | "string" | "void", Gives<"double", "always">]
    | ["decimal", Gives<"decimal", "always">]
  >;
  avg: By<
    0,
    | ["tinyint" | "smallint" | "int" | "bigint" | "float" | "double" | "string" | "void", Gives<"double", "always">]
    | ["decimal", Gives<"decimal", "always">]
  >;
  min: By<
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
  max: Rules["min"];
  var_pop: Gives<"double", "always">;
  var_samp: Gives<"double", "always">;
  stddev_pop: Gives<"double", "always">;
  stddev_samp: Gives<"double", "always">;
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
          | ["void", Gives<"string", "always">],
          true
        >,
      ]
    | ["date", By<1, ["date", Gives<"date", "any">] | ["void", Gives<"date", "always">], true>]
    | ["timestamp", By<1, ["timestamp", Gives<"timestamp", "any">] | ["void", Gives<"timestamp", "always">], true>]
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
  "cast to string": Rules["string"];
  "cast to date": By<0, ["date", Gives<"date", "any">] | ["void", Gives<"date", "always">]>;
  "cast to timestamp": By<0, ["timestamp", Gives<"timestamp", "any">] | ["void", Gives<"timestamp", "always">]>;
  "cast to void": Gives<"void", "always">;
}
