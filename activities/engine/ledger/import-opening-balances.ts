import { OPENING_KEY_PREFIX } from '../../../db/engine/ledger/opened.ts';
import { amount, optional, reference } from '../../../domain/engine/fields.ts';
import { periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { entryOf, imbalancesOf, type Line } from '../../../domain/engine/ledger/entry.ts';
import { referencesOfLines } from '../../../domain/engine/ledger/references.ts';
import { funds, glAccounts, subledgerOf } from '../../../domain/engine/ledger/tables.ts';
import { formatAmount } from '../../../domain/engine/money.ts';
import { invalid, problem, refuseErrors } from '../../../domain/engine/problem.ts';
import { members } from '../../../domain/engine/tables/organization.ts';
import { BOOKS_REQUEST } from '../../../domain/engine/tables/outline.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { counted } from '../../../domain/engine/words.ts';
import { lookupsOf, newId } from '../context.ts';
import { allRows, defineImport } from '../imports/import-kind.ts';
import { openingWarnings } from './opening-warnings.ts';
import { post } from './post.ts';

export const openingBalancesImport = defineImport({
  name: 'opening-balances',
  title: 'Opening balances',
  description: 'Brings in cash and other balances from the books that Countersign replaces. Each fund must balance.',
  permission: 'ledger.load',
  governedBy: BOOKS_REQUEST,
  fields: {
    member: optional(reference('Member', 'members', { hint: 'If blank, the default member.', aliases: ['campus'] })),
    fund: reference('Fund', 'funds', { aliases: ['fund code'] }),
    gl: reference('GL account', 'gl-accounts', { aliases: ['account', 'gl code'] }),
    amount: amount('Amount', { hint: 'Negative for a credit.', aliases: ['balance'] }),
  },
  offers: [],
  maxRows: 50_000,

  async load(run) {
    const { tx, codes, tally, importId } = run;
    const start = await lookupsOf(tx);
    const { defaultMember } = start.institution;
    const lines: Line[] = [];
    for (const { row, values } of (await allRows(run)).filter(({ sound }) => sound)) {
      await tally.attempt(row, async () => {
        const member = await codes.resolve(members, values.member ?? defaultMember ?? '', { field: 'member' });
        const fund = await codes.resolve(funds, values.fund, { field: 'fund' });
        const gl = await codes.resolve(glAccounts, values.gl, { field: 'gl' });
        if (gl.type !== 'asset' && gl.type !== 'liability' && gl.type !== 'fund-balance') {
          throw invalid(
            'gl_type',
            'gl',
            `${labelOf(gl)} is not on the balance sheet.`,
            'Include it in the fund balance.',
          );
        }
        const subledger = subledgerOf(start, gl);
        if (subledger) {
          const { name, opening } = subledger;
          const remedy = `${opening.remedy}, which posts it, and leave it out of the fund balance here.`;
          throw invalid(opening.code, 'gl', `${labelOf(gl)} is kept by ${name}.`, remedy);
        }
        lines.push({
          member: member.code,
          fund: fund.code,
          account: null,
          object: null,
          gl: gl.code,
          amount: values.amount,
          memo: null,
        });
      });
    }
    if (tally.hasRowErrors) {
      tally.loaded(lines.length, 0);
      return;
    }
    const lookups = await lookupsOf(tx, referencesOfLines(lines));
    refuseErrors([
      ...periodProblems(lookups, lookups.today, null),
      ...imbalancesOf(lines).map(({ member, fund, amount: net }) =>
        problem(
          'unbalanced',
          null,
          `Fund ${fund} of member ${member} is out of balance by ${formatAmount(net)}.`,
          'Its rows must add up to zero.',
        ),
      ),
    ]);
    const entry = entryOf(lookups, { kind: 'actual', date: lookups.today, description: 'Opening balances', lines });
    await post(tx, lookups, [entry], { key: OPENING_KEY_PREFIX + newId(), importId });
    tally.report(null, await openingWarnings(tx.db));
    tally.loaded(lines.length, lines.length);
    tally.effects.push(counted(lines.length, 'opening balance'));
  },
});
