import { leaveLiveFromServer } from '../../../activities/engine/changes/go-live.ts';
import type { CommonOptions } from '../output.ts';
import { print } from '../output.ts';
import { withInstitution } from '../runtime.ts';

export function leaveLive(options: CommonOptions & { readonly reason: string }): Promise<void> {
  return withInstitution(options, { temporal: false }, async ({ context }) => {
    await leaveLiveFromServer(context, { reason: options.reason });
    print(options, { live: false }, 'The institution is no longer live. Add a second person, and go live again.');
  });
}
