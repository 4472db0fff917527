import { groupBy } from '../../../engine/collections.ts';
import { codingOf } from '../../../engine/ledger/coding.ts';
import { type Amount, formatAmount, type Money, money, sum, toAmount } from '../../../engine/money.ts';
import { type Problem, problem } from '../../../engine/problem.ts';
import { labelOf } from '../../../engine/tables/row.ts';
import { type Pay, type PostedPay, sharesOf } from '../pay.ts';
import { type PayrollRules, payrollOf } from '../rules.ts';
import { tasks } from '../tables.ts';

/** One line of a transfer, as it was asked for. */
export interface Split {
  readonly from: string;
  readonly line: number | null;
  readonly account: string;
  readonly percent: Amount | null;
  readonly amount: Amount | null;
  readonly project: string | null;
  readonly task: string | null;
  readonly aa: string | null;
  readonly object: string | null;
}

/** One line of a transfer, worked out. */
export interface Move {
  /** The posted line as it stood. */
  readonly source: PostedPay;
  /** The share as the source had it, and as the receiving account will. Their gross is the same. */
  readonly given: Pay;
  readonly received: Pay;
}

interface Placed {
  readonly split: Split;
  readonly at: string;
  readonly source: PostedPay;
}

function sourceOf(posted: readonly PostedPay[], { from, line }: Split, at: string): PostedPay | Problem {
  const [source, another] = posted.filter(
    (pay) => pay.account === from && pay.line === (line ?? pay.line) && money(pay.gross).greaterThan(0),
  );
  if (!source) {
    const message = `No pay${line === null ? '' : ` on line ${line}`} is posted to account ${from} for this period, or all of it has been moved.`;
    return problem('no_posted_pay', `${at}.from`, message, 'Choose one of the posted lines.');
  }
  return another
    ? problem('which_line', `${at}.line`, `Account ${from} has more than one posted line.`, 'Say which, by its number.')
    : source;
}

function sizeProblems({ split: { percent, amount }, at }: Placed): Problem[] {
  if ((percent === null) === (amount === null))
    return [
      problem(
        'percent_or_amount',
        `${at}.percent`,
        'Give either a percent or an amount.',
        'Fill in one, and clear the other.',
      ),
    ];
  return money(percent ?? amount ?? '0').greaterThan(0)
    ? []
    : [
        problem(
          'not_positive',
          `${at}.${percent ? 'percent' : 'amount'}`,
          'What is moved must be above zero.',
          'Correct it.',
        ),
      ];
}

/** Exact, so that 33.33% and 66.67% are everything, and so are amounts that add up to the line. */
const grossAsked = ({ split: { percent, amount }, source }: Placed): Money =>
  amount === null
    ? money(source.gross)
        .times(percent ?? '0')
        .dividedBy(100)
    : money(amount);

function projectProblems(rules: PayrollRules, { split: { account, project, task }, at }: Placed): Problem[] {
  const { lookups } = rules;
  if (task !== null && lookups.get(tasks, task).project !== project) {
    return [
      problem(
        'task_of_other_project',
        `${at}.task`,
        `${labelOf(lookups.get(tasks, task))} is not a task of that project.`,
        'Choose one that is.',
      ),
    ];
  }
  if (task !== null || !payrollOf(lookups, codingOf(lookups, account).member).needsProject) return [];
  return [
    problem(
      'project_required',
      `${at}.${project === null ? 'project' : 'task'}`,
      'Pay at that member needs a project and a task.',
      'Name both.',
    ),
  ];
}

function receive(rules: PayrollRules, placed: Placed, given: Pay): Pay | Problem[] {
  const { split, at, source } = placed;
  const { account, project, task } = split;
  const refuse = (code: string, field: string, message: string, remedy: string) => [
    problem(code, `${at}.${field}`, message, remedy),
  ];
  if (money(given.gross).isZero())
    return refuse('not_positive', 'percent', 'That share comes to less than a cent.', 'Move more.');
  if (account === source.account && project === source.project && task === source.task) {
    return refuse('same_account', 'account', 'The pay is already on that account.', 'Enter only what is to move.');
  }
  const derived = rules.aaFor(account, source);
  // Not even the processing office can put pay on an account that is not for payroll.
  const aa = derived === null ? null : (split.aa ?? derived);
  const range = aa === null ? undefined : rules.rangeOf(account, aa);
  if (!range)
    return refuse(
      'not_for_payroll',
      split.aa && derived ? 'aa' : 'account',
      rules.whyNot(account, aa),
      'Choose another, or ask the payroll office.',
    );
  if (split.object !== null && source.kind !== 'work-study') {
    return refuse('not_work_study', 'object', 'Only work-study pay can change its object code.', 'Clear it.');
  }
  const problems = projectProblems(rules, placed);
  const { member } = codingOf(rules.lookups, account);
  const ownObject =
    member === source.member ? undefined : rules.earningRule(source.earningCode, source.titleCode, member)?.object;
  return problems.length > 0
    ? problems
    : rules.charge(given, range, { account, project, task, object: split.object ?? ownObject ?? source.object });
}

/** The pay of a posted line without the rest of what is known about it. */
const payOf = ({ member, account, object, bank, isState, aa, project, task, gross, covered, benefits }: Pay): Pay => {
  return { member, account, object, bank, isState, aa, project, task, gross, covered, benefits };
};

/** A negative line in a pay file takes pay back, so an account can hold less than its other lines show. */
function takenBackProblems(posted: readonly PostedPay[], placed: readonly Placed[]): Problem[] {
  return [...groupBy(placed, ({ source }) => source.account)].flatMap(([account, group]) => {
    const amounts = posted.filter((pay) => pay.account === account).map((pay) => pay.gross);
    const left = sum(amounts);
    if (!amounts.some((gross) => money(gross).isNegative()) || left.gte(sum(group.map(grossAsked)))) return [];
    const message = `Some of the pay on account ${account} was taken back, and only ${formatAmount(left)} is left.`;
    return [problem('more_than_posted', `${group[0].at}.from`, message, 'Move at most that.')];
  });
}

/**
 * Works out a transfer from the pay that is posted now. The moves are in the order of the splits, if there are no
 * problems. A split that has a move in `settled` keeps it.
 */
export function movesOf(
  rules: PayrollRules,
  posted: readonly PostedPay[],
  splits: readonly Split[],
  settled: readonly (Move | undefined)[] = [],
): { moves: Move[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const placed = splits.flatMap((split, index): Placed[] => {
    const at = `lines.${index}`;
    const source = sourceOf(posted, split, at);
    const found = 'id' in source ? sizeProblems({ split, at, source }) : [source];
    problems.push(...found);
    return 'id' in source && found.length === 0 ? [{ split, at, source }] : [];
  });
  if (new Set(placed.map(({ source }) => source.kind === 'overtime')).size > 1) {
    problems.push(
      problem(
        'mixed_overtime',
        'lines',
        'One transfer cannot move both regular pay and overtime.',
        'Make a transfer for each.',
      ),
    );
  }
  problems.push(...takenBackProblems(posted, placed));

  const moves = new Map<Placed, Move>();
  for (const [source, group] of groupBy(placed, (one) => one.source)) {
    const asked = sum(group.map(grossAsked));
    if (asked.greaterThan(source.gross)) {
      const message = `That moves ${formatAmount(asked)}, and only ${formatAmount(source.gross)} is on the line.`;
      problems.push(
        problem(
          'more_than_posted',
          `${group[0].at}.${group[0].split.percent ? 'percent' : 'amount'}`,
          message,
          'Move at most 100%.',
        ),
      );
      continue;
    }
    const given = sharesOf(
      payOf(source),
      group.map((one) => grossAsked(one).dividedBy(source.gross)),
      // Shares that round up to the whole leave no pay for a benefit to stay with.
      asked.equals(source.gross) || sum(group.map((one) => toAmount(grossAsked(one)))).gte(source.gross),
    );
    group.forEach((one, index) => {
      const share = given[index] ?? source;
      const received = settled[splits.indexOf(one.split)]?.received ?? receive(rules, one, share);
      if (Array.isArray(received)) problems.push(...received);
      else moves.set(one, { source, given: share, received });
    });
  }
  return { moves: placed.flatMap((one) => moves.get(one) ?? []), problems };
}
