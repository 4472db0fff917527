import { isError, type Problem } from '../../../../domain/engine/problem.ts';
import { errorsOf } from '../kit/forms.ts';

/** A batch can fail on thousands of accounts at once. */
const MOST_PROBLEMS = 30;

/** The errors in words, each with the code of its rule. */
export function problemListOf(problems: readonly Problem[]) {
  const errors = problems.filter(isError);
  const items = errorsOf(errors.slice(0, MOST_PROBLEMS)).map(({ text }, index) => ({
    text,
    code: errors[index]?.code,
  }));
  return { items, count: errors.length };
}

export const NO_PROBLEMS = problemListOf([]);
