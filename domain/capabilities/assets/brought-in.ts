import { z } from 'zod';
import { addDays, addMonths, earlierOf, endOfMonth, formatDate } from '../../engine/calendar.ts';
import {
  amount,
  choice,
  code,
  date,
  type Field,
  integer,
  optional,
  reference,
  text,
  type Values,
} from '../../engine/fields.ts';
import { money, ZERO } from '../../engine/money.ts';
import { invalid, type Problem, problem, refuseErrors } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { BOOK_FIELDS, DETAIL_FIELDS, newAsset, READING_FIELDS, TITLE_FIELDS } from './asset.ts';
import { componentProblems, newComponent, TREATMENTS } from './components.ts';
import { caughtUp, lastMonthEnd, rescheduled } from './depreciation.ts';
import { arrivalOf } from './movements.ts';
import { assetClasses, LIFE_FIELDS } from './tables.ts';

const ASIDE = { untotalled: true };

/** A count that runs into thousands is read as amounts are, so that `200.000` is never taken for 200. */
const inThousands = <Count extends number | null>(field: Field<Count>): Field<Count> => ({
  ...field,
  ...ASIDE,
  kind: 'amount',
  schema: z.preprocess(Number, field.schema),
});

const LIVES = ['life', 'useful life', 'estimated life', 'estimated useful life', 'asset life', 'service life'];

/** Months and years both claim a header that names no unit, so the reader asks which it is. */
const lifeHeaders = (unit: string, short: string): string[] => [
  ...LIVES.flatMap((life) => [`${life} ${unit}`, `${life} in ${unit}`, `${life} ${short}`]),
  ...LIVES,
];

/** An asset as the books that Countersign replaces had it. */
export const BROUGHT_IN_FIELDS = {
  tag: code('Tag', { aliases: ['asset tag', 'asset number', 'asset id', 'property id', 'equip id'] }),
  description: DETAIL_FIELDS.description,
  department: BOOK_FIELDS.department,
  inServiceDate: date('In service on', { aliases: ['in service', 'placed in service'] }),
  cost: amount('Cost', { aliases: ['in service cost', 'original cost', 'acquisition cost', 'amount'] }),
  lifeMonths: {
    ...LIFE_FIELDS.lifeMonths,
    hint: 'If blank, its class’s.',
    aliases: lifeHeaders('months', 'mos'),
  },
  lifeYears: optional(
    amount('Life in years', { ...ASIDE, hint: 'In place of months.', aliases: lifeHeaders('years', 'yrs') }),
  ),
  class: optional({ ...BOOK_FIELDS.class, hint: 'If blank, general equipment.' }),
  account: optional(
    reference('Account', 'accounts', { hint: 'Whose fund carries it. If blank, the department’s own.' }),
  ),
  acquiredOn: optional(
    date('Acquired on', { hint: 'If blank, when it went into service.', aliases: ['acquisition date'] }),
  ),
  method: optional(LIFE_FIELDS.method),
  lifeUnits: inThousands(LIFE_FIELDS.lifeUnits),
  salvage: optional(amount('Salvage', { ...ASIDE, aliases: ['salvage value'] })),
  accumulated: optional(
    amount('Accumulated depreciation', {
      ...ASIDE,
      hint: 'If blank, it is worked out.',
      aliases: ['accum depreciation', 'accum depr', 'depreciation to date'],
    }),
  ),
  depreciatedThrough: optional(date('Depreciated through', { hint: 'If blank, the end of last month.' })),
  monthsLeft: optional(integer('Months left', 0, 1200, { hint: 'Then. If blank, what its life leaves.' })),
  // Not `units`, which in a register is as often a quantity.
  meterReading: optional(inThousands(READING_FIELDS.units)),
  treatment: optional(choice('Treat as', TREATMENTS, { hint: 'If blank, as its threshold says.' })),
  treatmentReason: optional(text('Why the threshold is overridden', 500)),
  quantity: inThousands(BOOK_FIELDS.quantity),
  project: BOOK_FIELDS.project,
  ...(({ description: _description, ...details }) => details)(DETAIL_FIELDS),
  ...TITLE_FIELDS,
};

export type BroughtIn = Values<typeof BROUGHT_IN_FIELDS> & { readonly class: string; readonly account: string };

const UNIT_OF = { lifeMonths: 'months', monthsLeft: 'months', lifeYears: 'years' } as const;
const SAYS = { months: /month|\bmos?\b|mths?/i, years: /year|yrs?/i };

/** A life read in the wrong unit is out twelvefold, and nothing in its rows would show it. */
export function lifeColumnProblems(map: Readonly<Record<string, string>> = {}): Problem[] {
  return Object.entries(UNIT_OF).flatMap(([name, unit]) => {
    const [header = '', other] = [map[name], unit === 'months' ? 'years' : 'months'] as const;
    if (!SAYS[other].test(header) || SAYS[unit].test(header)) return [];
    const remedy = {
      lifeMonths: 'Choose it for Life in years (--map lifeYears=HEADER).',
      lifeYears: 'Choose it for Life in months (--map lifeMonths=HEADER).',
      monthsLeft: 'Add a column in months.',
    }[name as keyof typeof UNIT_OF];
    return [problem('wrong_unit', name, `Column "${header}" is in ${other}, and would be read as ${unit}.`, remedy)];
  });
}

function lifeMonthsOf({ lifeMonths, lifeYears }: BroughtIn): number | null {
  if (lifeYears === null) return lifeMonths;
  const months = money(lifeYears).times(12).round().toNumber();
  if (!LIFE_FIELDS.lifeMonths.schema.safeParse(months).success)
    throw invalid('invalid', 'lifeYears', 'A life is from one month to 100 years.', 'Correct it, or leave it blank.');
  if ((lifeMonths ?? months) === months) return months;
  const message = `The row has two lives: ${lifeMonths} months and ${money(lifeYears)} years.`;
  throw invalid('lives_disagree', 'lifeYears', message, 'Correct one, or leave out the years (--map lifeYears=).');
}

function dateProblems({ today }: Lookups, row: BroughtIn): Problem[] {
  const latest = { inServiceDate: today, acquiredOn: today, depreciatedThrough: endOfMonth(today) };
  return Object.entries(latest).flatMap(([name, last]) => {
    const day = row[name as keyof typeof latest];
    if (day === null || day <= last) return [];
    const remedy = 'Correct it, with all four digits of its year.';
    return [problem('future_date', name, `${formatDate(day)} is in the future.`, remedy)];
  });
}

function amountProblems(row: BroughtIn): Problem[] {
  const { cost, accumulated, monthsLeft, depreciatedThrough } = row;
  const problems = (['cost', 'accumulated', 'salvage', 'insuredValue', 'replacementValue'] as const)
    .filter((name) => money(row[name] ?? ZERO).isNegative())
    .map((name) =>
      problem('invalid', name, `${BROUGHT_IN_FIELDS[name].label} cannot be negative.`, 'Give it without its sign.'),
    );
  if (problems.length === 0 && money(accumulated ?? ZERO).greaterThan(cost))
    problems.push(
      problem('below_zero', 'accumulated', 'The depreciation is more than the cost.', 'Correct one of them.'),
    );
  if (accumulated === null && (monthsLeft ?? depreciatedThrough) !== null) {
    const message = 'The row says how far it is depreciated, but not by how much.';
    problems.push(problem('required', 'accumulated', message, 'Give both, or neither.'));
  }
  return problems;
}

/** Where a component's problem is mended in a file. */
const FIELD_FOR: Readonly<Record<string, string>> = {
  below_salvage: 'salvage',
  not_depreciable: 'class',
  note_required: 'treatmentReason',
};

/** The asset, depreciated to the end of last month, and the movements that open it against the fund balance. */
export function broughtIn(lookups: Lookups, row: BroughtIn) {
  const { tag, inServiceDate, cost, account, accumulated, monthsLeft, meterReading: units } = row;
  refuseErrors([...amountProblems(row), ...dateProblems(lookups, row)]);
  const latest = lastMonthEnd(lookups.today);
  const through = row.depreciatedThrough ? endOfMonth(row.depreciatedThrough) : latest;
  const acquiredOn = row.acquiredOn ?? inServiceDate;

  const assetClass = lookups.get(assetClasses, row.class);
  const quantity = row.quantity ?? 1;
  const hasDepreciated = !money(accumulated ?? '0').isZero();
  const made = newComponent(lookups, assetClass, {
    ...row,
    number: 1,
    acquiredOn,
    quantity,
    inServiceOn: inServiceDate,
    lifeMonths: lifeMonthsOf(row),
    sources: [{ account, cost, accumulated: accumulated ?? '0.00' }],
    // What the old books depreciated was capital, whatever the threshold is now.
    treatment: row.treatment ?? (hasDepreciated ? 'capital' : null),
    why: row.treatmentReason ?? (row.treatment ? null : 'It was brought in with depreciation.'),
  });
  refuseErrors(
    componentProblems(assetClass, made).map((found) => ({
      ...found,
      field: FIELD_FOR[found.code] ?? found.field,
    })),
  );

  const readings = units === null ? [] : [{ date: earlierOf(through, lookups.today), units }];
  const until = monthsLeft === null ? undefined : addMonths(addDays(through, 1), monthsLeft);
  const component = rescheduled(lookups, made, accumulated === null ? {} : { through, until, readings });
  const details = Object.fromEntries(
    Object.keys({ ...DETAIL_FIELDS, ...TITLE_FIELDS, ...BOOK_FIELDS }).map((name) => [name, Reflect.get(row, name)]),
  );
  const { description, department } = row;
  const opened = newAsset({
    ...details,
    tag,
    description,
    department,
    class: row.class,
    quantity,
    readings,
    status: 'active',
    components: [component],
  });
  const { asset, movements } = caughtUp(lookups, opened, latest);
  const cause = { kind: 'opening', class: row.class, against: 'prior-years', forYear: null } as const;
  return { tag, asset, movements: [...arrivalOf(component, cause), ...movements] };
}
