import { fileURLToPath } from 'node:url';
import { withoutSettings } from '../../cli/engine/settings/settings.ts';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Whatever the developer's shell points at, the tests use only services of their own. */
export const embeddedEnv = withoutSettings(process.env);
