import type { FastifyInstance } from 'fastify';
import { readVisibleAssets } from '../../../../activities/capabilities/assets/read-assets.ts';
import { type Asset, bookValueOf } from '../../../../domain/capabilities/assets/asset.ts';
import { hasLeft } from '../../../../domain/capabilities/assets/filter.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import { CODE_PATTERN } from '../../../../domain/engine/fields.ts';
import { toAmount } from '../../../../domain/engine/money.ts';
import { invalid } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { postedBy, queryOf } from '../../../engine/pages/kit/forms.ts';
import { type Column, tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { amountColumn, assetCellOf, statusCellOf } from './asset-cells.ts';
import { disposalPath, labelsPath, mayRoute, transferPath } from './next-steps.ts';
import { ASSETS, ASSETS_TRAIL } from './places.ts';

const SELECTED = `${ASSETS}/-/selected`;
const PICK = 'pick.';
/** Their tags travel in an address, which has a limit of its own. */
const MOST_SELECTED = 100;

export const SELECTING = {
  action: SELECTED,
  button: 'Transfer, dispose or label',
  pickOf: (asset: Pick<Asset, 'tag' | 'description' | 'status'>) =>
    hasLeft(asset)
      ? null
      : { name: PICK + asset.tag, value: 'on', label: `Select ${asset.description} (${asset.tag})` },
};

const COLUMNS: Column<Asset>[] = [
  { name: 'asset', label: 'Asset', type: 'text', cell: assetCellOf },
  { name: 'status', label: 'Status', type: 'text', cell: statusCellOf },
  amountColumn('bookValue', 'Book value', ({ status, components }) =>
    status === 'active' ? toAmount(bookValueOf(...components)) : null,
  ),
];

function selected(names: readonly string[]): string[] {
  const tags = names.filter((name) => CODE_PATTERN.test(name));
  if (tags.length <= MOST_SELECTED) return tags;
  throw invalid('too_many', null, `At most ${MOST_SELECTED} assets can be selected at once.`, 'Select fewer.');
}

/** What can be done with the rows that were ticked in the register. It changes nothing. */
export function selectionPages(app: FastifyInstance, { context }: Services): void {
  app.post(SELECTED, (request, reply) => {
    requirePermission(request.actor, 'assets.read', 'see assets');
    const picks = Object.keys(postedBy(request).typed).filter((name) => name.startsWith(PICK));
    const tags = selected(picks.map((name) => name.slice(PICK.length)));
    return reply.redirect(withQuery(SELECTED, { tags: tags.join(',') }), 303);
  });

  app.get(SELECTED, async (request, reply) => {
    const { actor } = request;
    const assets = await readVisibleAssets(context, actor, selected((queryOf(request).tags ?? '').split(',')));
    const free = assets.filter((asset) => asset.status === 'active' && mayRoute(actor, asset));
    const those = counted(free.length, 'asset');
    const documents = [
      { label: `Transfer ${those}`, href: transferPath(free) },
      { label: `Dispose of ${those}`, href: disposalPath(free) },
    ];
    return render(reply, 'capabilities/assets/selected', {
      title: `${counted(assets.length, 'asset')} selected`,
      trail: ASSETS_TRAIL,
      table: tableOf(COLUMNS, assets),
      steps: [
        ...(free.length > 0 ? documents : []),
        { label: `Print ${counted(assets.length, 'label')}`, href: labelsPath(assets) },
      ],
      leavesSomeOut: free.length < assets.length,
    });
  });
}
