import { type BuildResult, buildIndex } from '../backends/embedded/build.js';
import { type FileFlags, inputFrom } from './flags.js';
import { surveyWhileUsing } from './one-pass.js';
import { openFile, type PreparedFile, type RawConfig, settleFile } from './prepare.js';
import { withProgress } from './progress.js';
import { refuseNonRecords } from './read-records.js';
import { describeFile, tell, warnings } from './report.js';

interface BuildJob {
  paths: string[];
  config: RawConfig | undefined;
  flags: FileFlags;
  out: string;
  /** By which the index can be reused. */
  fingerprint?: string;
}

/** `total` is for the progress bar. */
function build(file: PreparedFile, { out, fingerprint = '' }: BuildJob, total?: number): Promise<BuildResult> {
  const { count: expected, schema, config, jsonOf } = file;
  return withProgress('Indexing', total, (onProgress) =>
    buildIndex({ records: file.records(), jsonOf, expected, schema, out, config, source: fingerprint, onProgress }),
  );
}

/** Builds an index, and tells what was found. `report` has the lines that were told. */
export async function buildFromFiles(job: BuildJob): Promise<{ count: number; report: string[] }> {
  const { paths, config, flags } = job;
  refuseNonRecords(paths);
  const opened = await openFile(paths, { config, input: inputFrom(flags) });
  const builtAlready = await surveyWhileUsing(opened, (file) => build(file, job));
  const file = settleFile(opened);
  const found = describeFile(paths, file);
  tell(...found);
  const built = builtAlready ?? (await build(file, job, file.count));
  const faults = warnings(built.warnings);
  tell(...faults);
  return { count: built.count, report: [...found, ...faults] };
}
