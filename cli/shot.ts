import { isError } from '../runtime/base/diagnostic.ts';
import { outputFile } from './output.ts';
import { Runner, type Format, type RunOptions, type Visit } from './run/runner.ts';
import { onlyViz, readCollection } from './source/collection.ts';
import { progress, report, say, sizeText } from './terminal.ts';

interface ShotOptions extends RunOptions {
  out: string;
  format: Format;
  visit?: Visit;
}

/** `vizframe shot`. It gives the exit code. A viz with an error still gets its picture, if it has one. */
export async function shot(path: string, options: ShotOptions) {
  const { out, format, size, visit } = options;
  const collection = await readCollection(path, { neighbours: true });
  for (const diagnostic of collection.diagnostics) report(diagnostic);
  if (collection.diagnostics.some(isError)) return 1;
  const viz = onlyViz(collection, 'shot');
  const write = outputFile(out, `chart.${format}`);
  const runner = new Runner(collection, options);
  progress(`Running ${viz.name}`);
  const { diagnostics, picture } = await runner
    .run(viz, visit, format)
    .finally(() => runner.close());
  for (const diagnostic of diagnostics) report(diagnostic);
  if (picture === undefined) return 1;
  write(picture);
  say(`Wrote ${out} (${size.width} × ${size.height}, ${sizeText(Buffer.byteLength(picture))}).`);
  return diagnostics.some(isError) ? 1 : 0;
}
