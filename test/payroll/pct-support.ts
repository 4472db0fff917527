import { settleMonth } from '../../activities/capabilities/payroll/office/settle.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { newId } from '../../activities/engine/context.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { act } from '../../activities/engine/routing/act.ts';
import { readPostedPay } from '../../db/capabilities/payroll/lines.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { Refusal } from '../../domain/engine/problem.ts';
import { activitiesOn } from '../support/activities.ts';
import type { Json } from '../support/api-client.ts';
import { addTables, loadCsv } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import type { Store } from '../support/site.ts';

const WORKED_EXAMPLE = {
  gross: '5000.00',
  covered: '5000.00',
  longevity: '80.00',
  trs: '340.00',
  fica: '388.62',
};

const account = (code: string, more: object = {}) => ({
  code,
  name: `Pay on ${code}`,
  department: 'PHYS',
  fund: 'GENERAL',
  aa: 'LOCAL',
  ...more,
});

/** The payroll fixture, with a sponsored account, and one that has only 1,000.00. */
export async function addTransferFixture({ context }: Store): Promise<void> {
  await addPayroll(context);
  await addTables(context, {
    grants: [{ code: 'G1', name: 'Optics' }],
    accounts: [account('PAY-GRANT', { fund: 'GIFTS', grant: 'G1' }), account('PAY-TIGHT')],
  });
  await loadCsv(context, 'budget', 'account,object,amount\nPAY-TIGHT,6010,1000.00');
}

export interface Payroll {
  readonly employee: string;
  readonly payPeriod: string;
}

export const move = (account: string, percent: string, from = 'PAY-CHEM') => ({ from, account, percent });

export const transfer = (payroll: Payroll, lines: object[] = [move('PAY-PHYS', '25')], header: object = {}) => ({
  type: 'pct',
  ...payroll,
  description: 'Effort elsewhere',
  justification: 'EFFORT',
  lines,
  ...header,
});

let hired = 0;

/** Transfers through the activities, with no workflow. The store may be opened later. */
export function transfersOn(store: Store) {
  const activities = () => activitiesOn(store.context);
  const today = () => store.context.now().toISOString().slice(0, 10);

  /** Posts a payroll, by default the worked examples', for an employee whom no other test has. */
  async function pay(rows: object[] = [{}], { daysAgo = 10, employee = `N${++hired}` } = {}): Promise<Payroll> {
    const payroll = { employee, payPeriod: addDays(today(), -daysAgo) };
    if (employee === `N${hired}`)
      await addTables(store.context, { employees: [{ code: employee, name: `Quill ${hired}` }] });
    const usual = { ...payroll, payCycle: 'M', earningCode: 'REG', account: 'PAY-CHEM', ...WORKED_EXAMPLE };
    const whole = rows.map((row) => ({ ...usual, ...row }));
    const names = Object.keys(Object.assign({}, ...whole));
    const csv = [names, ...whole.map((row) => names.map((name) => row[name] ?? ''))].join('\n');
    const { ok, problems } = await importFile(store, 'payroll', csv, { user: 'payroll' });
    if (!ok) throw new Error(JSON.stringify(problems));
    return payroll;
  }

  const read = ({ id }: Json): Promise<Json> => activities().read(id);

  const draft = async (body: Json, user = 'clerk') =>
    read({ id: await createDraft(store.context, await activeUser(store.context, user), body) });

  /** Acts on the version that is given. */
  async function take(user: string, { id, version }: Json, action: Json, more: object = {}) {
    const command = { documentId: id, user, action, version, comment: 'So.', idempotencyKey: newId(), ...more };
    const { refusal } = await act(store.context, command);
    if (refusal) throw new Refusal(refusal.kind, refusal.problems);
    return read({ id });
  }

  const submit = async (body: Json, user = 'clerk') => take(user, await draft(body, user), 'submit');

  const finish = (document: Json): Promise<Json> => activities().approveAndPost(document);

  async function approveUntil(user: string, document: Json): Promise<Json> {
    if (document.waitingOn.includes(user)) return document;
    return approveUntil(user, await take(document.waitingOn[0], document, 'approve'));
  }

  const postedPay = ({ employee, payPeriod }: Payroll) => readPostedPay(store.context.db, employee, payPeriod);

  /** Each row's one column. */
  const column = async (rows: Promise<Json[]>): Promise<string[]> =>
    (await rows).map((row) => String(Object.values(row)[0]));

  return {
    pay,
    read,
    draft,
    take,
    submit,
    finish,
    approveUntil,
    postedPay,
    post: async (body: Json) => finish(await submit(body)),
    settle: async () => settleMonth(store.context, await activeUser(store.context, 'payroll'), { through: today() }),
    /** Each posted line's account and gross. */
    grossOf: async (payroll: Payroll) => (await postedPay(payroll)).map((line) => `${line.account} ${line.gross}`),
    /** What a document holds, by account. */
    heldBy: ({ id }: Json) =>
      column(store.sql`
        select account || ' ' || sum(amount) from lines join entries on entries.id = entry_id
        where entries.document_id = ${id} and entries.kind = 'hold' and account is not null
        group by account having sum(amount) <> 0 order by account collate "C"`),
    inProcessOf: ({ id }: Json) =>
      column(store.sql`
        select account || ' ' || gross from payroll_lines where document_id = ${id} and not completed order by sequence`),
    /** What it posted to other than accounts, by member, GL account and bank. */
    offsetsOf: ({ id }: Json) =>
      column(store.sql`
        select concat_ws(' ', member, gl, bank, sum(amount)) from lines join entries on entries.id = entry_id
        where entries.document_id = ${id} and entries.kind = 'actual' and account is null
        group by member, gl, bank having sum(amount) <> 0 order by member, gl, bank`),
  };
}
