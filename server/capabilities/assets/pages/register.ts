import type { FastifyInstance } from 'fastify';
import { findAssets } from '../../../../activities/capabilities/assets/read-assets.ts';
import { ASSET_FILTER } from '../../../../domain/capabilities/assets/filter.ts';
import { type Actor, can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { sendList } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import type { Services } from '../../../engine/services.ts';
import { assetFormPages } from './asset-form.ts';
import { assetStoryPages } from './asset-page.ts';
import { NEW_ASSET } from './next-steps.ts';
import { ASSETS, assetTabs } from './places.ts';
import { REGISTER_COLUMNS } from './register-columns.ts';
import { SELECTING, selectionPages } from './selection.ts';

const IMPORTING: Link[] = [{ label: 'Import', href: '/imports/new/assets' }];
const ADDING: Link[] = [
  { label: 'Add a card purchase', href: withQuery(NEW_ASSET, { byCard: 'true' }) },
  { label: 'Add an asset', href: NEW_ASSET },
];

const actionsFor = (actor: Actor): Link[] => [
  ...(can(actor, 'assets.manage') ? IMPORTING : []),
  ...(can(actor, 'assets.keep') ? ADDING : []),
];

export function registerPages(app: FastifyInstance, services: Services): void {
  app.get(ASSETS, ({ actor }, reply) => {
    requirePermission(actor, 'assets.read', 'see assets');
    return sendList(reply, {
      title: 'Assets',
      lead: 'What your departments have now. To find what was sold or scrapped, choose a status.',
      tabs: assetTabs(actor),
      actions: actionsFor(actor),
      bulk: SELECTING,
      filter: ASSET_FILTER,
      mainFilters: 3,
      columns: REGISTER_COLUMNS,
      defaultSort: 'tag',
      empty: {
        title: 'No assets yet',
        text: 'Add one when you order it, capitalize a purchase from the hold file, or import a register.',
      },
      fetch: (filter, request) => findAssets(services.context, actor, filter, request),
    });
  });

  selectionPages(app, services);
  assetFormPages(app, services);
  assetStoryPages(app, services);
}
