import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BundleOptions, bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';

type WebpackConfig = Parameters<NonNullable<BundleOptions['webpackConfigHook']>>[0];

/** The SDK compiles no TypeScript under node_modules, which is where an installed Countersign is. */
function compilingInstalledCode(config: WebpackConfig): WebpackConfig {
  for (const rule of config.module?.rules ?? []) if (rule && typeof rule === 'object') delete rule.exclude;
  return config;
}

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

export const bundleOf = (workflowsPath: string) =>
  bundleWorkflowCode({
    workflowsPath,
    // Loaded once and frozen, rather than once for each run. So a module may keep no state of its own.
    preloadModules: [pathOf('definitions/no-stack-traces.ts'), workflowsPath],
    workflowInterceptorModules: [pathOf('definitions/labels.ts')],
    failureConverterPath: pathOf('definitions/failure-converter.ts'),
    logger: new DefaultLogger('ERROR'),
    webpackConfigHook: compilingInstalledCode,
  });

export async function makeBundle(file: string, header: string): Promise<void> {
  const { code } = await bundleOf(pathOf('../capabilities/definitions.ts'));
  const partial = `${file}.${process.pid}`;
  await mkdir(dirname(file), { recursive: true });
  await writeFile(partial, header + code);
  await rename(partial, file);
}
