import { storePassword } from '../../activities/access/passwords.ts';
import { newSecret } from '../../activities/access/secrets.ts';
import { activeUser, issueToken } from '../../activities/access/tokens.ts';
import { type CommonOptions, print } from '../output.ts';
import { withInstitution } from '../runtime.ts';

export function token(user: string, options: CommonOptions): Promise<void> {
  return withInstitution(options, { temporal: false }, async ({ context }) => {
    const issued = await issueToken(context, null, await activeUser(context, user), { name: 'Command line' });
    print(options, { user, token: issued }, issued);
  });
}

/** The way back in for an administrator who is locked out. */
export function password(user: string, options: CommonOptions): Promise<void> {
  return withInstitution(options, { temporal: false }, async ({ context }) => {
    const secret = newSecret().slice(0, 20);
    await storePassword(context, null, user, secret);
    print(options, { user, password: secret }, secret);
  });
}
