import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { printFailure } from './engine/output.ts';

function collectPair(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as name=value.');
  const name = text.slice(0, at).trim();
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return { ...earlier, [name]: text.slice(at + 1) };
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

const asUser = () => new Option('--as <user>', 'whose name and rights apply (default: an administrator)');

const onHost = () => new Option('--host <address>', 'the address to listen on').default('127.0.0.1');

const program = new Command('countersign')
  .description(manifest.description)
  .version(manifest.version)
  .option('--data <dir>', 'the folder that holds this installation', '.countersign')
  .option('--json', 'print one JSON value and nothing else')
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();

// Each command's code is loaded only when it runs, which keeps the others quick.

program
  .command('start')
  .description('run everything: PostgreSQL, Temporal, the worker and the pages')
  .option('--demo', 'load an invented university, and sign in as anyone in it')
  .option('--port <number>', '0 picks a free one (default: 3000 if it is free)', parsePort)
  .addOption(onHost())
  .action(async (_, command) => (await import('./engine/commands/start.ts')).start(command.optsWithGlobals()));

program
  .command('web')
  .description('run only the pages and the API, on an external PostgreSQL and Temporal')
  .option('--port <number>', '0 picks a free one', parsePort, 3000)
  .addOption(onHost())
  .action(async (_, command) => (await import('./engine/commands/deployed.ts')).web(command.optsWithGlobals()));

program
  .command('worker')
  .description('run only the workflows, on an external PostgreSQL and Temporal')
  .option('--port <number>', 'for its health checks and metrics (default: a free one)', parsePort)
  .addOption(onHost())
  .action(async (_, command) => (await import('./engine/commands/deployed.ts')).worker(command.optsWithGlobals()));

program
  .command('token <user>')
  .description('print a new API token')
  .option('--scope <names>', 'what it may be used for, such as read,prepare (default: all)')
  .option('--days <number>', 'how long it lasts, up to 366 (default: 90)')
  .option('--name <text>', 'what will use it')
  .addOption(new Option('--list', 'list their tokens instead').conflicts(['scope', 'days', 'name', 'revoke']))
  .addOption(new Option('--revoke <id>', 'revoke one instead').conflicts(['scope', 'days', 'name']))
  .action(async (user, _, command) =>
    (await import('./engine/commands/credentials.ts')).token(user, command.optsWithGlobals()),
  );

program
  .command('password <user>')
  .description('give a user a new random password, and print it')
  .option('--reset-two-step', 'also turn off their two-step sign-in')
  .action(async (user, _, command) =>
    (await import('./engine/commands/credentials.ts')).password(user, command.optsWithGlobals()),
  );

program
  .command('import <kind> <file>')
  .description('load a CSV, TSV or XLSX file of vouchers, budget, opening-balances or any table')
  .addOption(asUser())
  .option('--map <field=Header>', 'read a field from a column (repeatable)', collectPair)
  .option('--set <field=value>', 'give a field one value for every row (repeatable)', collectPair)
  .option('--where <Header=value>', 'read only the rows that have this value (repeatable)', collectPair)
  .option('--sheet <name>', 'the sheet of a workbook')
  .addOption(new Option('--date-order <order>', 'how to read 01/02/2026').choices(['dmy', 'mdy']))
  .addOption(new Option('--decimal-mark <mark>', 'how to read 1.250').choices(['.', ',']))
  .option('--encoding <name>', 'the encoding of a text file, such as windows-1250')
  .option('--create-missing', 'add the vendors, departments, accounts and other codes that it names')
  .option('--submit', 'submit the documents, instead of leaving them as drafts')
  .option('--skip-invalid', 'load the good rows even if some are bad')
  .option('--dry-run', 'check everything and load nothing')
  .action(async (kind, file, _, command) =>
    (await import('./engine/commands/import.ts')).importFile(kind, file, command.optsWithGlobals()),
  );

program
  .command('depreciate')
  .description('charge the depreciation that is due, and wait until it has posted')
  .option('--month <date>', 'any day of the last month to charge, such as 2026-07-31 (default: last month)')
  .option('--dry-run', 'say what would be charged, and post nothing')
  .addOption(asUser())
  .action(async (_, command) =>
    (await import('./capabilities/assets/depreciate.ts')).depreciate(command.optsWithGlobals()),
  );

program
  .command('close')
  .description('close a month or a year for good, and wait until it is done')
  .option('--year <year>', 'the fiscal year (default: the earliest that is not closed)')
  .option('--period <number>', 'the last month to close, or 13 for the year (default: the next to close)')
  .addOption(new Option('--checklist', 'only say what is in the way').conflicts(['dryRun', 'yes']))
  .option('--dry-run', 'say what each step would do, and change nothing')
  .option('--yes', 'close it, which cannot be undone; needs --year and --period')
  .addOption(asUser())
  .action(async (_, command) => (await import('./engine/commands/close.ts')).close(command.optsWithGlobals()));

program
  .command('verify')
  .description('check the books, or an audit packet')
  .option('--head <file>', 'also check against a head file, a packet or a link (position:hash) that was kept earlier')
  .addOption(new Option('--packet <file>', 'check an audit packet by itself, with no database').conflicts('head'))
  .action(async (_, command) => (await import('./engine/commands/verify.ts')).verify(command.optsWithGlobals()));

program
  .command('backup <file>')
  .description('copy everything, attachments included, as of one moment; people can go on working')
  .action(async (file, _, command) =>
    (await import('./engine/commands/backup.ts')).backup(file, command.optsWithGlobals()),
  );

program
  .command('restore <file>')
  .description('load a backup into an empty installation')
  .option('--key <file>', 'the secret-key file of the installation that it came from')
  .action(async (file, _, command) =>
    (await import('./engine/commands/backup.ts')).restore(file, command.optsWithGlobals()),
  );

const exporting = program.command('export').description('take records out of the books');

exporting
  .command('packet <number>')
  .description('write a document’s audit packet: a ZIP of its PDF, data, attachments and hashes')
  .addOption(asUser())
  .option('--out <file>', '(default: NUMBER-audit-packet.zip)')
  .action(async (number, _, command) =>
    (await import('./engine/commands/export.ts')).exportPacket(number, command.optsWithGlobals()),
  );

exporting
  .command('journal')
  .description('print every actual entry as a plain-text journal')
  .addOption(new Option('--format <format>').choices(['hledger']).default('hledger'))
  .addOption(asUser())
  .option('--out <file>', 'write to a file')
  .action(async (_, command) =>
    (await import('./engine/commands/export-journal.ts')).exportJournal(command.optsWithGlobals()),
  );

exporting
  .command('sample')
  .description('write the audit packets of a seeded random sample of posted documents, as one ZIP')
  .requiredOption('--seed <text>', 'the same seed and filters draw the same documents')
  .option('--size <number>', 'how many, up to 200', '25')
  .option('--set <filter=value>', 'type, minimum, when, fiscalYear, period or fromPeriod (repeatable)', collectPair)
  .addOption(asUser())
  .option('--out <file>', '(default: audit-sample-FROM-to-TO.zip)')
  .action(async (_, command) =>
    (await import('./capabilities/audit-checks/sample.ts')).exportSample(command.optsWithGlobals()),
  );

exporting
  .command('head')
  .description('print the head of the hash chain, for "verify --head" to check later')
  .option('--out <file>', 'write to a file')
  .action(async (_, command) => (await import('./engine/commands/export.ts')).exportHead(command.optsWithGlobals()));

program
  .command('report [name]')
  .description('run a report by its name or old number, for the current fiscal year unless told otherwise')
  .option('--list', 'list the reports and their parameters')
  .addOption(asUser())
  .option('--set <parameter=value>', 'such as fiscalYear=2026 (repeatable)', collectPair)
  .addOption(
    new Option('--format <format>', '(default: as the name after --out suggests, or csv)').choices([
      'csv',
      'xlsx',
      'pdf',
      'json',
    ]),
  )
  .option('--out <file>', 'write to a file')
  .action(async (name, _, command) =>
    (await import('./engine/commands/report.ts')).report(name, command.optsWithGlobals()),
  );

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => process.exit(1));

try {
  await program.parseAsync();
} catch (error) {
  const json = process.argv.includes('--json');
  process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
  // Commander has already explained its own errors to people.
  if (!(error instanceof CommanderError) || (json && error.exitCode !== 0)) printFailure({ json }, error);
}
// Temporal's native threads would keep the process alive.
process.stdout.write('', () => process.exit());
