import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import { unseal } from '../access/vault.ts';
import { type Context, record } from '../context.ts';
import { readDossier } from './read-document.ts';

/** A document's secret fields in the clear. Every look is recorded, so this takes no idempotency key. */
export async function revealSecrets(context: Context, actor: Actor, id: string): Promise<Record<string, string>> {
  requirePermission(actor, 'payees.read', 'see tax ids and bank numbers');
  const { type, body, number, version } = await readDossier(context, actor, id);
  const secrets = Object.entries(documentTypeNamed(context.catalog, type).header).flatMap(
    ([name, { secret, label }]) =>
      secret && body[name] ? [{ name, label, plain: unseal(context, secret, String(body[name])) }] : [],
  );
  if (secrets.length === 0) throw invalid('no_secrets', null, `${number} has no hidden numbers.`, 'Reload it.');
  const detail = { version, fields: secrets.map(({ label }) => label) };
  await record(context, [{ actor: actor.user, subjectType: 'documents', subject: id, action: 'reveal', detail }]);
  return Object.fromEntries(secrets.map(({ name, plain }) => [name, plain]));
}
