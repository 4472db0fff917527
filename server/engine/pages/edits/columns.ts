import type { MemberSeverity } from '../../../../activities/engine/edits/read-edits.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import {
  EDIT_KINDS,
  type EditRule,
  LEGACY_SYSTEMS,
  type LegacyCode,
} from '../../../../domain/engine/edits/edit-rule.ts';
import { EDIT_SEVERITIES, type EditSeverity, editSeverities } from '../../../../domain/engine/ledger/severities.ts';
import { counted } from '../../../../domain/engine/words.ts';
import type { Cell, Tone } from '../kit/cells.ts';
import type { Column } from '../kit/lists.ts';
import { rowPath } from '../kit/paths.ts';

export const EDITS = '/edits';

export const editPath = (code: string): string => `${EDITS}/${encodeURIComponent(code)}`;

const MOST_LEGACY_SHOWN = 4;

const TONES: Record<EditSeverity, Tone> = { fatal: 'bad', warning: 'caution', ignore: 'neutral' };

export const severityCell = (severity: EditSeverity | null): Cell =>
  severity ? { value: EDIT_SEVERITIES[severity], tone: TONES[severity] } : { value: null };

const codesOf = (legacy: readonly LegacyCode[]): string => legacy.map(({ code }) => code).join(', ');

const bySystem = (legacy: readonly LegacyCode[]): string =>
  [...groupBy(legacy, ({ system }) => system)].map(([system, own]) => `${system} ${codesOf(own)}`).join('; ');

function legacyCell({ legacy }: EditRule): Cell {
  const more = legacy.length - MOST_LEGACY_SHOWN;
  const fields = [...groupBy(legacy, ({ field }) => field).keys()];
  return {
    value: bySystem(legacy.slice(0, MOST_LEGACY_SHOWN)) || null,
    note: more > 0 ? `and ${counted(more, 'other')}` : fields.join('; '),
  };
}

const column = <Item>(name: string, label: string, cell: (item: Item) => Cell, only?: 'page' | 'download') =>
  ({ name, label, type: 'text', cell, ...(only && { only }) }) satisfies Column<Item>;

export const RULE_COLUMNS: Column<EditRule>[] = [
  column('rule', 'Code', ({ code, kind }) => ({ value: code, link: editPath(code), note: EDIT_KINDS[kind] })),
  column('kind', 'Kind', ({ kind }) => ({ value: EDIT_KINDS[kind] }), 'download'),
  column('subject', 'Subject', ({ subject }) => ({ value: subject }), 'download'),
  column('meaning', 'Meaning', ({ description, remedy }) => ({ value: description, note: remedy })),
  column('remedy', 'Remedy', ({ remedy }) => ({ value: remedy }), 'download'),
  column('severity', 'Severity', ({ severity, adjustable }) => ({
    ...severityCell(severity),
    note: adjustable ? 'Adjustable' : null,
  })),
  column('adjustable', 'Adjustable', ({ adjustable }) => ({ value: adjustable ? 'Yes' : 'No' }), 'download'),
  column('legacy', 'Legacy codes', legacyCell, 'page'),
  column('legacy', 'Legacy codes', ({ legacy }) => ({ value: bySystem(legacy) || null }), 'download'),
];

type Alike = readonly [LegacyCode, ...LegacyCode[]];

/** One row for each system and field. */
export const legacyRowsOf = ({ legacy }: EditRule): Alike[] =>
  [...groupBy(legacy, ({ system, field }) => `${field} ${system}`)]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([, alike]) => alike);

export const LEGACY_COLUMNS: Column<Alike>[] = [
  column('field', 'About', ([{ field }]) => ({ value: field })),
  column('system', 'System', ([{ system }]) => ({ value: LEGACY_SYSTEMS[system] })),
  column('codes', 'Codes', (alike) => ({ value: codesOf(alike) })),
];

export const MEMBER_COLUMNS: Column<MemberSeverity>[] = [
  column('member', 'Member', ({ row, member, memberName }) => ({
    value: memberName,
    note: member,
    link: rowPath(editSeverities.name, row),
  })),
  column('fiscalYear', 'From fiscal year', ({ fiscalYear }) => ({ value: String(fiscalYear) })),
  column('severity', 'Severity', ({ severity }) => severityCell(severity)),
];
