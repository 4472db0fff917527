import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  addPreliminary,
  editAsset,
  editableFieldsOf,
  PRELIMINARY_FIELDS,
  readAsset,
  readAssetToChange,
} from '../../../../activities/capabilities/assets/keep-assets.ts';
import { type Asset, costOf, isUnofficial } from '../../../../domain/capabilities/assets/asset.ts';
import { type Actor, requirePermission, scopeOf } from '../../../../domain/engine/access/actor.ts';
import type { Fields } from '../../../../domain/engine/fields.ts';
import { toAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { counted, listed } from '../../../../domain/engine/words.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import {
  errorsOf,
  inputOf,
  namedControlsOf,
  postedBy,
  queryOf,
  submitting,
  type Typed,
} from '../../../engine/pages/kit/forms.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { SECTIONS } from './asset-sections.ts';
import { NEW_ASSET } from './next-steps.ts';
import { ASSETS, ASSETS_TRAIL, assetPath } from './places.ts';

type ByTag = { Params: { tag: string } };

/** A copy is another item, so it takes nothing that singles this one out, nor an invoice that is already paid. */
function copyOf(asset: Asset): object {
  const { tag: _tag, serial: _serial, parcel: _parcel, ...alike } = asset;
  if (asset.status === 'preliminary') return alike;
  const expectedCost = asset.components.length > 0 ? toAmount(costOf(...asset.components)) : asset.expectedCost;
  return { ...alike, expectedCost, purchaseNumber: null, warrantyEnds: null, condition: null };
}

function onlyDepartmentOf(actor: Actor): string | undefined {
  const scope = scopeOf(actor, 'assets.keep');
  return scope !== 'everything' && scope.departments.length === 1 ? scope.departments[0] : undefined;
}

export function assetFormPages(app: FastifyInstance, { context }: Services): void {
  async function formOf(fields: Fields, values: object, problems: readonly Problem[]) {
    const controls = await namedControlsOf(context, fields, values, problems);
    const sections = SECTIONS.map((section) => {
      const own = section.names.flatMap((name) => controls.filter((control) => control.name === name));
      return { ...section, controls: own, isOpen: own.some(({ value, error }) => value || error) };
    });
    return { sections: sections.filter((section) => section.controls.length > 0), errors: errorsOf(problems) };
  }

  async function showNew(reply: FastifyReply, values: object, problems: readonly Problem[] = []) {
    return render(reply, 'capabilities/assets/form', {
      ...(await formOf(PRELIMINARY_FIELDS, values, problems)),
      title: 'Add a preliminary asset',
      lead: 'Record it when you order it. It becomes official once it is paid for and the property office approves it.',
      trail: ASSETS_TRAIL,
      action: NEW_ASSET,
      revision: null,
      button: 'Add it',
    });
  }

  async function showEdit(reply: FastifyReply, asset: Asset, typed?: Typed, problems: readonly Problem[] = []) {
    return render(reply, 'capabilities/assets/form', {
      ...(await formOf(editableFieldsOf(reply.request.actor, asset), typed ?? asset, problems)),
      title: `Edit ${asset.tag}`,
      lead: isUnofficial(asset) ? '' : 'Its department, class and cost are changed by a transfer or an adjustment.',
      trail: [...ASSETS_TRAIL, { label: asset.description, href: assetPath(asset.tag) }],
      action: `${assetPath(asset.tag)}/edit`,
      revision: (typed ?? asset).revision,
      button: 'Save changes',
    });
  }

  app.get(NEW_ASSET, async (request, reply) => {
    const { actor } = request;
    requirePermission(actor, 'assets.keep', 'add assets');
    const { copy, ...given } = queryOf(request);
    const blank = { department: onlyDepartmentOf(actor), ...given };
    return showNew(reply, copy ? copyOf(await readAsset(context, actor, copy)) : blank);
  });

  app.post(NEW_ASSET, async (request, reply) => {
    requirePermission(request.actor, 'assets.keep', 'add assets');
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, PRELIMINARY_FIELDS, typed);
    return submitting(
      reply,
      async () => {
        const tags = await addPreliminary(context, request.actor, input, key);
        const [only = '', another] = tags;
        if (!another) return redirectSaying(reply, assetPath(only), `${only} is added.`);
        const added = withQuery(ASSETS, { status: 'preliminary', q: input.description, sort: '-tag' });
        return redirectSaying(reply, added, `${counted(tags.length, 'asset')} are added: ${listed(tags)}.`);
      },
      (problems) => showNew(reply, input, problems),
    );
  });

  app.get<ByTag>(`${ASSETS}/:tag/edit`, async ({ actor, params }, reply) =>
    showEdit(reply, await readAssetToChange(context, actor, params.tag)),
  );

  app.post<ByTag>(`${ASSETS}/:tag/edit`, async (request, reply) => {
    const { actor, params } = request;
    requirePermission(actor, 'assets.keep', 'change assets');
    const asset = await readAsset(context, actor, params.tag);
    const { typed, key } = postedBy(request);
    const input = {
      ...(await inputOf(context, editableFieldsOf(actor, asset), typed)),
      revision: typed.revision ?? '',
    };
    return submitting(
      reply,
      async () => {
        await editAsset(context, actor, asset.tag, input, key);
        return redirectSaying(reply, assetPath(asset.tag), 'Your changes are saved.');
      },
      (problems) => showEdit(reply, asset, input, problems),
    );
  });
}
