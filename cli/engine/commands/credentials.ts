import { dropAuthenticator } from '../../../activities/engine/access/authenticator.ts';
import { storePassword } from '../../../activities/engine/access/passwords.ts';
import { newSecret } from '../../../activities/engine/access/secrets.ts';
import { activeUser, dropToken, makeToken } from '../../../activities/engine/access/tokens.ts';
import { type Context, inTransaction } from '../../../activities/engine/context.ts';
import { readRow } from '../../../activities/engine/tables/read-rows.ts';
import { listTokens } from '../../../db/engine/access/tokens.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { type CommonOptions, print } from '../output.ts';
import { withInstitution } from '../runtime.ts';

interface TokenOptions extends CommonOptions {
  readonly name?: string;
  /** Parted by commas. */
  readonly scope?: string;
  readonly days?: string;
  readonly list?: boolean;
  readonly revoke?: string;
}

async function printTokens(context: Context, user: string, options: CommonOptions): Promise<void> {
  await readRow(context, users, user);
  const tokens = await listTokens(context.db, user);
  const lines = tokens.map(({ id, name, scopes, expiresAt, isExpired }) =>
    [id, `${isExpired ? 'expired' : 'expires'} ${expiresAt.slice(0, 10)}`, scopes.join(), name].join('  '),
  );
  print(options, tokens, lines.join('\n') || `${user} has no tokens.`);
}

export function token(user: string, options: TokenOptions): Promise<void> {
  const { name = 'Command line', scope, days, list, revoke } = options;
  return withInstitution(options, { temporal: false }, async ({ context }) => {
    if (list) return printTokens(context, user, options);
    if (revoke !== undefined) {
      await dropToken(context, null, user, revoke);
      return print(options, { user, revoked: revoke }, 'The token is revoked.');
    }
    const scopes = scope?.split(',').map((one) => one.trim());
    const made = await makeToken(context, null, await activeUser(context, user), { name, days, scopes });
    print(options, { user, ...made }, made.token);
  });
}

/** The way back in for an administrator who is locked out. */
export function password(user: string, options: CommonOptions & { readonly resetTwoStep?: boolean }): Promise<void> {
  return withInstitution(options, { temporal: false }, async ({ context }) => {
    const secret = newSecret().slice(0, 20);
    await inTransaction(context, async (tx) => {
      await storePassword(tx, null, user, secret);
      if (options.resetTwoStep) await dropAuthenticator(tx, null, user);
    });
    print(options, { user, password: secret }, secret);
  });
}
