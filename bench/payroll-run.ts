import assert from 'node:assert';
import { readFile } from 'node:fs/promises';
import { activeUser } from '../activities/access/tokens.ts';
import { contextOf } from '../activities/context.ts';
import { readImport, receiveFile, runImport } from '../activities/imports/stored-imports.ts';
import { connect } from '../db/connection.ts';

// Imports the pay file that it is given, and prints what that took.

export interface Measured {
  readonly seconds: number;
  readonly megabytes: number;
}

const [, , file] = process.argv;
const { DATABASE_URL } = process.env;
assert(file && DATABASE_URL, 'The payroll suite starts this, with a file and a database.');

const { db, close } = connect(DATABASE_URL);
const context = contextOf(db);
const actor = await activeUser(context, 'admin');

const started = performance.now();
const upload = { name: 'payroll.csv', content: await readFile(file) };
const run = await receiveFile(context, actor, 'payroll', upload, { mode: 'load', options: {} });
await runImport(context, run);
const seconds = (performance.now() - started) / 1000;

const { result } = await readImport(context, actor, run.importId);
assert(result?.ok, JSON.stringify(result?.problems.slice(0, 5)));
await close();

const measured: Measured = { seconds, megabytes: Math.ceil((process.resourceUsage().maxRSS * 1024) / 1e6) };
process.stdout.write(JSON.stringify(measured));
