import type { Reference } from '../fields.ts';
import type { Line } from './entry.ts';

/** The rows that must be loaded to post, release or show these lines. */
export function referencesOfLines(lines: readonly Partial<Line>[]): Reference[] {
  return lines.flatMap(({ member, fund, account, object, gl }) =>
    Object.entries({ members: member, funds: fund, accounts: account, objects: object, 'gl-accounts': gl }).flatMap(
      ([table, code]) => (code ? [{ table, code }] : []),
    ),
  );
}
