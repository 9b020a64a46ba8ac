// The key that `vizframe dev` asks for. A user has one for all folders, since the browser remembers
// it by port, and the same port serves one folder today and another tomorrow.
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { messageOf, warning } from '../../runtime/base/diagnostic.ts';
import { remove } from '../files.ts';
import { report } from '../terminal.ts';

const KEY = /^[\da-f]{32}$/;

const newKey = () => randomBytes(16).toString('hex');

class Key {
  constructor(readonly text: string) {}

  matches(given: string | null): boolean {
    return KEY.test(given ?? '') && timingSafeEqual(Buffer.from(given!), Buffer.from(this.text));
  }

  /** A lesser secret, which lasts as long as the key and tells nothing of it. */
  secretFor(purpose: string): string {
    return createHmac('sha256', this.text).update(purpose).digest('hex').slice(0, 32);
  }
}

/** The user's key, made at its first use. Where none can be kept, one for this run alone. */
export function usersKey(): Key {
  const file = join(stateFolder(), 'vizframe', 'dev-1.key');
  try {
    if (!fs.existsSync(file)) create(file);
    const text = fs.readFileSync(file, 'utf8').trim();
    if (!KEY.test(text)) throw new Error('It holds no key. Delete it to get a new one.');
    return new Key(text);
  } catch (thrown) {
    const message = `This address works only until dev stops, as ${file} cannot be used. ${messageOf(thrown)}`;
    report(warning('key-not-kept', message));
    return new Key(newKey());
  }
}

function stateFolder(): string {
  const { XDG_STATE_HOME = '' } = process.env;
  // A relative path would lead into the folder that is served.
  return isAbsolute(XDG_STATE_HOME) ? XDG_STATE_HOME : join(homedir(), '.local', 'state');
}

/** Of two servers that start at once, the first makes the link, and both read a whole key. */
function create(file: string): void {
  const draft = `${file}.${newKey()}`;
  fs.mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  fs.writeFileSync(draft, `${newKey()}\n`, { mode: 0o600 });
  try {
    fs.linkSync(draft, file);
  } catch (thrown) {
    if (!fs.existsSync(file)) throw thrown;
  } finally {
    remove(draft);
  }
}
