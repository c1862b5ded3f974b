/** Traversals of the tree of pipelines. None recurses, so a query may be nested to any depth. */

import { bottomUp } from "../frontend/syntax/graph.ts";
import type { Pipeline, Source } from "./plan.ts";

export const sourceFrom = (pipeline: Pipeline): Source => ({ kind: "pipeline", pipeline });

/** The pipelines that must run before this one. */
const childrenOf = ({ source }: Pipeline): Pipeline[] => (source.kind === "pipeline" ? [source.pipeline] : []);

/** Every pipeline of the tree, each after those that it depends on. */
export function pipelinesOf(root: Pipeline): Pipeline[] {
  const ordered: Pipeline[] = [];
  bottomUp(childrenOf, (pipeline) => ordered.push(pipeline))(root);
  return ordered;
}

/** Replaces each pipeline by what the rule gives for it, children first. */
export function rewrite(root: Pipeline, rule: (pipeline: Pipeline) => Pipeline): Pipeline {
  const rewritten: (pipeline: Pipeline) => Pipeline = bottomUp(childrenOf, (pipeline) => {
    const { source } = pipeline;
    return rule(
      source.kind === "pipeline" ? { ...pipeline, source: sourceFrom(rewritten(source.pipeline)) } : pipeline,
    );
  });
  return rewritten(root);
}
