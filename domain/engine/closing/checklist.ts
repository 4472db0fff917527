import { datesOfPeriod, type FiscalPeriod, formatDate, periodCode } from '../calendar.ts';
import type { Lookups } from '../tables/lookups.ts';
import { periods } from '../tables/organization.ts';
import { counted, listed } from '../words.ts';
import { closesYear } from './closing.ts';

/** What is still unfinished up to the end of a period. */
export interface LooseEnds {
  readonly documents: readonly string[];
  readonly suspenseItems: readonly string[];
  /** Earlier fiscal years that have entries and are not closed. */
  readonly openYears: readonly number[];
}

export interface ChecklistItem {
  readonly name: string;
  /** What should be so. */
  readonly claim: string;
  /** Why it is not, and what to do. Null if it is. */
  readonly fault: string | null;
  /** The close cannot go ahead with this fault. */
  readonly blocks: boolean;
  /** The first few of the things that are in the way. */
  readonly inTheWay: readonly string[];
}

/** An item that a capability brings. It never stops a close. */
export interface Advice extends Pick<ChecklistItem, 'name' | 'claim'> {
  readonly fault: string | false;
  readonly inTheWay?: readonly string[];
}

export const FINISH_OR_REDATE = 'Finish them first, or they will need a later date.';

const MOST_NAMED = 12;

export function checklistOf(
  lookups: Lookups,
  target: FiscalPeriod,
  ends: LooseEnds,
  advice: readonly Advice[],
): ChecklistItem[] {
  const { last } = datesOfPeriod(target, lookups.institution.firstMonth);
  const row = lookups.find(periods, periodCode(target));
  const item =
    (blocks: boolean) =>
    (name: string, claim: string, fault: string | false, inTheWay: readonly string[] = []) => ({
      name,
      claim,
      fault: fault || null,
      blocks,
      inTheWay: inTheWay.slice(0, MOST_NAMED),
    });
  const [must, should] = [item(true), item(false)];
  const { documents, suspenseItems, openYears } = ends;
  return [
    must(
      'not-closed',
      'It is not closed yet',
      row ? row.status === 'final' && `${row.name} is closed for good.` : 'There is no such period.',
    ),
    must('ended', 'It has ended', last >= lookups.today && `It ends on ${formatDate(last)}.`),
    ...(closesYear(target)
      ? [
          must(
            'earlier-years',
            'Earlier years are closed',
            openYears.length > 0 && `Close ${listed(openYears.map(String))} first.`,
            openYears.map(String),
          ),
        ]
      : []),
    should(
      'documents',
      'No document dated in it is still routing',
      documents.length > 0 && `Still routing: ${listed(documents)}. ${FINISH_OR_REDATE}`,
      documents,
    ),
    ...advice.map(({ name, claim, fault, inTheWay }) => should(name, claim, fault, inTheWay)),
    should(
      'suspense',
      'Suspense is clear',
      suspenseItems.length > 0 && `Clear ${counted(suspenseItems.length, 'item')}.`,
      suspenseItems,
    ),
  ];
}
