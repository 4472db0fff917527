import { activeUser } from '../../activities/engine/access/tokens.ts';
import { type Context, newId } from '../../activities/engine/context.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { addMissingPeriods } from '../../activities/engine/ledger/open-year.ts';
import { readAccount } from '../../activities/engine/ledger/read-ledger.ts';
import { act } from '../../activities/engine/routing/act.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import { findDossier } from '../../db/engine/documents/dossier.ts';
import { fiscalPeriodOf } from '../../domain/engine/calendar.ts';
import { Refusal } from '../../domain/engine/problem.ts';
import type { Action } from '../../domain/engine/routing/command.ts';
import { waitingOnOf } from '../../domain/engine/routing/requests.ts';
import { openStore } from './site.ts';

/** Calls the activities one at a time, for tests of the books that need a clock of their own or many documents. */
export function activitiesOn(context: Context) {
  async function read(id: string) {
    const dossier = await findDossier(context.db, id);
    if (!dossier) throw new Error(`There is no document ${id}.`);
    return { ...dossier, waitingOn: waitingOnOf(dossier.asks) };
  }

  /** As whoever's turn it is. */
  async function take(action: Action, documentId: string) {
    const { version, preparer, waitingOn } = await read(documentId);
    const user = action === 'approve' || action === 'reject' ? String(waitingOn[0]) : preparer;
    const { refusal } = await act(context, {
      documentId,
      user,
      action,
      version,
      comment: 'So.',
      idempotencyKey: newId(),
    });
    if (refusal) throw new Refusal(refusal.kind, refusal.problems);
    return read(documentId);
  }

  const submit = async (body: Record<string, unknown>) =>
    take('submit', await createDraft(context, await activeUser(context, 'clerk'), body));

  async function approveAndPost({ id }: { id: string }) {
    while ((await read(id)).waitingOn.length > 0) await take('approve', id);
    await postDocument(context, id);
    return read(id);
  }

  return {
    read,
    take,
    submit,
    approveAndPost,
    spend: async (body: Record<string, unknown>) => approveAndPost(await submit(body)),
    funds: async (account: string, year: number | null = null) =>
      (await readAccount(context, await activeUser(context, 'auditor'), account, year)).funds,
  };
}

const fiscalYearOf = (date: string) => fiscalPeriodOf(date, 7).fiscalYear;

/** A store whose clock the test sets, and the activities to call on it. */
export async function openOffice(
  start: string,
  backdated = fiscalYearOf(start) !== fiscalYearOf(new Date().toISOString()),
) {
  let today = start;
  // The shared fixture has its budgets in whichever year the tests are run.
  const store = await openStore({
    backdated,
    now: () => new Date(`${today}T18:00:00Z`),
  });
  async function goTo(date: string) {
    today = date;
    await addMissingPeriods(store.context);
  }
  await goTo(start);
  return {
    ...store,
    ...activitiesOn(store.context),
    goTo,
    today: () => today,
    admin: await activeUser(store.context, 'admin'),
  };
}

export type Activities = ReturnType<typeof activitiesOn>;

/** The code of each problem for which the work was refused, or none if it was not. */
export async function refusalCodes(work: Promise<unknown>): Promise<string[]> {
  try {
    await work;
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.problems.map((found) => found.code);
  }
}
