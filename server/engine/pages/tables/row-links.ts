import type { Additions } from '../../additions.ts';
import { rowPath, withQuery } from '../kit/paths.ts';

/** Pages elsewhere that are about a row of some table. */
export const OWN_ROW_LINKS: Required<Additions>['rowLinks'] = {
  accounts: (code) => [{ label: 'Funds and activity', href: `/accounts/${encodeURIComponent(code)}` }],
  departments: (department) => [{ label: 'Documents', href: withQuery('/documents', { department }) }],
  desks: (desk) => [{ label: 'Waiting here', href: withQuery('/documents', { desk }) }],
  users: (code, writes) => [
    { label: 'Documents', href: withQuery('/documents', { person: code }) },
    ...(writes
      ? [
          { label: 'Hand over their work', href: `${rowPath('users', code)}/hand-over` },
          { label: 'Sign-in', href: `${rowPath('users', code)}/sign-in` },
          { label: 'Deactivate', href: `${rowPath('users', code)}/deactivate` },
        ]
      : []),
  ],
};
