import { Command, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import type { CliManifest } from './manifest.ts';
import { asUser, collectPair, onHost, parsePort } from './options.ts';

// Each command's code is loaded only when it runs, which keeps the others quick.

function addServers(program: Command, manifests: readonly CliManifest[]): void {
  program
    .command('start')
    .description('run everything: PostgreSQL, Temporal, the worker and the pages')
    .option('--demo', 'load an invented university, and sign in as anyone in it')
    .option('--port <number>', '0 picks a free one (default: 3000 if it is free)', parsePort)
    .addOption(onHost())
    .action(async (_, command) => (await import('./commands/start.ts')).start(command.optsWithGlobals(), manifests));

  program
    .command('web')
    .description('run only the pages and the API, on an external PostgreSQL and Temporal')
    .option('--port <number>', '0 picks a free one', parsePort, 3000)
    .addOption(onHost())
    .action(async (_, command) => (await import('./commands/deployed.ts')).web(command.optsWithGlobals()));

  program
    .command('worker')
    .description('run only the workflows, on an external PostgreSQL and Temporal')
    .option('--port <number>', 'for its health checks and metrics (default: a free one)', parsePort)
    .addOption(onHost())
    .action(async (_, command) => (await import('./commands/deployed.ts')).worker(command.optsWithGlobals()));
}

function addCredentials(program: Command): void {
  program
    .command('token <user>')
    .description('print a new API token')
    .option('--scope <names>', 'what it may be used for, such as read,prepare (default: all)')
    .option('--days <number>', 'how long it lasts, up to 366 (default: 90)')
    .option('--name <text>', 'what will use it')
    .addOption(new Option('--list', 'list their tokens instead').conflicts(['scope', 'days', 'name', 'revoke']))
    .addOption(new Option('--revoke <id>', 'revoke one instead').conflicts(['scope', 'days', 'name']))
    .action(async (user, _, command) =>
      (await import('./commands/credentials.ts')).token(user, command.optsWithGlobals()),
    );

  program
    .command('password <user>')
    .description('give a user a new random password, and print it')
    .option('--reset-two-step', 'also turn off their two-step sign-in')
    .action(async (user, _, command) =>
      (await import('./commands/credentials.ts')).password(user, command.optsWithGlobals()),
    );

  program
    .command('leave-live')
    .description(
      'let one person make any change again, when there is no second person left; it is recorded and flagged',
    )
    .requiredOption('--reason <text>', 'why, for the auditors')
    .action(async (_, command) => (await import('./commands/leave-live.ts')).leaveLive(command.optsWithGlobals()));
}

function addBookkeeping(program: Command): void {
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
    .option('--for-approval', 'send it to a second person, even if it need not be')
    .option('--reason <text>', 'for whoever approves it')
    .action(async (kind, file, _, command) =>
      (await import('./commands/import.ts')).importFile(kind, file, command.optsWithGlobals()),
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
    .action(async (_, command) => (await import('./commands/close.ts')).close(command.optsWithGlobals()));

  program
    .command('verify')
    .description('check the books, or an audit packet')
    .option('--head <file>', 'also check against a head file, a packet or a link (position:hash) that was kept earlier')
    .addOption(
      new Option('--accept <reason>', 'first accept, on the record, rows that were altered in SQL').conflicts([
        'head',
        'packet',
      ]),
    )
    .addOption(new Option('--packet <file>', 'check an audit packet by itself, with no database').conflicts('head'))
    .option('--key <file>', 'require that the packet or the head was signed with this public key')
    .option('--offline', 'with --head and --key, check only the signature, with no database')
    .action(async (_, command) => (await import('./commands/verify.ts')).verify(command.optsWithGlobals()));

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
    .action(async (name, _, command) => (await import('./commands/report.ts')).report(name, command.optsWithGlobals()));
}

function addBackups(program: Command): void {
  program
    .command('backup <file>')
    .description('copy everything, attachments included, as of one moment; people can go on working')
    .action(async (file, _, command) => (await import('./commands/backup.ts')).backup(file, command.optsWithGlobals()));

  program
    .command('restore <file>')
    .description('load a backup into an empty installation')
    .option('--key <file>', 'the secret-key file of the installation that it came from')
    .action(async (file, _, command) =>
      (await import('./commands/backup.ts')).restore(file, command.optsWithGlobals()),
    );
}

function addExports(exporting: Command): void {
  exporting
    .command('packet <number>')
    .description('write a document’s audit packet: a ZIP of its PDF, data, attachments and hashes')
    .addOption(asUser())
    .option('--out <file>', '(default: NUMBER-audit-packet.zip)')
    .action(async (number, _, command) =>
      (await import('./commands/export.ts')).exportPacket(number, command.optsWithGlobals()),
    );

  exporting
    .command('journal')
    .description('print every actual entry as a plain-text journal')
    .addOption(new Option('--format <format>').choices(['hledger']).default('hledger'))
    .addOption(asUser())
    .option('--out <file>', 'write to a file')
    .action(async (_, command) =>
      (await import('./commands/export-journal.ts')).exportJournal(command.optsWithGlobals()),
    );

  exporting
    .command('head')
    .description('print the head of the hash chain, for "verify --head" to check later')
    .option('--out <file>', 'write to a file')
    .action(async (_, command) => (await import('./commands/export.ts')).exportHead(command.optsWithGlobals()));

  exporting
    .command('public-key')
    .description('print the key that checks the signatures of heads and packets, for "verify --key"')
    .option('--out <file>', 'write to a file')
    .action(async (_, command) => (await import('./commands/export.ts')).exportPublicKey(command.optsWithGlobals()));
}

export function programWith(manifests: readonly CliManifest[]): Command {
  const program = new Command('countersign')
    .description(manifest.description)
    .version(manifest.version)
    .option('--data <dir>', 'the folder that holds this installation', '.countersign')
    .option('--json', 'print one JSON value and nothing else')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();

  addServers(program, manifests);
  addCredentials(program);
  addBookkeeping(program);
  for (const { addCommands } of manifests) addCommands?.(program);
  addBackups(program);

  const exporting = program.command('export').description('take records out of the books');
  addExports(exporting);
  for (const { addExports: addTheirs } of manifests) addTheirs?.(exporting);
  return program;
}
