import { and, type SQL, sql } from 'drizzle-orm';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import { boolean, choice, optional, rare, text, type Values } from '../../../domain/engine/fields.ts';
import { debitAndCredit, ENTRY_KINDS } from '../../../domain/engine/ledger/entry.ts';
import { GL_TYPES } from '../../../domain/engine/ledger/gl-purposes.ts';
import { glAccounts } from '../../../domain/engine/ledger/tables.ts';
import { type Amount, type Money, toAmount, ZERO } from '../../../domain/engine/money.ts';
import type { GridColumn, GridRow } from '../../../domain/engine/reports/grid.ts';
import { SPAN_FIELDS, type Span, spanOf, spanWords } from '../../../domain/engine/reports/span.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import type { Vocabulary } from '../../../domain/engine/vocabulary.ts';
import type { Database } from '../../engine/connection.ts';
import { happenedIn } from '../../engine/local-time.ts';
import { columnsOf, defineReport } from '../../engine/reports/report.ts';
import { type NestedRow, withSubtotals } from '../../engine/reports/totals.ts';
import { isAnyOf, when } from '../../engine/sql.ts';
import { streamed } from '../../engine/streamed.ts';
import { PAYROLL_KEY_PREFIX } from '../payroll/lines.ts';
import { DIMENSIONS } from './levels.ts';
import { LOOKUPS, NONE, SELECTION, selected, subtitleOf, upToEndOf, within } from './selection.ts';

const REGISTER_NAMES = {
  receipts: 'Receipts',
  encumbrances: 'Encumbrances',
  expenditures: 'Expenditures',
  payments: 'Payments',
  journals: 'Journals',
  budget: 'Budget',
  cash: 'Treasury cash',
} as const;

const ofFamilies = ({ documentTypes }: Vocabulary, ...families: string[]): SQL =>
  isAnyOf(
    sql`documents.type`,
    documentTypes.filter(({ family }) => families.includes(family.name)).map(({ name }) => name),
  );

/** Each line is on one register. Cash is a further one, of every line that moves it. */
const registerOfLine = (vocabulary: Vocabulary) => sql`case
  when coded.kind = 'budget' then 'budget'
  when coded.kind = 'encumbrance' then 'encumbrances'
  when coded.transaction_code is not null then (select register from transaction_codes where code = coded.transaction_code)
  when starts_with(entries.key, 'payments/') then 'payments'
  when starts_with(entries.key, ${PAYROLL_KEY_PREFIX}) or ${ofFamilies(vocabulary, 'payables', 'payroll')} then 'expenditures'
  else 'journals' end`;

/** A line's transaction code or, for want of one, the type of its document or the job that posted it. */
export const ORIGIN = sql`coalesce(coded.transaction_code, documents.type, split_part(entries.key, '/', 1))`;

/** Of a line of encumbrance. A purchase order takes over its requisition's, and other documents cite an order. */
export const ORDER_NUMBER = sql`case
  when starts_with(entries.key, 'orders/') then (select number from orders where id = split_part(entries.key, '/', 2)::uuid)
  when documents.type = 'requisition' or documents.type = 'purchase-order' and gl_accounts.purpose = 'encumbrances'
    then documents.number
  else documents.body #>> '{worked,order,number}' end`;

export const WITH_ENTRIES = sql`
  join entries on entries.id = coded.entry_id left join documents on documents.id = entries.document_id`;

const GROUPINGS = {
  fund: 'Fund',
  department: 'Department',
  account: 'Account',
  gl: 'GL account',
  grant: 'Grant',
  project: 'Project',
} as const;

const parameters = {
  register: optional(choice('Register', REGISTER_NAMES, { blankLabel: 'All' })),
  ...SPAN_FIELDS,
  groupBy: optional(choice('Group by', GROUPINGS, { blankLabel: 'Fund' })),
  ...SELECTION,
  kind: rare(optional(choice('Kind', ENTRY_KINDS, { blankLabel: 'All but holds' }))),
  side: rare(optional(choice('Object codes of', { expense: 'Expense', revenue: 'Revenue' }))),
  glType: rare(optional(choice('GL category', GL_TYPES))),
  origin: rare(optional(text('Transaction code or source', 60))),
  order: rare(optional(text('Encumbrances of order', 40))),
  fromInception: boolean('Since the books began', { rare: true }),
};

type Given = Values<typeof parameters>;

function during(span: Span, { fromInception }: Given): SQL {
  if (span.day) return happenedIn(sql`entries.posted_at`, span);
  return fromInception ? upToEndOf(span) : within(span);
}

function conditionOf({ vocabulary }: Lookups, given: Given, span: Span, scope: Scope): SQL | undefined {
  const { groupBy } = given;
  return and(
    during(span, given),
    selected(given, scope),
    given.kind ? sql`coded.kind = ${given.kind}` : sql`coded.kind <> 'hold'`,
    when(given.register, (register) =>
      register === 'cash' ? sql`gl_accounts.purpose = 'cash'` : sql`${registerOfLine(vocabulary)} = ${register}`,
    ),
    when(given.side, (type) => sql`objects.gl in (select code from gl_accounts as own where own.type = ${type})`),
    when(given.glType, (type) => sql`gl_accounts.type = ${type}`),
    when(given.order, (number) => sql`coalesce(${ORDER_NUMBER}, ${NONE}) = ${number.toUpperCase()}`),
    when(given.origin, (origin) => sql`${ORIGIN} = ${origin}`),
    groupBy && groupBy !== 'fund' && groupBy !== 'gl' ? sql`${DIMENSIONS[groupBy].code} is not null` : undefined,
  );
}

interface Listed {
  readonly code: string;
  readonly name: string;
  readonly batch: string | null;
  readonly entry: number;
  readonly documentId: string | null;
  readonly importId: string | null;
  readonly document: string | null;
  readonly date: string;
  readonly description: string;
  readonly transactionCode: string | null;
  readonly account: string | null;
  readonly object: string | null;
  readonly gl: string;
  readonly amount: Amount;
}

function statementOf(lookups: Lookups, given: Given, span: Span, scope: Scope): SQL {
  const { code, nameOf } = DIMENSIONS[given.groupBy ?? 'fund'];
  // A fund has books of its own in each member.
  const member = (given.groupBy ?? 'fund') === 'fund' ? sql`coded.member` : sql`null::text`;
  return sql`
    select concat_ws(' / ', ${member}, ${code}) as code, ${nameOf(code)} as name,
      case when documents.type = 'batch-release' then documents.body ->> 'batch' end as batch,
      entries.number as entry, entries.document_id as "documentId", entries.import_id as "importId", documents.number as document,
      coded.date, concat_ws(': ', entries.description, coded.memo) as description, coded.transaction_code as "transactionCode",
      coded.account, coded.object, coded.gl, coded.amount::text
    from lines as coded ${WITH_ENTRIES} ${LOOKUPS}
    where ${conditionOf(lookups, given, span, scope)}
    order by 1, batch nulls first, entries.number, coded.number`;
}

const columnsBy = (groupBy: keyof typeof GROUPINGS): GridColumn[] => [
  { name: 'group', label: GROUPINGS[groupBy], type: 'text', groups: true },
  { name: 'date', label: 'Date', type: 'date' },
  ...columnsOf('text', {
    document: 'Document',
    description: 'Description',
    code: 'Code',
    account: 'Account',
    object: 'Object',
    gl: 'GL',
  }),
  ...columnsOf('amount', { debit: 'Debit', credit: 'Credit' }),
];

/** Adds each line to `recap` as it goes. */
async function* rowsOf(lines: AsyncIterable<Listed>, recap: Map<string, Money>): AsyncGenerator<NestedRow> {
  for await (const line of lines) {
    const {
      code,
      name,
      batch,
      entry,
      documentId,
      importId,
      date,
      description,
      transactionCode,
      account,
      object,
      gl,
      amount,
    } = line;
    const document = line.document ?? `Entry ${entry}`;
    const link = documentId ? `/documents/${documentId}` : importId && `/imports/${importId}`;
    const isCredit = amount.startsWith('-');
    recap.set(gl, (recap.get(gl) ?? ZERO).plus(amount));
    yield {
      groups: [
        { key: code, name: `${name} total` },
        { key: batch ?? '', name: batch && `Batch ${batch} total` },
        { key: document, name: `${document} total` },
      ],
      cells: {
        group: `${name} (${code})`,
        date,
        document,
        description,
        code: transactionCode,
        account,
        object,
        gl,
        debit: isCredit ? null : amount,
        credit: isCredit ? amount.slice(1) : null,
      },
      ...(link && { links: { document: link } }),
    };
  }
}

/** After the total comes the net effect on each GL account. */
async function* withRecap(
  db: Database,
  statement: SQL,
  columns: GridColumn[],
  lookups: Lookups,
): AsyncGenerator<GridRow> {
  const recap = new Map<string, Money>();
  yield* withSubtotals(rowsOf(streamed<Listed>(db, statement), recap), columns, {
    labelColumn: 'description',
    skipsLone: true,
  });
  const blanks = Object.fromEntries(columns.map(({ name }) => [name, null]));
  for (const gl of [...recap.keys()].sort()) {
    const description = `Net to ${labelOf(lookups.get(glAccounts, gl))}`;
    const net = debitAndCredit(toAmount(recap.get(gl) ?? ZERO));
    yield { emphasis: 'subtotal', cells: { ...blanks, group: 'GL recap', description, gl, ...net } };
  }
}

export const transactionRegister = defineReport({
  name: 'transaction-register',
  title: 'Transaction register',
  description:
    'Every line of a day, a month or a year, with totals by document, batch and fund, and a recap by GL account.',
  group: 'Registers',
  parameters,

  async query(db, given, lookups, scope) {
    const span = spanOf(lookups, given);
    const columns = columnsBy(given.groupBy ?? 'fund');
    const words =
      given.fromInception && !span.day ? `Up to the end of period ${span.last} of ${span.fiscalYear}` : spanWords(span);
    const kinds = [
      given.register && REGISTER_NAMES[given.register],
      given.kind && ENTRY_KINDS[given.kind],
      given.origin,
      given.order !== NONE && given.order,
    ];
    return {
      subtitle: subtitleOf(lookups, scope, given, ...kinds, words),
      columns,
      rows: withRecap(db, statementOf(lookups, given, span, scope), columns, lookups),
    };
  },
});
