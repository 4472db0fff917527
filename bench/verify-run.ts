import assert from 'node:assert';
import { verifyBooks } from '../activities/engine/verify.ts';
import { measureHere } from './scaling.ts';

await measureHere(async (context) => {
  const { checks } = await verifyBooks(context);
  return async () => {
    assert.deepEqual(
      checks.filter(({ ok }) => !ok),
      [],
    );
  };
});
