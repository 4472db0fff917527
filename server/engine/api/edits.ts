import { z } from 'zod';
import { editsCoded, findEdits, severitiesOf } from '../../../activities/engine/edits/read-edits.ts';
import { EDIT_KINDS, LEGACY_SYSTEMS } from '../../../domain/engine/edits/edit-rule.ts';
import { EDIT_FILTER } from '../../../domain/engine/edits/search.ts';
import { EDIT_SEVERITIES } from '../../../domain/engine/ledger/severities.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { listed } from '../../../domain/engine/words.ts';
import type { Services } from '../services.ts';
import { type Api, listOf, listQueryOf, pageSchemaOf, readListQuery } from './schemas.ts';

const tags = ['Edit rules'];

const ruleSchema = z.object({
  code: z.string().describe('As in a problem. Where `kind` is `no-rule`, it names a reason for having none.'),
  subject: z.string(),
  kind: z.enum(Object.keys(EDIT_KINDS)),
  description: z.string(),
  remedy: z.string(),
  severity: z.enum(['fatal', 'warning']).nullable().describe('Unless a member has changed it.'),
  adjustable: z.boolean().describe('Whether a member can change its severity.'),
  legacy: listOf(z.object({ system: z.enum(Object.keys(LEGACY_SYSTEMS)), code: z.string(), field: z.string() })),
});

const severitiesSchema = listOf(
  z.object({ member: z.string(), fiscalYear: z.int(), severity: z.enum(Object.keys(EDIT_SEVERITIES)) }),
)
  .nullable()
  .describe('Each holds from its year on. Null if you may not read tables.');

export function editRoutes(app: Api, { context }: Services): void {
  app.get(
    '/edits',
    {
      schema: {
        tags,
        summary: 'Search the edit rules',
        description: 'An entry that is found by its legacy codes lists only those that fit.',
        querystring: listQueryOf(EDIT_FILTER),
        response: { 200: pageSchemaOf(ruleSchema) },
      },
    },
    async ({ query }) => findEdits(context, ...readListQuery(EDIT_FILTER, query)),
  );

  app.get(
    '/edits/:code',
    {
      schema: {
        tags,
        summary: 'Read an edit rule, by its code or by a legacy code',
        params: z.object({ code: z.string() }),
        response: { 200: ruleSchema.extend({ severities: severitiesSchema }) },
      },
    },
    async ({ actor, params: { code } }) => {
      const rules = editsCoded(context, code);
      if (rules.length > 1) {
        const message = `Legacy code ${code} answers to ${listed(rules.map((rule) => rule.code))}.`;
        throw invalid('ambiguous_name', 'code', message, 'Ask for one of those, or search with its system.');
      }
      return { ...rules[0], severities: severitiesSchema.parse(await severitiesOf(context, actor, rules[0])) };
    },
  );
}
