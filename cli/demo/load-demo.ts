import type { Context } from '../../activities/context.ts';
import { setUp } from '../../activities/set-up.ts';

export async function loadDemo(context: Context, _onProgress: (message: string) => void): Promise<void> {
  await setUp(context, { institution: 'X', timeZone: 'America/Chicago', firstMonth: '7', name: 'Ad Min', code: 'admin' }, 'correct horse battery');
}
