import { boolean, date, optional } from '../../../engine/fields.ts';
import { formatAmount, money, negate, toAmount, ZERO } from '../../../engine/money.ts';
import { invalid } from '../../../engine/problem.ts';
import { type Component, costOf, tagField } from '../asset.ts';
import { departureOf, movementsBetween, withSources } from '../movements.ts';
import { assetClasses } from '../tables.ts';
import { activeAsset, type Change, changeTo, dateOrToday, defineAssetDocument, figuresOf } from './asset-document.ts';
import { RECEIVING_HEADER, RECEIVING_LINE, receive, totalOf } from './receiving.ts';

const { description, ...rest } = RECEIVING_HEADER;

export const constructionCloseout = defineAssetDocument({
  name: 'construction-closeout',
  title: 'Construction closeout',
  description: 'Move what construction has cost into the finished assets.',
  prefix: 'CC',
  processingOnly: true,
  header: {
    description,
    construction: tagField('Construction in progress'),
    date: optional(date('Completed on', { hint: 'If blank, today.' })),
    isFinal: boolean('This closes it', { hint: 'Any cost that is left over is expensed.' }),
    ...rest,
  },
  line: RECEIVING_LINE,

  derive(body, lookups, register) {
    const acquiredOn = dateOrToday(body.date, lookups);
    const works = activeAsset(register, body.construction, 'construction');
    const [collected, improvement] = works.components as [Component, ...Component[]];
    if (lookups.get(assetClasses, works.class).type !== 'construction' || improvement)
      throw invalid(
        'not_construction',
        'construction',
        `${works.tag} is not construction in progress.`,
        'Choose one that is.',
      );
    const [balance, moved] = [costOf(collected), totalOf(body.lines)];
    if (moved.greaterThan(balance) || body.lines.some(({ amount }) => !money(amount).greaterThan(0))) {
      const message = `Each line must be above zero, and together at most the ${formatAmount(balance)} that it has cost.`;
      throw invalid('not_proved', 'lines', message, 'Correct the amounts.');
    }
    const cause = { kind: 'construction', class: works.class, against: 'capitalized', forYear: null } as const;
    const department = body.department ?? works.department;
    const { changes, routeBy } = receive(
      lookups,
      { ...body, ...cause, department, acquiredOn, funding: collected.sources },
      register,
    );
    const drawn = routeBy.map(({ account, amount }) => ({ account, cost: negate(amount), accumulated: '0.00' }));
    const left = withSources(collected, drawn);
    const remainder = costOf(left);
    const closing: Change = {
      ...changeTo(works),
      after: body.isFinal ? { status: 'closed', components: [] } : { components: [left] },
      movements: [
        ...movementsBetween(collected, left, cause),
        ...(body.isFinal && !remainder.isZero() ? departureOf(left, { ...cause, kind: 'adjustment' }) : []),
      ],
      note: body.isFinal ? 'Closed' : 'Stays open',
      figures: figuresOf({
        Collected: balance,
        'Into assets': moved,
        Expensed: body.isFinal ? remainder : ZERO,
        Left: body.isFinal ? ZERO : remainder,
      }),
    };
    return {
      date: acquiredOn,
      total: toAmount(moved),
      changes: [closing, ...changes],
      routeBy,
      filled: { date: acquiredOn },
    };
  },
});
