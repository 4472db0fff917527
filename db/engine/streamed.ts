import { type SQL, sql } from 'drizzle-orm';
import { throttled } from '../../domain/engine/problem.ts';
import { type Database, inSnapshot, query } from './connection.ts';

const ROWS_PER_FETCH = sql.raw('2000');

/** Of the pool's twenty, so that slow downloads never leave an approval without a connection. */
const MOST_AT_ONCE = 6;
const reading = new WeakMap<Database, number>();

/**
 * The rows of one statement, a few at a time and all from one moment, however many there are. They travel as JSON, so
 * the statement must cast amounts to text. It keeps a connection until it is read to the end or given up.
 */
export async function* streamed<Row>(db: Database, statement: SQL): AsyncGenerator<Row> {
  const count = (change: number) => reading.set(db, (reading.get(db) ?? 0) + change);
  if (reading.get(db) === MOST_AT_ONCE)
    throw throttled('too_many_reports', 'Too many long reports are running at once.', 'Try again in a minute.');
  count(1);
  try {
    yield* fetchAll(db, statement);
  } finally {
    count(-1);
  }
}

async function* fetchAll<Row>(db: Database, statement: SQL): AsyncGenerator<Row> {
  let finish = () => {};
  let snapshot: Promise<unknown> = Promise.resolve();
  const tx = await new Promise<Database>((resolve, reject) => {
    snapshot = inSnapshot(db, (opened) => {
      resolve(opened);
      return new Promise<void>((done) => {
        finish = done;
      });
    }).catch(reject);
  });
  try {
    // A reader who stops reading must not keep the connection for good. And the whole result is wanted, not its start.
    await tx.execute(sql`
      select set_config('idle_in_transaction_session_timeout', '10min', true), set_config('cursor_tuple_fraction', '1', true)`);
    await tx.execute(
      sql`declare streamed no scroll cursor for select row_to_json(found) as item from (${statement}) as found`,
    );
    for (;;) {
      const some = await query<{ item: Row }>(tx, sql`fetch ${ROWS_PER_FETCH} from streamed`);
      if (some.length === 0) break;
      for (const { item } of some) yield item;
    }
  } finally {
    // Within a longer transaction it would outlive this. After a failure there is none to close.
    await tx.execute(sql`close streamed`).catch(() => {});
    finish();
    await snapshot;
  }
}
