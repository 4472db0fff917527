import { setTimeout as sleep } from 'node:timers/promises';
import { DrizzleQueryError, type SQL, sql } from 'drizzle-orm';
import type { PgDatabase } from 'drizzle-orm/pg-core';
import { drizzle, type PostgresJsQueryResultHKT } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';

/** The pool, or a transaction on it. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;

export interface Connection {
  readonly db: Database;
  close(): Promise<void>;
}

type Client = Pick<postgres.TransactionSql, 'unsafe' | 'savepoint'> & Pick<postgres.Sql, 'begin' | 'options'>;

/**
 * Drizzle sends every query unprepared, which costs a second round trip and a fresh plan. Lists are passed as
 * arrays or JSON here, so the set of statements is small and all of them are worth preparing.
 */
function preparing(client: Client): postgres.Sql {
  type Work = (transaction: postgres.Sql) => Promise<unknown>;
  const within = (work: Work) => (transaction: unknown) => work(preparing(transaction as Client));
  return {
    options: client.options,
    unsafe: (query: string, parameters: postgres.ParameterOrJSON<never>[] = []) =>
      client.unsafe(query, parameters, { prepare: true, simple: false } as postgres.UnsafeQueryOptions),
    begin: (work: Work) => client.begin(within(work)),
    savepoint: (work: Work) => client.savepoint(within(work)),
  } as unknown as postgres.Sql;
}

/** The trigger `seal_rows` knows Countersign's own writes by this name. */
export const APPLICATION_NAME = 'countersign';

/** The driver lets a URL's parameters overrule its options, and the last of two overrule the first. */
export const asCountersign = (url: string): string =>
  `${url}${url.includes('?') ? '&' : '?'}application_name=${APPLICATION_NAME}`;

export function connect(url: string, poolSize = 20): Connection {
  const client = postgres(asCountersign(url), {
    max: poolSize,
    onnotice: () => {},
    connect_timeout: 10,
    // In seconds. Left alone, the driver waits up to twenty before it tries a server that has been down.
    backoff: (retries) => Math.min(0.05 * 2 ** retries, 1),
    connection: {
      TimeZone: 'UTC',
      DateStyle: 'ISO, YMD',
      // So that a machine which vanishes gives up its locks in a minute, and not in two hours.
      tcp_keepalives_idle: 30,
      tcp_keepalives_interval: 10,
      tcp_keepalives_count: 3,
    },
  });
  return {
    db: drizzle(preparing(client as unknown as Client), { casing: 'snake_case' }),
    close: () => client.end({ timeout: 5 }),
  };
}

/** Drizzle wraps a failure in an error whose message is the query with its values, which must not be shown or logged. */
export const withoutQuery = (error: unknown): unknown => (error instanceof DrizzleQueryError ? error.cause : error);

export function sqlStateOf(error: unknown): string | undefined {
  const cause = withoutQuery(error);
  return cause instanceof postgres.PostgresError ? cause.code : undefined;
}

/** Postgres refuses text with a NUL in it, wherever it came from. */
export const isUnstorableText = (error: unknown): boolean => ['22021', '22P05'].includes(sqlStateOf(error) ?? '');

/** PostgreSQL's states for a connection that failed or was turned away, then the driver's and the network's. */
const UNREACHABLE =
  /^(08...|57P0[123]|53300|CONNECT(ION)?_[A-Z]+|ECONN[A-Z]+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E[A-Z]+UNREACH)$/;

export const isDatabaseDown = (error: unknown): boolean =>
  UNREACHABLE.test((withoutQuery(error) as NodeJS.ErrnoException | undefined)?.code ?? '');

const SERIALIZATION_FAILURE = '40001';
const DEADLOCK = '40P01';
const MOST_TRIES = 5;

/** One transaction, tried again if it lost a race. Inside another it is a savepoint, and the outer one retries. */
export async function transact<Result>(db: Database, work: (tx: Database) => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await db.transaction(work);
    } catch (error) {
      const state = sqlStateOf(error);
      const lostRace = state === SERIALIZATION_FAILURE || state === DEADLOCK;
      if (!lostRace || 'rollback' in db || tries === MOST_TRIES) throw error;
      await sleep(Math.random() * 20 * tries);
    }
  }
}

class Undo<Result> {
  readonly result: Result;
  constructor(result: Result) {
    this.result = result;
  }
}

/** Does the work, and keeps its writes only if `keep` approves of the result. */
export async function tentatively<Result>(
  db: Database,
  work: (tx: Database) => Promise<Result>,
  keep: (result: Result) => boolean,
): Promise<Result> {
  try {
    return await transact(db, async (tx) => {
      const result = await work(tx);
      if (keep(result)) return result;
      throw new Undo(result);
    });
  } catch (thrown) {
    if (thrown instanceof Undo) return thrown.result;
    throw thrown;
  }
}

/** Every query in it sees the same moment. */
export const inSnapshot = <Result>(db: Database, work: (tx: Database) => Promise<Result>): Promise<Result> =>
  db.transaction(work, { isolationLevel: 'repeatable read', accessMode: 'read only' });

export async function query<Row>(db: Database, statement: SQL): Promise<Row[]> {
  return (await db.execute(statement)) as unknown as Row[];
}

/** Held until the transaction ends. */
export async function lockNamed(tx: Database, name: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
}

export async function ping(db: Database): Promise<void> {
  await db.execute(sql`select 1`);
}
