import assert from 'node:assert';
import { carryOutRun, openRun, readRun } from '../activities/capabilities/assets/depreciate.ts';
import { measureHere } from './scaling.ts';

// Its argument is the month, and how many assets that should charge.
await measureHere(async (context, actor, argument) => {
  const { month, assets } = JSON.parse(argument);
  const id = await openRun(context, actor, { month });
  await carryOutRun(context, id);
  return async () => {
    const { done, problem } = await readRun(context, actor, id);
    assert.deepEqual({ done, problem }, { done: assets, problem: null });
  };
});
