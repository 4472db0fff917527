import type { FastifyInstance, FastifyReply } from 'fastify';
import { correctPlaces, type Scanned, scanTag, undoScan } from '../../../../activities/capabilities/assets/counts.ts';
import { requireDepartment } from '../../../../activities/capabilities/assets/keep-assets.ts';
import { findCountLines, readCount } from '../../../../activities/capabilities/assets/read-counts.ts';
import { FINDINGS, SCAN_ANSWERS, SCAN_FIELDS } from '../../../../domain/capabilities/assets/counts.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import type { Tone } from '../../../engine/pages/kit/cells.ts';
import { inputOf, namedControlsOf, postedBy, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { render, renderPart } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { COUNTS_TRAIL, countPath, lookupsFor, nameIn, placeOf, progressOf, TONES } from './count-lines.ts';
import { COUNTS } from './places.ts';

const LATEST = { limit: 8, sort: '-counted' };
const { tag: _tag, ...PLACE_FIELDS } = SCAN_FIELDS;

interface Answer {
  readonly tone: Tone;
  readonly title: string;
  readonly sentences: readonly string[];
  /** The tag that it offers to put right. */
  readonly misplaced?: string | null;
}

const READY: Answer = { tone: 'neutral', title: 'Ready', sentences: ['Scan a tag, or type it and press Enter.'] };

function remarkOn(lookups: Lookups, { answer, line }: Scanned): string | null {
  const [listedAt, foundAt] = [
    placeOf(lookups, line.building, line.room),
    placeOf(lookups, line.foundBuilding, line.foundRoom),
  ];
  if (answer === 'repeated')
    return `By ${nameIn(lookups, 'users', line.countedBy)}${foundAt ? `, at ${foundAt}` : ''}.`;
  if (answer === 'misplaced')
    return listedAt ? `The register has it at ${listedAt}.` : 'The register has no place for it.';
  if (answer === 'found') return null;
  const owner = answer === 'other-department' && nameIn(lookups, 'departments', line.department);
  return `${owner ? `${owner} has it in the register. ` : ''}It is listed as unexpected.`;
}

const answerTo = (lookups: Lookups, scanned: Scanned): Answer => {
  const { answer, line } = scanned;
  return {
    tone: TONES[answer],
    title: SCAN_ANSWERS[answer],
    sentences: [[line.tag, line.description].filter(Boolean).join(' · '), remarkOn(lookups, scanned) ?? []].flat(),
    misplaced: line.finding === 'misplaced' ? line.tag : null,
  };
};

const refusalOf = (typed: Typed, problems: readonly Problem[]): Answer => ({
  tone: 'bad',
  title: typed.undo || typed.correct ? 'Nothing was changed' : `${typed.tag?.slice(0, 60)} was not counted`,
  sentences: problems.map(({ message, remedy }) => `${message} ${remedy}`),
});

export function scannerPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, id: string, outcome: Answer | Scanned, typed?: Typed) {
    const { actor, headers, method } = reply.request;
    const count = await readCount(context, actor, id);
    requireDepartment(actor, 'assets.keep', count.department);
    if (count.status !== 'open' && method === 'GET') return reply.redirect(countPath(id), 303);
    const { items: latest } = await findCountLines(context, actor, id, { countedBy: actor.user }, LATEST);
    const lookups = await lookupsFor(
      context,
      count.department,
      [],
      'line' in outcome ? [outcome.line, ...latest] : latest,
    );
    const parts = {
      path: countPath(id),
      answer: 'line' in outcome ? answerTo(lookups, outcome) : outcome,
      progress: progressOf(count.tally),
      latest: latest.map((line) => ({ ...line, words: FINDINGS[line.finding], tone: TONES[line.finding] })),
    };
    if (headers['hx-request']) return renderPart(reply, 'capabilities/assets/counts/scanned', parts);
    // Someone who comes back is most likely where they were.
    const { building, room } = typed ?? { building: latest[0]?.foundBuilding, room: latest[0]?.foundRoom };
    const [buildingControl, roomControl, conditionControl] = await namedControlsOf(context, PLACE_FIELDS, {
      building,
      room,
    });
    return render(reply, 'capabilities/assets/counts/scanner', {
      ...parts,
      buildingControl,
      roomControl,
      conditionControl,
      title: `Counting ${nameIn(lookups, 'departments', count.department)}`,
      trail: [...COUNTS_TRAIL, { label: 'The count', href: countPath(id) }],
    });
  }

  app.get<{ Params: { id: string } }>(`${COUNTS}/:id/scan`, ({ actor, params }, reply) => {
    requirePermission(actor, 'assets.keep', 'count assets');
    return show(reply, params.id, READY);
  });

  // Undoing and putting right are buttons of the same form, so that the place that was typed is kept.
  app.post<{ Params: { id: string } }>(`${COUNTS}/:id/scan`, async (request, reply) => {
    const {
      actor,
      params: { id },
    } = request;
    requirePermission(actor, 'assets.keep', 'count assets');
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, SCAN_FIELDS, typed);

    async function outcome(): Promise<Answer | Scanned> {
      if (typed.undo) {
        await undoScan(context, actor, id, typed.undo, key);
        return { tone: 'neutral', title: 'Undone', sentences: [`${typed.undo} is no longer counted.`] };
      }
      if (typed.correct) {
        const { locked } = await correctPlaces(context, actor, id, { tags: typed.correct }, key);
        return locked.length > 0
          ? {
              tone: 'caution',
              title: 'Locked',
              sentences: [`${typed.correct} cannot be changed while a document about it routes.`],
            }
          : {
              tone: 'good',
              title: 'Put right',
              sentences: [`The register now has ${typed.correct} where it was found.`],
            };
      }
      return typed.tag?.trim() ? scanTag(context, actor, id, input, key) : READY;
    }

    return submitting(
      reply,
      async () => show(reply, id, await outcome(), input),
      (problems) => show(reply, id, refusalOf(typed, problems), input),
    );
  });
}
