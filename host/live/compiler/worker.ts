import { messageOf } from '../../../runtime/base/diagnostic.ts';
import { compileHere } from '../../../runtime/plugins/compile.ts';
import type { CompileReply, CompileRequest } from './protocol.ts';

const compile = compileHere(async (task) => (await import('./unsealed.ts')).compileUnsealed(task));

addEventListener('message', async ({ data: { id, task } }: MessageEvent<CompileRequest>) => {
  const reply: CompileReply = await compile(task).then(
    (loaded) => ({ id, loaded }),
    (thrown) => ({ id, failure: messageOf(thrown) }),
  );
  const asset = 'loaded' in reply && reply.loaded.asset;
  postMessage(reply, asset ? [asset.buffer] : []);
});
