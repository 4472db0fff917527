import { z } from 'zod';
import { goLive, LEAVING_FIELDS, leaveLive, readLiveState } from '../../../activities/engine/changes/go-live.ts';
import type { Services } from '../services.ts';
import { GOVERNED } from './governed.ts';
import type { Api } from './schemas.ts';
import { inputOf, instantSchema, keyOf, listOf, problemSchema } from './schemas.ts';

const tags = ['Going live'];

const stateSchema = z
  .object({
    live: z.boolean(),
    since: instantSchema.nullable(),
    requests: listOf(
      z.object({
        type: z.string(),
        title: z.string(),
        description: z.string(),
        desks: listOf(z.object({ desk: z.string(), name: z.string(), signers: listOf(z.string()) })),
        problems: listOf(problemSchema).describe('Why someone’s request could not be approved.'),
      }),
    ).describe('Each type of change request, and who approves it.'),
  })
  .meta({ id: 'LiveState' });

export function goLiveRoutes(app: Api, { context }: Services): void {
  const response = { 200: stateSchema };

  app.get(
    '/go-live',
    { schema: { tags, summary: 'See whether it is live, and who approves changes', response } },
    ({ actor }) => readLiveState(context, actor),
  );

  app.post(
    '/go-live',
    { schema: { tags, summary: 'From now on, have a second person approve every change that moves money', response } },
    async ({ actor }) => {
      await goLive(context, actor);
      return readLiveState(context, actor);
    },
  );

  app.post(
    '/go-live/leave',
    { ...GOVERNED, schema: { tags, summary: 'Ask to leave live, which takes two', body: inputOf(LEAVING_FIELDS) } },
    (request) => leaveLive(context, request.actor, request.body, keyOf(request)),
  );
}
