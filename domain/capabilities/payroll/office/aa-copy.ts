import { groupBy } from '../../../engine/collections.ts';
import { fiscalYearField, optional, reference, type Values } from '../../../engine/fields.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import type { TableRows } from '../../../engine/tables/reference-table.ts';
import { completeRow, enteredValues } from '../../../engine/tables/row-rules.ts';
import { aaBenefits, aaCodes } from '../aa-tables.ts';
import type { AaCode } from '../rules.ts';

export const COPY_FIELDS = {
  fiscalYear: { ...fiscalYearField({ hint: 'They are copied to the year after it.' }), label: 'From fiscal year' },
  member: optional(reference('Member', 'members', { hint: 'If blank, all.' })),
};

type Input = Record<string, unknown>;

export interface AaCopy {
  readonly source: AaCode;
  /** What the next year already has for any of these accounts under this code. Then nothing is copied. */
  readonly rival: AaCode | undefined;
  readonly aaCode: Input;
  readonly chargeCodes: readonly Input[];
}

export function copiesOf(lookups: Lookups, { fiscalYear, member }: Values<typeof COPY_FIELDS>): AaCopy[] {
  const inYear = (year: number) =>
    lookups.all(aaCodes).filter((row) => row.fiscalYear === year && row.member === (member ?? row.member));
  const identityOf = (row: AaCode) => `${row.member} ${row.aa}`;
  const existing = groupBy(inYear(fiscalYear + 1), identityOf);
  const chargeCodes = groupBy(lookups.all(aaBenefits), (row) => row.aaCode);
  return inYear(fiscalYear).map((source) => {
    const aaCode = { ...enteredValues(aaCodes, source), fiscalYear: fiscalYear + 1 };
    const { code } = completeRow(aaCodes, aaCode, lookups);
    return {
      source,
      rival: existing
        .get(identityOf(source))
        ?.find(({ fromAccount, toAccount }) => fromAccount <= source.toAccount && source.fromAccount <= toAccount),
      aaCode,
      chargeCodes: (chargeCodes.get(source.code) ?? []).map((row) => ({
        ...enteredValues(aaBenefits, row),
        aaCode: code,
      })),
    };
  });
}

/** The AA codes of a closed year that the next year lacks, with their charge codes. */
export function aaRowsAfter(lookups: Lookups, fiscalYear: number): TableRows[] {
  const copies = copiesOf(lookups, { fiscalYear, member: null }).filter(({ rival }) => !rival);
  return [
    [aaCodes, copies.map(({ aaCode }) => aaCode)],
    [aaBenefits, copies.flatMap(({ chargeCodes }) => chargeCodes)],
  ];
}
