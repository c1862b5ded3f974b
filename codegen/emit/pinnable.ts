import { type FunctionDeclaration, type FunctionExpression, type Node, parse, type ReturnStatement } from "acorn";

/** Rewrites the source of a generated loop into the form that `src/exec/precompiled/pinning.ts` takes. */
export function pinnable(source: string): string {
  const text = (nodes: readonly Node[]): string => nodes.map(({ start, end }) => source.slice(start, end)).join("\n");
  const create = parse(source, { ecmaVersion: "latest" }).body[0] as FunctionDeclaration;
  const [hoisted, bind] = split(create);
  const [captured, loop] = split(bind);
  const names = captured.flatMap((statement) =>
    statement.type === "VariableDeclaration" ? statement.declarations.map(({ id }) => text([id])) : [],
  );
  return `function (${text(create.params) || "_"}, pinned) {
    ${text(hoisted)}
    return [
      (input) => {
        ${text(captured)}
        return { ${names} };
      },
      (frame, from, to) => {
        const { ${names} } = pinned;
        ${text(loop.body.body)}
      },
    ];
  }`;
}

/** The statements of a function that ends by returning another, and that other. */
function split({ body: { body } }: FunctionDeclaration | FunctionExpression) {
  return [body.slice(0, -1), (body.at(-1) as ReturnStatement).argument as FunctionExpression] as const;
}
