import { RUN_FILES, type RunFileKind } from '../../../../activities/capabilities/payables/payments/files.ts';
import type { ShownRun } from '../../../../activities/capabilities/payables/payments/read-runs.ts';
import type { MethodTotal } from '../../../../db/capabilities/payables/payments/run-inquiry.ts';
import type { CashNeed } from '../../../../db/capabilities/payables/payments/runs.ts';
import type { ShownEvent } from '../../../../db/engine/history/events.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { type CalendarDate, formatDate } from '../../../../domain/engine/calendar.ts';
import { formatAmount, money, toAmount } from '../../../../domain/engine/money.ts';
import { listed } from '../../../../domain/engine/words.ts';
import type { Cell, Tone } from '../../../engine/pages/kit/cells.ts';
import { column } from '../../../engine/pages/kit/columns.ts';
import { runPath } from './places.ts';

const isShort = ({ needed, cash }: CashNeed): boolean =>
  money(needed).greaterThan(0) && money(needed).greaterThan(cash);

function verdictOn(need: CashNeed): Cell {
  if (!isShort(need)) return { value: 'Covered', tone: 'good' };
  return need.enforced ? { value: 'Short', tone: 'bad' } : { value: 'Short, but allowed', tone: 'caution' };
}

const cashColumn = column<CashNeed>;

export const CASH_COLUMNS = [
  cashColumn('text', 'fund', 'Fund', ({ fundName, member }) => ({ value: fundName, note: `Member ${member}` })),
  cashColumn('text', 'verdict', 'Cash check', verdictOn),
  cashColumn('amount', 'cash', 'Cash', ({ cash }) => cash),
  cashColumn('amount', 'amount', 'This run', ({ needed }) => needed),
  cashColumn('amount', 'after', 'Cash after', ({ cash, needed }) => toAmount(money(cash).minus(needed))),
];

export const numbersOf = ({ method, firstNumber: first, lastNumber: last }: MethodTotal): string | null =>
  method !== 'check' || first === null ? null : first === last ? `No. ${first}` : `Nos. ${first} to ${last}`;

/** Why this person cannot release it now. The release itself decides again. */
export function obstacleToRelease(run: ShownRun, actor: Actor, today: CalendarDate): string | null {
  const short = run.cash.filter((need) => need.enforced && isShort(need)).map(({ fundName }) => fundName);
  if (run.payOn < today)
    return `It was worked out for ${formatDate(run.payOn)}, which has passed. Cancel it, and start another.`;
  if (run.count === 0) return 'Every payment has been taken out. Cancel it.';
  if (short.length > 0)
    return `There is too little cash in ${listed(short)}. Take some payments out, or wait for the cash.`;
  if (!can(actor, 'payments.release'))
    return `It waits for a treasurer, who must release it by ${formatDate(run.payOn)}.`;
  return run.barred.includes(actor.user) ? 'You started it or are paid by it, so someone else must release it.' : null;
}

/** Each applies to a run that has any of its methods. */
const FILES: readonly { kind: RunFileKind; methods: readonly Payment['method'][]; note: string }[] = [
  { kind: 'ach', methods: ['ach', 'prenote'], note: 'Send it to the bank.' },
  { kind: 'checks', methods: ['check'], note: 'Print them on check stock.' },
  { kind: 'positive-pay', methods: ['check'], note: 'Send it to the bank before the checks go out.' },
  { kind: 'remittance', methods: ['check', 'ach', 'offset'], note: 'What each payment is for.' },
];

export const filesOf = (run: ShownRun, actor: Actor) =>
  FILES.filter(({ methods }) => run.status === 'issued' && run.methods.some(({ method }) => methods.includes(method)))
    .filter(({ kind }) => can(actor, RUN_FILES[kind].permission))
    .map(({ kind, note }) => ({ label: RUN_FILES[kind].title, note, href: `${runPath(run.id)}/files/${kind}` }));

type Telling = readonly [icon: string, tone: Tone, what: string];

function tellingOf({ action, detail }: ShownEvent): Telling {
  if (action === 'start') return ['add', 'info', 'started it'];
  if (action === 'release') return ['check', 'good', 'released it'];
  if (action === 'cancel') return ['close', 'neutral', 'cancelled it'];
  if (action === 'download') return ['file_download', 'neutral', 'downloaded a file'];
  if (action === 'remove')
    return ['remove', 'caution', `took out ${formatAmount(String(detail.amount))} to ${detail.vendor}`];
  return ['edit', 'neutral', action];
}

export const historyOf = ({ history }: ShownRun) =>
  history.toReversed().map((event) => {
    const [icon, tone, what] = tellingOf(event);
    const { at, comment, actorName, detail } = event;
    return {
      at,
      comment,
      icon,
      tone,
      what,
      who: actorName ?? 'Countersign',
      version: detail.version,
      asked: [],
      changes: [],
    };
  });
