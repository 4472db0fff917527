import { and, eq, gt } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { signInTickets } from '../schema/access.ts';

type Ticket = typeof signInTickets.$inferSelect;
export type Purpose = Ticket['purpose'];

const isLive = (purpose: Purpose, hash: string, now: string) =>
  and(eq(signInTickets.hash, hash), eq(signInTickets.purpose, purpose), gt(signInTickets.expiresAt, now));

export async function insertTicket(db: Database, ticket: Ticket): Promise<void> {
  await db.insert(signInTickets).values(ticket);
}

export async function findTicket(db: Database, ...key: Parameters<typeof isLive>): Promise<Ticket | undefined> {
  const [ticket] = await db
    .select()
    .from(signInTickets)
    .where(isLive(...key));
  return ticket;
}

export async function deleteTicket(db: Database, ...key: Parameters<typeof isLive>): Promise<Ticket | undefined> {
  const [ticket] = await db
    .delete(signInTickets)
    .where(isLive(...key))
    .returning();
  return ticket;
}

export async function deleteTicketsOf(tx: Database, user: string, purpose: Purpose): Promise<void> {
  await tx.delete(signInTickets).where(and(eq(signInTickets.user, user), eq(signInTickets.purpose, purpose)));
}

export async function deleteEveryTicket(tx: Database, purpose: Purpose): Promise<void> {
  await tx.delete(signInTickets).where(eq(signInTickets.purpose, purpose));
}
