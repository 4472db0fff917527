import { samplePackets } from '../../../activities/capabilities/audit-checks/sample.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type CommonOptions, print } from '../../engine/output.ts';
import { actingAs, withInstitution } from '../../engine/runtime.ts';
import { saveFile } from '../../engine/save-file.ts';

interface SampleOptions extends CommonOptions {
  readonly seed: string;
  readonly size: string;
  readonly set?: Readonly<Record<string, string>>;
  readonly as?: string;
  readonly out?: string;
}

export function exportSample(options: SampleOptions): Promise<void> {
  return withInstitution(options, { temporal: false }, async (runtime) => {
    const input = { ...options.set, seed: options.seed, size: options.size };
    const { name, content, sample } = await samplePackets(runtime.context, await actingAs(runtime, options.as), input);
    const file = options.out ?? name;
    await saveFile(content, file);
    const drawn = `${sample.documents.length} of ${counted(sample.population.count, 'document')}`;
    print(options, { ...sample, file }, `Wrote ${file}, with the packets of ${drawn}.`);
  });
}
