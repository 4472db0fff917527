import { addMonths, type CalendarDate, formatDate } from '../../../engine/calendar.ts';
import { groupBy, isPresent, unique } from '../../../engine/collections.ts';
import type {
  Body,
  DocumentType,
  ExtraDesk,
  Figure,
  HasDerived,
  RoutedCharge,
} from '../../../engine/documents/document-type.ts';
import { derivedPartOf } from '../../../engine/documents/document-type.ts';
import type { Fields } from '../../../engine/fields.ts';
import { type Line as LedgerLine, netted } from '../../../engine/ledger/entry.ts';
import { glAccounts } from '../../../engine/ledger/tables.ts';
import { type Amount, negate, toAmount, totalAmount } from '../../../engine/money.ts';
import { invalid, type Problem, problem, Refusal, refuseErrors } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import type { RowOf } from '../../../engine/tables/reference-table.ts';
import { counted, listed } from '../../../engine/words.ts';
import { ASSET_STATUSES, type Asset, type Component, costOf } from '../asset.ts';
import { ASSET_FAMILY } from '../groups.ts';
import type { Purchase } from '../hold-file.ts';
import { ledgerLinesOf, type Movement } from '../movements.ts';
import { assetRestrictions, type disposalReasons } from '../tables.ts';

export const MAX_ASSETS = 500;

export type RoutedCost = RoutedCharge & { readonly account: string };

/** What a document does to one asset. */
export interface Change {
  /** Null for a new one, which gets its tag when it posts. */
  readonly tag: string | null;
  /** The revision of the asset that it was worked out from. */
  readonly revision: number;
  readonly description: string;
  readonly after: Partial<Asset>;
  readonly movements: readonly Movement[];
  /** For its approvers: a few words, and figures. */
  readonly note: string;
  readonly figures: readonly Figure[];
  /** Of a disposition: what went, as it stood beforehand, so that a reversal can put it back. */
  readonly taken?: Pick<Asset, 'quantity' | 'components'>;
}

/** What Countersign adds to an asset document when it is saved. Approvers see it, and it is what posts. */
export interface Derived {
  readonly date: CalendarDate;
  readonly total: Amount;
  readonly changes: readonly Change[];
  readonly routeBy: readonly RoutedCost[];
  /** How the whole adds up. */
  readonly summary?: { readonly label: string; readonly note: string; readonly figures: readonly Figure[] };
  readonly reason?: string;
  readonly restrictions?: readonly string[];
  /** The lines of the hold file that it takes, and those that it adds. */
  readonly takes?: readonly string[];
  readonly adds?: readonly Pick<Purchase, 'account' | 'amount' | 'description'>[];
  /** The documents that it follows from. */
  readonly follows?: readonly { readonly id: string; readonly relation: string }[];
}

export const derivedOf = (body: HasDerived): Derived => derivedPartOf(body);

/** What a document may need to know of the register. */
export interface Register {
  /** By tag: those that it names, and that its preparer may see. */
  readonly assets: ReadonlyMap<string, Asset>;
  /** The lines of the hold file that it names. */
  readonly purchases: readonly Purchase[];
  /** By tag: everything that has moved. */
  readonly histories: ReadonlyMap<string, readonly Movement[]>;
  /** By id: the dispositions that could be reversed, with the fiscal year that each posted in. */
  readonly dispositions: ReadonlyMap<string, Derived & { readonly number: string; readonly fiscalYear: number }>;
}

interface Declaration<Header extends Fields, Line extends Fields>
  extends Pick<
    DocumentType<Header, Line>,
    'name' | 'title' | 'description' | 'prefix' | 'header' | 'line' | 'processingOnly'
  > {
  /** The parts of the register that `derive` needs, beyond the assets that the body names. */
  readonly needs?: readonly ('histories' | 'dispositions')[];
  /** Throws a refusal. `filled` holds the header fields that it has completed. */
  derive(body: Body<Header, Line>, lookups: Lookups, register: Register): Derived & { readonly filled?: object };
}

export type AssetDocumentType<Header extends Fields = Fields, Line extends Fields = Fields> = DocumentType<
  Header,
  Line
> &
  Declaration<Header, Line>;

type Demanding = RowOf<typeof disposalReasons> | RowOf<typeof assetRestrictions>;

function demandsOn({ reason, restrictions = [] }: Derived, lookups: Lookups): Demanding[] {
  const ofReason = reason && (lookups.lookUp({ table: 'disposal-reasons', code: reason }) as Demanding | undefined);
  return [...(ofReason ? [ofReason] : []), ...restrictions.map((code) => lookups.get(assetRestrictions, code))];
}

const extraDesksOf = (demands: readonly Demanding[]): ExtraDesk[] =>
  demands.flatMap((row) =>
    row.desk === null
      ? []
      : [{ desk: row.desk, because: `${'kind' in row ? 'Its reason' : 'An asset’s restriction'} is “${row.name}”.` }],
  );

/** Every asset document is a list of changes, from which its route, its exhibit and its posting all follow. */
export function defineAssetDocument<const Header extends Fields, const Line extends Fields>(
  declaration: Declaration<Header, Line>,
): AssetDocumentType<Header, Line> {
  return {
    ...declaration,
    family: ASSET_FAMILY,

    references(body) {
      const { changes, routeBy, restrictions = [] } = derivedOf(body);
      const accounts = [...changes.flatMap(({ movements }) => movements), ...routeBy].map(({ account }) => account);
      return [
        ...unique(accounts).map((code) => ({ table: 'accounts', code })),
        ...unique(routeBy.flatMap(({ department }) => department ?? [])).map((code) => ({
          table: 'departments',
          code,
        })),
        ...unique(changes.flatMap(({ movements }) => movements.map((one) => one.class))).map((code) => ({
          table: 'asset-classes',
          code,
        })),
        ...restrictions.map((code) => ({ table: assetRestrictions.name, code })),
      ];
    },

    rules(body, lookups, stage) {
      const cited = demandsOn(derivedOf(body), lookups).flatMap(({ evidence }) => evidence ?? []);
      // Judged as it is sent, so that a later change to a table cannot stop it posting.
      if (stage !== 'entry' || cited.length === 0 || body.evidence) return [];
      return [problem('evidence_required', 'evidence', `Cite ${listed(cited)}.`, 'Give its number or date.')];
    },

    facts(body, lookups) {
      const derived = derivedOf(body);
      const [only, another] = derived.changes;
      const demands = demandsOn(derived, lookups);
      return {
        title: String(body.description),
        party: only && !another ? only.description : counted(derived.changes.length, 'asset'),
        ledgerTitle: `${declaration.title}: ${body.description}`,
        total: derived.total,
        charges: [],
        routeBy: derived.routeBy,
        extraDesks: extraDesksOf(demands),
        evidence: demands.flatMap(({ evidence, mustAttach }) => (mustAttach && evidence ? [evidence] : [])),
        payees: [],
        chargeDate: derived.date,
        postOn: null,
        duplicate: null,
      };
    },

    postings(body, lookups) {
      const lines = derivedOf(body).changes.flatMap(({ tag, description, movements }) =>
        ledgerLinesOf(lookups, movements, lookups.today, tag ?? description, tag),
      );
      // Cost that only passes from one asset to another leaves nothing in outlay, so those lines are added together.
      const isOutlay = ({ gl }: LedgerLine) => lookups.get(glAccounts, gl).purpose === 'capitalized';
      return [
        { kind: 'actual', lines: netted(lines.map((line) => (isOutlay(line) ? { ...line, memo: null } : line))) },
      ];
    },

    exhibits(body) {
      const { changes, summary } = derivedOf(body);
      const rows = changes.map(({ tag, description, note, figures }) => ({
        label: tag ? `${description} (${tag})` : description,
        note,
        figures,
      }));
      return [{ title: 'What it does to the register', rows: summary ? [...rows, summary] : rows }];
    },
  };
}

/** Works out every line, and refuses with the problems of them all. */
export function eachLine<Line, Result>(lines: readonly Line[], work: (line: Line, prefix: string) => Result): Result[] {
  const problems: Problem[] = [];
  const results = lines.flatMap((line, index) => {
    try {
      return [work(line, `lines.${index}.`)];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(...error.problems);
      return [];
    }
  });
  refuseErrors(problems);
  return results;
}

export function activeAsset({ assets }: Register, tag: string, field: string): Asset {
  const asset = assets.get(tag) as Asset;
  if (asset.status === 'active') return asset;
  const message = `${asset.description} (${tag}) is not active: its status is “${ASSET_STATUSES[asset.status]}”.`;
  throw invalid('asset_not_active', field, message, 'Choose an active asset.');
}

export function dateOrToday(date: CalendarDate | null, lookups: Lookups, field = 'date'): CalendarDate {
  if (date !== null && date > lookups.today)
    throw invalid('future_date', field, 'The date is in the future.', 'Use today or an earlier date.');
  return date ?? lookups.today;
}

export function requireAcquiredBy({ components, tag }: Asset, date: CalendarDate): void {
  const later = components.find(({ acquiredOn }) => acquiredOn > date);
  if (later)
    throw invalid(
      'before_acquisition',
      'date',
      `${tag} was acquired or improved on ${formatDate(later.acquiredOn)}.`,
      'Use that date or a later one.',
    );
}

/** The restrictions that still bind some assets on a date. */
export function restrictionsOn(lookups: Lookups, assets: readonly Asset[], date: CalendarDate): string[] {
  const binding = assets.map(({ restriction, components: [first] }) => {
    const months = lookups.find(assetRestrictions, restriction)?.months;
    return months && first && addMonths(first.acquiredOn, months) <= date ? null : restriction;
  });
  return unique(binding.filter(isPresent));
}

/** An asset's cost by account, in the department that has it. A side that gives something up counts as a credit. */
export function routedCosts(
  department: string,
  components: readonly Pick<Component, 'sources'>[],
  gives = false,
): RoutedCost[] {
  const byAccount = groupBy(
    components.flatMap(({ sources }) => sources),
    ({ account }) => account,
  );
  return [...byAccount].map(([account, sources]) => {
    const cost = toAmount(costOf({ sources }));
    return { account, department, object: null, amount: gives ? negate(cost) : cost };
  });
}

export const changeTo = ({ tag, revision, description }: Asset) => ({ tag, revision, description });

export const figuresOf = (amounts: Readonly<Record<string, Parameters<typeof toAmount>[0]>>): Figure[] =>
  Object.entries(amounts).map(([label, amount]) => ({ label, amount: toAmount(amount) }));

/** The sum of each figure that the changes have in common. */
export function summaryOf(changes: readonly Change[]): Pick<Derived, 'summary'> {
  if (changes.length < 2) return {};
  const byLabel = groupBy(
    changes.flatMap(({ figures }) => figures),
    ({ label }) => label,
  );
  const figures = [...byLabel].map(([label, same]) => ({
    label,
    amount: toAmount(totalAmount(same)),
  }));
  return { summary: { label: 'In all', note: counted(changes.length, 'asset'), figures } };
}
