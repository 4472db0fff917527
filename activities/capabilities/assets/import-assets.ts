import { insertAssets, lockTags, readAssets } from '../../../db/capabilities/assets/store.ts';
import {
  BROUGHT_IN_FIELDS,
  type BroughtIn,
  broughtIn,
  lifeColumnProblems,
} from '../../../domain/capabilities/assets/brought-in.ts';
import { DEFAULT_CLASS } from '../../../domain/capabilities/assets/standard-rows.ts';
import { assetClasses, assetRestrictions, buildings } from '../../../domain/capabilities/assets/tables.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { referencesIn } from '../../../domain/engine/fields.ts';
import { codingOf } from '../../../domain/engine/ledger/coding.ts';
import { projects } from '../../../domain/engine/ledger/tables.ts';
import { formatAmount, sum, ZERO } from '../../../domain/engine/money.ts';
import { invalid, type Problem, problem, Refusal, refuseErrors, warning } from '../../../domain/engine/problem.ts';
import { departments } from '../../../domain/engine/tables/organization.ts';
import { BOOKS_REQUEST } from '../../../domain/engine/tables/outline.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import { counted } from '../../../domain/engine/words.ts';
import { lookupsOf, record } from '../../engine/context.ts';
import { ChargeResolver } from '../../engine/imports/charges.ts';
import { defineImport, type ImportRow, type ImportRun } from '../../engine/imports/import-kind.ts';
import { postMovements } from './book-movements.ts';

type Run = ImportRun<typeof BROUGHT_IN_FIELDS>;
type Row = ImportRow<typeof BROUGHT_IN_FIELDS>;

async function resolved({ codes }: Run, resolver: ChargeResolver, { values }: Row): Promise<BroughtIn> {
  const codeOf = async (
    table: ReferenceTable,
    field: keyof Row['values'],
    otherwise?: () => Record<string, unknown>,
  ) => {
    const value = values[field];
    return typeof value === 'string'
      ? (await codes.resolve(table, value, { field, ...(otherwise && { otherwise }) })).code
      : null;
  };
  // Any department may keep what an account paid for, so the two need not agree.
  const payer = values.account === null ? values : { department: null, account: values.account };
  return {
    ...values,
    account: await resolver.resolveAccount({ member: null, department: payer.department, account: payer.account }),
    department: (await codeOf(departments, 'department')) ?? '',
    class: (await codes.resolve(assetClasses, values.class ?? DEFAULT_CLASS, { field: 'class' })).code,
    custodian: await codeOf(users, 'custodian'),
    building: await codeOf(buildings, 'building', () => ({})),
    restriction: await codeOf(assetRestrictions, 'restriction'),
    project: await codeOf(projects, 'project'),
  };
}

const LONGEST_PADDED_TAG = 10;

/** What a tag may have been before a spreadsheet took it for a number. */
const paddingsOf = (tag: string): string[] =>
  /^[1-9]\d*$/.test(tag)
    ? Array.from({ length: LONGEST_PADDED_TAG - tag.length }, (_, zeros) => '0'.repeat(zeros + 1) + tag)
    : [];

/** The sound rows whose tags are new. Of rows that share a tag, only the first can load. */
async function withNewTags({ tx, tally }: Run, batch: readonly Row[], rowOfTag: Map<string, number>): Promise<Row[]> {
  const tagged = batch.filter(({ values }) => values.tag !== null);
  const spellings = tagged.flatMap(({ values: { tag } }) => [tag, ...paddingsOf(tag)]);
  const stored = new Map((await readAssets(tx.db, spellings)).map((asset) => [asset.tag.toUpperCase(), asset]));

  function clashOf({ tag, description }: Row['values']): Problem | undefined {
    const earlier = rowOfTag.get(tag.toUpperCase());
    if (earlier)
      return problem(
        'repeated_tag',
        'tag',
        `Tag ${tag} is repeated: row ${earlier} has it too.`,
        'Give each asset its own.',
      );
    if (stored.has(tag.toUpperCase()))
      return problem('exists', 'tag', `There is already an asset "${tag}".`, 'Leave it out.');
    const meant = paddingsOf(tag).find((one) => !rowOfTag.has(one) && stored.get(one)?.description === description);
    if (!meant) return undefined;
    const message = `Asset "${meant}" has this description, so "${tag}" seems to be that tag without its zeros.`;
    return problem('leading_zeros', 'tag', message, 'Leave it out, or give it another tag.');
  }

  return tagged.filter(({ row, values, sound }) => {
    const clash = clashOf(values);
    if (clash) tally.report(row, [clash]);
    else rowOfTag.set(values.tag.toUpperCase(), row);
    return sound && !clash;
  });
}

const MOST_ROWS_PER_CODE = 5;

/** One unknown department can refuse thousands of rows, which would crowd every other problem off the list. */
class BadCodes {
  readonly #seen = new Map<string, { found: Problem; rows: number }>();

  /** Those that are still worth listing against a row. */
  note(problems: readonly Problem[]): Problem[] {
    return problems.filter((found) => {
      const rows = (this.#seen.get(found.message)?.rows ?? 0) + 1;
      this.#seen.set(found.message, { found, rows });
      return rows <= MOST_ROWS_PER_CODE;
    });
  }

  get unlisted(): Problem[] {
    return [...this.#seen.values()]
      .filter(({ rows }) => rows > MOST_ROWS_PER_CODE)
      .map(({ found, rows }) => {
        const message = `${found.message} That refuses ${counted(rows, 'row')}, and the first ${MOST_ROWS_PER_CODE} are listed.`;
        return warning('more_problems', found.field, message, found.remedy);
      });
  }
}

async function loadBatch(run: Run, resolver: ChargeResolver, badCodes: BadCodes, rows: readonly Row[]) {
  const { tx, actor, tally, importId = null } = run;
  const coded = [];
  for (const row of rows) {
    try {
      coded.push({ row: row.row, values: await resolved(run, resolver, row) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      tally.report(row.row, badCodes.note(error.problems));
    }
  }
  await run.codes.save();
  const lookups = await lookupsOf(
    tx,
    coded.flatMap(({ values }) => referencesIn(BROUGHT_IN_FIELDS, values)),
  );
  const loaded: ReturnType<typeof broughtIn>[] = [];
  for (const { row, values } of coded) {
    await tally.attempt(row, async () => {
      if (codingOf(lookups, values.account).member !== lookups.get(departments, values.department).member)
        throw invalid(
          'other_member',
          'account',
          'The account is in another member than the department.',
          'Correct one of them.',
        );
      loaded.push(broughtIn(lookups, values));
    });
  }
  await insertAssets(
    tx.db,
    loaded.map(({ asset }) => asset),
  );
  await postMovements(tx, lookups, loaded, 'Assets brought in', { date: lookups.today, importId });
  await record(
    tx,
    loaded.map(({ tag }) => ({
      actor: actor.user,
      subjectType: 'assets',
      subject: tag,
      action: 'import',
      detail: { importId },
    })),
  );
  tally.loaded(loaded.length, loaded.length);
  return loaded;
}

export const assetImport = defineImport({
  name: 'assets',
  title: 'Assets',
  description: 'Brings in a register from other books, posts it, and depreciates it to the end of last month.',
  permission: 'assets.manage',
  governedBy: BOOKS_REQUEST,
  fields: BROUGHT_IN_FIELDS,
  offers: ['createMissing', 'skipInvalid'],

  async load(run) {
    const { tx, tally } = run;
    refuseErrors(lifeColumnProblems(run.options.map));
    await lockTags(tx.db);
    const resolver = new ChargeResolver(run.codes, await lookupsOf(tx), 'none');
    const rowOfTag = new Map<string, number>();
    const badCodes = new BadCodes();
    let [controlled, cost, depreciation] = [0, ZERO, ZERO];
    for await (const batch of run.batches) {
      const loaded = await loadBatch(run, resolver, badCodes, await withNewTags(run, batch, rowOfTag));
      const capital = loaded.flatMap(({ movements }) => movements).filter((movement) => movement.capital);
      controlled += loaded.filter(({ asset }) => !asset.components[0]?.capital).length;
      cost = cost.plus(sum(capital.map((movement) => movement.cost)));
      depreciation = depreciation.plus(sum(capital.map((movement) => movement.accumulated)));
    }
    tally.effects.push(
      counted(tally.created, 'asset'),
      `${formatAmount(cost)} of capital cost`,
      `${formatAmount(depreciation)} of depreciation`,
    );
    if (controlled > 0) {
      const message = `${counted(controlled, 'asset is', 'assets are')} controlled, not capital: kept in the register, but not in the ledger.`;
      tally.report(null, [warning('controlled_items', null, message, 'The capital thresholds decide this.')]);
    }
    tally.report(null, badCodes.unlisted);
    resolver.disclose(tally);
  },
});
