import { verifyBooks } from '../../activities/verify.ts';
import { type CommonOptions, print } from '../output.ts';
import { withInstitution } from '../runtime.ts';

export async function verify(options: CommonOptions): Promise<void> {
  const verification = await withInstitution(options, { temporal: false }, ({ context }) => verifyBooks(context));
  const lines = verification.checks.map(
    ({ ok, name, detail }) => `${ok ? 'ok    ' : 'FAILED'}  ${name.padEnd(22)}${detail}`,
  );
  print(
    options,
    verification,
    [...lines, '', verification.ok ? 'The books are sound.' : 'The books are not sound.'].join('\n'),
  );
  if (!verification.ok) process.exitCode = 1;
}
