import { departmentDealingWith, findProposal } from '../../../../db/capabilities/payables/payments/bank-changes.ts';
import type { BankAccount } from '../../../../domain/capabilities/payables/payee.ts';
import { vendorChange } from '../../../../domain/capabilities/payables/vendor-change.ts';
import { departments } from '../../../../domain/engine/tables/organization.ts';
import { inTransaction, lookupsOf } from '../../../engine/context.ts';
import { writeDraft } from '../../../engine/documents/create-draft.ts';
import type { ImportRun } from '../../../engine/imports/import-kind.ts';
import { applyAction } from '../../../engine/routing/act.ts';

interface Proposal {
  readonly row: number;
  readonly vendor: string;
  readonly bank: BankAccount;
  readonly description: string;
  /** As the file or the options name it. */
  readonly department: string | null;
}

type Run = Pick<ImportRun, 'tx' | 'actor' | 'options' | 'importId' | 'isPreview' | 'codes'>;

export const changeNoun = ({ options }: Run): string => `${options.submit ? 'submitted' : 'draft'} vendor change`;

/** A file never changes where money goes. It can only write the document that a second person must approve. */
export async function proposeBankChange(run: Run, proposal: Proposal): Promise<{ isNew: boolean; outcome: string }> {
  const { actor, options, importId, isPreview, codes } = run;
  const { row, vendor, bank, description, department: named } = proposal;
  const waiting = await findProposal(run.tx.db, vendor, bank);
  if (waiting) return { isNew: false, outcome: `The change is already proposed, in ${waiting}.` };
  const department = named
    ? (await codes.resolve(departments, named, { field: 'department' })).code
    : await departmentDealingWith(run.tx.db, vendor, (await lookupsOf(run.tx)).today);
  const { number } = await inTransaction(run.tx, async (tx) => {
    const input = { type: vendorChange.name, description, department, vendor, ...bank };
    const draft = await writeDraft(tx, actor, input, {
      importId,
      number: isPreview ? `row ${row} of this file` : undefined,
    });
    return options.submit ? applyAction(tx, actor, draft, { action: 'submit', comment: null }) : draft;
  });
  const needs = options.submit ? 'a second person approves' : 'you submit, and a second person approves,';
  return { isNew: true, outcome: `Nothing changes until ${needs} ${isPreview ? 'the vendor change' : number}.` };
}
