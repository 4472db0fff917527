import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { journalOf } from '../../../activities/engine/reports/export-journal.ts';
import { writeHledger } from '../../../formats/engine/hledger.ts';
import { type CommonOptions, print } from '../output.ts';
import { actingAs, withInstitution } from '../runtime.ts';
import { saveFile } from '../save-file.ts';

interface JournalOptions extends CommonOptions {
  readonly as?: string;
  readonly out?: string;
}

export function exportJournal(options: JournalOptions): Promise<void> {
  return withInstitution(options, { temporal: false }, async (runtime) => {
    const content = writeHledger(await journalOf(runtime.context, await actingAs(runtime, options.as)));
    if (options.out) {
      await saveFile(content, options.out);
      return print(options, { file: options.out }, `Wrote ${options.out}`);
    }
    return options.json
      ? print(options, { journal: await text(content) }, '')
      : pipeline(content, process.stdout, { end: false });
  });
}
