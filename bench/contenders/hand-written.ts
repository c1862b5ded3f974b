import type { Answer, Contender } from "../suite.ts";

export interface Loop {
  reset(): void;
  step(from: number, to: number): void;
  finish(): Answer;
}

const RANGE = 4096;

export const handWritten: Contender = ({ rows, columns }, { loops }) => ({
  async prepare({ loop }) {
    if (!loops || !loop) return undefined;
    const { reset, step, finish }: Loop = (await import(loops.href))[loop](columns);
    const run = (): Answer => {
      reset();
      for (let from = 0; from < rows; from += RANGE) step(from, Math.min(from + RANGE, rows));
      return finish();
    };
    return { run, answer: (answer: Answer) => answer };
  },
});
