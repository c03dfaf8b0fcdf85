import { Command, InvalidArgumentError, Option } from 'commander';
import type { IndexFlags, ServeFlags } from './flags.js';
import { withoutCredentials } from './report.js';
import { VERSION } from './version.js';

const ENGINES = ['solr', 'opensearch'];
const ENGINE_HELP = `
Join the URLs of several nodes with commas. Credentials are read from RANGELIGHT_ENGINE_USERNAME and
RANGELIGHT_ENGINE_PASSWORD, RANGELIGHT_ENGINE_API_KEY, or RANGELIGHT_ENGINE_TOKEN.`;

function wholeNumber(most: number, least = 0): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

function delimiter(text: string): string {
  const character = text === 'tab' || text === '\\t' ? '\t' : text;
  if (/^[^"\r\n]$/.test(character)) return character;
  throw new InvalidArgumentError('Expected one character, or "tab".');
}

function imageHosts(text: string): string[] {
  const hosts = text.split(',').map((host) => host.trim());
  if (hosts.every((host) => /^https?:(?:\/\/(?:\*\.)?[a-z\d.-]+(?::\d+)?)?$/i.test(host))) return hosts;
  throw new InvalidArgumentError('Expected a list such as https://images.example.org,https://*.example.net.');
}

/** Each is the option of the same name under `input` in a configuration. */
function withFileOptions(command: Command): Command {
  return command
    .optionsGroup('For a file that is ambiguous:')
    .addOption(new Option('--format <format>', 'the kind of file').choices(['csv', 'json', 'jsonl', 'xlsx']))
    .option('--encoding <name>', 'such as utf-8 or windows-1250')
    .option('--delimiter <character>', 'what stands between cells, or "tab"', delimiter)
    .option('--header-row <number>', 'where the column names are; 0 for none', wholeNumber(1_000_000))
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--records-key <key>', 'the list of records in a JSON document')
    .option('--tidy', "mend NULL marks, 1905.0, Python's lists and language tags, as a guess does")
    .option('--no-tidy', 'keep the records as they are written')
    .addOption(new Option('--date-order <order>', 'how to read 05/06/2017').choices(['dmy', 'mdy']))
    .option('--short-years-from <year>', 'the earliest year that 24/05/17 can be in', wholeNumber(9900))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']));
}

/** Credentials have no flags, because anyone on the machine can read a command line. */
function withEngineOptions(command: Command): Command {
  return command
    .optionsGroup('For Solr or OpenSearch:')
    .addOption(new Option('--engine <engine>', 'what runs at the URL').choices(ENGINES))
    .option('--deadline <ms>', 'how long to wait for an answer', wholeNumber(86_400_000, 1))
    .option('--tls-ca <file>', "the authority that signed the engine's certificate")
    .option('--tls-cert <file>', 'a client certificate')
    .option('--tls-key <file>', "the client certificate's key")
    .addHelpText('after', ENGINE_HELP);
}

/** Each command's code is loaded when it runs, so `--help` and `inspect` start quickly. */
export function createProgram(): Command {
  const program = new Command('rangelight')
    .description('Turn a file of records, or a search engine, into a catalogue to explore by date.')
    .version(VERSION)
    .configureOutput({ outputError: (text, write) => write(withoutCredentials(text)) });

  const serve = program
    .command('serve')
    .description('serve a catalogue')
    .argument(
      '<source...>',
      'files or folders of records, - for standard input, a built index, or the URL of a collection',
    )
    .option('--config <file>', 'a JSON configuration; guessed if there is none')
    .addOption(
      new Option('--port <number>', '0 picks a free one').env('PORT').default(3000).argParser(wholeNumber(65_535)),
    )
    .option('--host <address>', '0.0.0.0 lets other machines in', '127.0.0.1')
    .option('--watch', 'take up the file and the configuration again when they change')
    .option('--image-hosts <hosts>', 'where else pictures may come from, such as after a redirect', imageHosts)
    .option('--trust-proxy <proxies>', 'how many proxies stand in front, or their addresses')
    .addOption(
      new Option('--log-level <level>', 'info logs every request').choices(['info', 'warn', 'error', 'silent']),
    )
    .action(async (sources: string[], flags: ServeFlags) => (await import('./serve.js')).serve(sources, flags));

  const index = program
    .command('index')
    .description('build an index file, or load the records into an engine')
    .argument('<file...>', 'CSV, TSV, xlsx, JSON or JSON Lines; a folder or zip file of them; - for standard input')
    .option('--config <file>', 'a JSON configuration; guessed if there is none')
    .addOption(new Option('--out <index>', 'the index file to write').conflicts(['to', 'engine']))
    .option('--to <url>', 'the Solr collection or OpenSearch index to load')
    .action(async (files: string[], flags: IndexFlags) =>
      (await import('./index-records.js')).indexRecords(files, flags),
    );

  const inspect = program
    .command('inspect')
    .description('print the configuration that would be guessed, or that an index holds')
    .argument('<file...>', 'files or folders of records, - for standard input, a built index, or a URL')
    .action(async (files: string[], flags: IndexFlags) => (await import('./inspect.js')).inspect(files, flags));

  withEngineOptions(serve);
  withEngineOptions(inspect);
  withEngineOptions(index)
    .option('--shards <number>', 'into how many parts to divide the index (default: 1)', wholeNumber(1024, 1))
    .option('--replicas <number>', 'copies besides the first (default: 1, given a second node)', wholeNumber(100));
  for (const command of [serve, index, inspect]) withFileOptions(command);
  return program;
}
