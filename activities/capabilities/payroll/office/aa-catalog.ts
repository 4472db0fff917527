import { accountCodesOf, readAaUses } from '../../../../db/capabilities/payroll/office/aa-use.ts';
import { aaBenefits, aaCodes } from '../../../../domain/capabilities/payroll/aa-tables.ts';
import { COPY_FIELDS, copiesOf } from '../../../../domain/capabilities/payroll/office/aa-copy.ts';
import { type AaProposal, isChange } from '../../../../domain/capabilities/payroll/office/aa-proposal.ts';
import {
  proposeForRange,
  RANGE_FIELDS,
  rangeProblems,
} from '../../../../domain/capabilities/payroll/office/aa-range.ts';
import { SUGGESTION_FIELDS, suggestAa } from '../../../../domain/capabilities/payroll/office/aa-suggestion.ts';
import { textColumns } from '../../../../domain/capabilities/payroll/office/preview.ts';
import { PayrollRules } from '../../../../domain/capabilities/payroll/rules.ts';
import { accounts } from '../../../../domain/engine/ledger/tables.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { members } from '../../../../domain/engine/tables/organization.ts';
import { type Context, lookupsOf } from '../../../engine/context.ts';
import type { AaPlan, AaUpdate } from './aa-update.ts';

async function chartOf(context: Context, member: string) {
  const codes = await accountCodesOf(context.db, member);
  const lookups = await lookupsOf(
    context,
    codes.map((code) => ({ table: accounts.name, code })),
  );
  return {
    rules: new PayrollRules(lookups, lookups.fiscalYear),
    chart: codes.map((code) => lookups.get(accounts, code)),
  };
}

const OF_ACCOUNTS = {
  tables: [accounts],
  columns: textColumns({
    name: 'Account',
    account: 'Code',
    parent: 'Support account of',
    current: 'Current',
    suggested: 'Suggested',
    changes: 'Changes',
    comment: 'Comment',
  }),
};

/** What changes is listed first. */
function planOfProposals(lookups: Lookups, member: string, proposals: readonly AaProposal[]): AaPlan {
  const changing = proposals.filter(isChange);
  return {
    subtitle: `${lookups.get(members, member).name} · Fiscal year ${lookups.fiscalYear}`,
    rows: [...changing, ...proposals.filter((proposal) => !isChange(proposal))].map((proposal) => {
      const { account, suggested, comment } = proposal;
      const { name, code, parent, aa } = account;
      const changes = isChange(proposal) ? 'Yes' : 'No';
      return { cells: { name, account: code, parent, current: aa, suggested, changes, comment } };
    }),
    edits: {
      [accounts.name]: changing.map(({ account: { code, revision }, after }) => ({
        existing: { code, revision },
        input: { aa: after },
      })),
    },
  };
}

const aaSuggestion: AaUpdate<typeof SUGGESTION_FIELDS> = {
  name: 'suggest',
  title: 'Suggest AA codes',
  description: 'Gives each account the AA code that its pay used most last fiscal year or, failing that, this one.',
  fields: SUGGESTION_FIELDS,
  ...OF_ACCOUNTS,
  async plan(context, { member, ...options }, lookups) {
    const { rules, chart } = await chartOf(context, member);
    const uses = await readAaUses(context.db, member, lookups.fiscalYear);
    return planOfProposals(lookups, member, suggestAa(rules, chart, uses, options));
  },
};

const aaRange: AaUpdate<typeof RANGE_FIELDS> = {
  name: 'range',
  title: 'Set AA codes over a range',
  description: 'Gives one AA code to all of a member’s accounts from one code to another.',
  fields: RANGE_FIELDS,
  ...OF_ACCOUNTS,
  async plan(context, range, lookups) {
    refuseErrors(rangeProblems(lookups, range));
    const { rules, chart } = await chartOf(context, range.member);
    return planOfProposals(lookups, range.member, proposeForRange(rules, chart, range));
  },
};

const aaCopy: AaUpdate<typeof COPY_FIELDS> = {
  name: 'copy',
  title: 'Copy AA codes to the next year',
  description: 'Copies a year’s AA codes, with their charge codes. What the next year already has is left alone.',
  fields: COPY_FIELDS,
  tables: [aaCodes, aaBenefits],
  columns: [
    ...textColumns({ name: 'Funding title', aa: 'AA', member: 'Member', from: 'From account', to: 'To account' }),
    { name: 'chargeCodes', label: 'Charge codes', type: 'integer' },
    ...textColumns({ changes: 'Copied', comment: 'Comment' }),
  ],
  async plan(_context, values, lookups) {
    const copies = copiesOf(lookups, values);
    const wanted = copies.filter(({ rival }) => !rival);
    const nextYear = values.fiscalYear + 1;
    return {
      subtitle: `From fiscal year ${values.fiscalYear} to ${nextYear}`,
      rows: copies.map(
        ({ source: { name, aa, member, fromAccount, toAccount, appropriation }, rival, chargeCodes }) => ({
          cells: {
            name,
            aa,
            member,
            from: fromAccount,
            to: toAccount,
            chargeCodes: String(chargeCodes.length),
            changes: rival ? 'No' : 'Yes',
            comment: rival
              ? `${nextYear} already has it for ${rival.fromAccount} to ${rival.toAccount}.`
              : appropriation && `Check that appropriation ${appropriation} still applies.`,
          },
        }),
      ),
      edits: {
        [aaCodes.name]: wanted.map(({ aaCode }) => ({ input: aaCode })),
        [aaBenefits.name]: wanted.flatMap(({ chargeCodes }) => chargeCodes.map((input) => ({ input }))),
      },
    };
  },
};

export const AA_UPDATES: readonly AaUpdate[] = [aaSuggestion, aaRange, aaCopy];
