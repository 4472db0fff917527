import { searchDocuments } from '../../../db/engine/documents/search.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { CODE_PATTERN } from '../../../domain/engine/fields.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import type { Context } from '../context.ts';

/** The latest first. Only what has posted can be cited, unless `any` will do. */
export async function lookUpDocuments({ db }: Context, actor: Actor, words: string, any: boolean, most: number) {
  const filter = { q: words.trim() || null, status: any ? null : ('posted' as const) };
  const { items, next } = await searchDocuments(db, actor, filter, { limit: most });
  const rows = items.map(({ number, type, party, title }) => ({
    code: number,
    name: `${party ?? documentTypeNamed(actor.vocabulary, type).title}: ${title}`,
  }));
  return { rows, hasMore: next !== null };
}

export async function idOfDocumentNumbered({ db }: Context, actor: Actor, number: string): Promise<string> {
  const [found] = CODE_PATTERN.test(number) ? (await searchDocuments(db, actor, { number }, { limit: 1 })).items : [];
  if (!found) throw notFound('such document');
  return found.id;
}
