import { isError, type Diagnostic } from '../../base/diagnostic.ts';
import { encodingFor, namedEncodings } from '../../base/encodings/settings.ts';
import { getOrMake } from '../../base/memo.ts';
import type { Build } from '../../build/build.ts';
import type { Environment } from '../../link/plugin.ts';
import type { LegacyFile, VizFiles } from '../../link/viz-files.ts';
import findEncoding, { type EncodingTask, type FoundEncoding } from './compiler.ts';

/** From this many bytes on, to tell a file's encoding would stall the page. */
const LARGE = 2_000_000;

/** Reads the files that are new, or whose encoding has been named anew. Says whether any was. */
export async function readLegacyFiles({ legacy, write, compile }: Environment): Promise<boolean> {
  const names = new Map<VizFiles, Map<string, string>>();
  let isChanged = false;
  for (const file of legacy.values()) {
    const { viz, path, bytes, reading } = file;
    const own = getOrMake(names, viz, () => namedEncodings(viz.files.get('package.json')));
    const named = encodingFor(path, own);
    if (reading && reading.named === named) continue;

    const task: EncodingTask = { compiler: 'encodings', path, bytes, named, thread: 'own' };
    const found = bytes.length < LARGE ? findEncoding(task) : compile(task);
    const { encoding, diagnostics } = (await found) as FoundEncoding;
    const placed = diagnostics.map((each) => ({
      ...each,
      file: viz.prefix + (isError(each) ? 'package.json' : path),
    }));
    file.reading = { named, diagnostics: placed };
    write(viz, new Map([[path, { content: bytes, encoding }]]));
    isChanged = true;
  }
  return isChanged;
}

/** What there is to say of the files, but for a guess that no import goes by. */
export function legacyDiagnostics(files: Iterable<LegacyFile>, linked: Build): Diagnostic[] {
  const goesByGuess = new Map<string | undefined, boolean>();
  for (const { id, file } of linked.modules.values()) {
    const isSettled = /[?&](encoding=|bytes$)/.test(id.slice(file?.length));
    goesByGuess.set(file, goesByGuess.get(file) || !isSettled);
  }
  return [...files]
    .filter(({ viz }) => !viz.prefix || linked.vizzes.includes(viz.prefix.slice(0, -1)))
    .flatMap(({ reading }) => reading?.diagnostics ?? [])
    .filter(({ code, file }) => code !== 'guessed-encoding' || goesByGuess.get(file) !== false);
}
