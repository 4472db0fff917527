import type { FastifyInstance } from 'fastify';
import { runAutoAdjust, runRetry, runSavings } from '../../../../activities/capabilities/payroll/positions/jobs.ts';
import type { Synced } from '../../../../activities/capabilities/payroll/positions/sync.ts';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { sumOfParts, totalOfParts } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { lastMonthOf } from '../../../../domain/capabilities/payroll/positions/plan.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { formatAmount, sum } from '../../../../domain/engine/money.ts';
import { Refusal } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { postedBy } from '../../../engine/pages/kit/forms.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import {
  accountColumns,
  amountColumn,
  namedTableOf,
  PART_COLUMNS,
  POSITIONS,
  POSITIONS_TRAIL,
  positionColumns,
  QUEUE,
  TOTAL_COLUMN,
  YEAR_COLUMN,
} from './position-columns.ts';

const MONTH_END = `${POSITIONS}/-/month-end`;
const AUTO_ADJUST = `${POSITIONS}/-/auto-adjust`;
const SAVINGS = `${POSITIONS}/-/salary-savings`;
const RETRY = `${QUEUE}/retry`;
const PREVIEW = { preview: true };
const MOST_SHOWN = 100;

async function tableOfFirst<Item extends { position: string; account: string }>(
  context: Context,
  items: readonly Item[],
  columns: readonly Column<NoInfer<Item>>[],
) {
  const shown = items.slice(0, MOST_SHOWN);
  const named = shown.flatMap(({ position, account }) => [
    { table: 'positions', code: position },
    { table: 'accounts', code: account },
  ]);
  return namedTableOf(await lookupsOf(context, named), [...positionColumns(), ...accountColumns(), ...columns], shown);
}

function summaryOfSync({ changes, waiting }: Synced): string {
  const net = formatAmount(totalOfParts(sumOfParts(changes)));
  return `${counted(changes.length, 'change')}, ${net} in all. ${counted(waiting.length, 'encumbrance')} left in the funding queue.`;
}

function summaryOfSavings(savings: Awaited<ReturnType<typeof runSavings>>): string {
  const [saved, moved] = [sum(savings.map((row) => row.saved)), sum(savings.map((row) => row.moved))];
  return `${formatAmount(saved)} saved, and ${formatAmount(moved)} of budget moved.`;
}

const previewOfSync = async (context: Context, synced: Synced) => ({
  count: synced.changes.length + synced.waiting.length,
  hidden: synced.changes.length - MOST_SHOWN,
  summary: summaryOfSync(synced),
  table: await tableOfFirst(context, synced.changes, [YEAR_COLUMN, ...PART_COLUMNS, TOTAL_COLUMN]),
});

async function previewOfSavings(context: Context, actor: Actor) {
  try {
    const savings = await runSavings(context, actor, PREVIEW);
    return {
      count: savings.length,
      hidden: savings.length - MOST_SHOWN,
      summary: summaryOfSavings(savings),
      table: await tableOfFirst(context, savings, [
        amountColumn('saved', 'Saved'),
        amountColumn('moved', 'Budget moved'),
      ]),
      nothing: 'No vacant position has savings left to give for that month.',
    };
  } catch (error) {
    // Such as a closed period, which must not keep anyone from the rest of the page.
    if (!(error instanceof Refusal)) throw error;
    return { count: 0, nothing: error.message };
  }
}

/** Each job is shown as it would turn out, with a button that runs it. */
export function positionJobPages(app: FastifyInstance, { context }: Services): void {
  app.get(MONTH_END, async ({ actor }, reply) => {
    const adjusted = await runAutoAdjust(context, actor, PREVIEW);
    const { last } = lastMonthOf(await lookupsOf(context));
    return render(reply, 'capabilities/payroll/positions/jobs', {
      title: 'Month end for positions',
      lead: 'A preview. Nothing is saved until you run it.',
      trail: POSITIONS_TRAIL,
      jobs: [
        {
          heading: `Salary savings for the month ended ${formatDate(last)}`,
          about:
            'Releases what vacant positions did not spend, and moves that budget to the salary savings account. Run it after the month’s payroll has posted.',
          action: SAVINGS,
          button: 'Take the savings',
          ...(await previewOfSavings(context, actor)),
        },
        {
          heading: 'Auto-adjust',
          about:
            'Brings every encumbrance into line with its costing, which undoes manual adjustments. It also runs by itself on the first of each month.',
          action: AUTO_ADJUST,
          button: 'Adjust now',
          nothing: 'Every encumbrance matches its costing.',
          ...(await previewOfSync(context, adjusted)),
        },
      ],
    });
  });

  app.get(RETRY, async ({ actor }, reply) =>
    render(reply, 'capabilities/payroll/positions/jobs', {
      title: 'Retry the funding queue',
      lead: 'A preview. Nothing is saved until you run it.',
      trail: [...POSITIONS_TRAIL, { label: 'Funding queue', href: QUEUE }],
      jobs: [
        {
          heading: 'What can be funded now',
          about: 'The longest waiting are served first.',
          action: RETRY,
          button: 'Retry now',
          nothing: 'Nothing is waiting.',
          ...(await previewOfSync(context, await runRetry(context, actor, PREVIEW))),
        },
      ],
    }),
  );

  app.post(RETRY, async (request, reply) => {
    const synced = await runRetry(context, request.actor, { key: postedBy(request).key });
    return redirectSaying(reply, QUEUE, summaryOfSync(synced));
  });

  app.post(AUTO_ADJUST, async (request, reply) => {
    const synced = await runAutoAdjust(context, request.actor, { key: postedBy(request).key });
    return redirectSaying(reply, MONTH_END, summaryOfSync(synced));
  });

  app.post(SAVINGS, async (request, reply) => {
    const savings = await runSavings(context, request.actor, { key: postedBy(request).key });
    return redirectSaying(reply, MONTH_END, summaryOfSavings(savings));
  });
}
