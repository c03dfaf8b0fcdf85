import { execFileSync } from 'node:child_process';

const ENTRY_POINTS = ['rangelight/facets', 'rangelight'];
const RUNS = 21;

function timeImport(name: string): number {
  const program = `const start = performance.now(); await import('${name}'); console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', program], { encoding: 'utf8' }));
}

/** Each import is the first of a new process. The entry points take turns. */
export function timeImports(): string {
  const runs = Array.from({ length: RUNS }, () => ENTRY_POINTS.map(timeImport));
  const rows = ENTRY_POINTS.map((name, place) => {
    const times = runs.map((run) => run[place]).sort((a, b) => a - b);
    return `| \`${name}\` | ${times[(RUNS - 1) / 2].toFixed()} | ${times[RUNS - 1].toFixed()} |`;
  });
  return ['## Importing', '', '| Entry point | Median, ms | Slowest, ms |', '|---|--:|--:|', ...rows].join('\n');
}
