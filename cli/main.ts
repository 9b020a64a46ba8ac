#!/usr/bin/env node
import { constants } from 'node:os';
import { parseArgs } from 'node:util';
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { codeOf, error, messageOf } from '../runtime/base/diagnostic.ts';
import { COMMANDS, type Command, type Option } from './commands.ts';
import { version } from './shipped.ts';
import { endProgress, report, say, usageError } from './terminal.ts';

// Node's own decoder misreads thousands of Korean and Big5 characters. This one reads as browsers do.
Object.assign(globalThis, { TextDecoder });

const GENERAL_OPTIONS: Record<string, Option> = {
  help: { short: 'h', help: 'Show help' },
  version: { short: 'v', help: 'Show the version' },
};

async function main(args: string[]): Promise<number | undefined> {
  if (args[0] === 'help') return main([...args.slice(1), '--help']);
  const [name = '--help'] = args;
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command && !name.startsWith('-')) {
    throw usageError(`"${name}" is not a command. They are ${Object.keys(COMMANDS).join(', ')}.`);
  }
  const { values, positionals } = parse(args, { ...command?.options, ...GENERAL_OPTIONS });
  if (values.version || values.help || !command) {
    say(values.version ? version() : command ? commandHelp(name, command) : generalHelp());
    return 0;
  }
  const [, path, extra] = positionals;
  if (extra !== undefined)
    throw usageError(`${name} takes one path, so "${extra}" is one too many.`);
  if (!path && command.argument.startsWith('<')) {
    throw usageError(`${name} needs a path: vizframe ${name} ${command.argument}`);
  }
  return command.run(path || '.', values);
}

function parse(args: string[], known: Record<string, Option>) {
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { value, short, multiple = false }]) => [
      name,
      { type: value ? 'string' : 'boolean', multiple, ...(short && { short }) } as const,
    ]),
  );
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (thrown) {
    // After its first sentence, Node's message is advice for a rare case.
    throw usageError(messageOf(thrown).replace(/(\.\s.*)?$/s, '.'));
  }
}

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, help]) => `  ${label.padEnd(width)}  ${help}`).join('\n');
}

function optionsTable(options: Record<string, Option>): string {
  return table(
    Object.entries(options).map(([name, { short, value, help }]) => [
      `${short ? `-${short},` : '   '} --${name}${value ? ` <${value}>` : ''}`,
      help,
    ]),
  );
}

function generalHelp(): string {
  const commands = table(
    Object.entries(COMMANDS).map(([name, { argument, help }]) => [`${name} ${argument}`, help]),
  );
  return [
    'Usage: vizframe <command> [options]',
    `Commands:\n${commands}`,
    `Options:\n${optionsTable(GENERAL_OPTIONS)}`,
    'For the options of a command, run vizframe <command> --help.',
  ].join('\n\n');
}

function commandHelp(name: string, { argument, help, options }: Command): string {
  return `Usage: vizframe ${name} ${argument} [options]\n\n${help}.\n\nOptions:\n${optionsTable(options)}`;
}

/** Bad input and refusals of the system get a message. Anything else is a bug, and gets a stack. */
function fail(thrown: unknown): number {
  const isExpected =
    codeOf(thrown) !== undefined || (thrown instanceof Error && 'syscall' in thrown);
  if (!isExpected) throw thrown;
  report(error('failed', messageOf(thrown)));
  if (codeOf(thrown) !== 'usage') return 1;
  console.error('For help, run vizframe --help.');
  return 2;
}

// Unlike a signal's default, an exit lets unfinished output be removed.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => process.exit(128 + constants.signals[signal]));
}
process.once('exit', endProgress);
// A reader such as `head` may leave early.
process.stdout.on('error', () => {});

const exitCode = await main(process.argv.slice(2)).catch(fail);
if (exitCode !== undefined) {
  // Watchers and sockets may still be open, and a pipe may not have taken all the output yet.
  process.stderr.write('', () => process.stdout.write('', () => process.exit(exitCode)));
}
