import { getOrMake } from '../../runtime/base/memo.ts';
import { stateIn } from '../run/app/drawing.ts';
import { trackEffects } from './effects/patches.ts';
import type { LiveFrame } from './live-frame.ts';
import { Picture } from './picture/picture.ts';
import { watchSettings } from './picture/settings.ts';

/** From now on, notes all that the viz's code draws and starts, so that a swap can take it back. */
export function watchViz(frame: LiveFrame): void {
  const { app, effects, leftovers, pictures, traces } = frame;
  app.onCall = (drawing) => {
    const picture = getOrMake(pictures, drawing, () => new Picture(frame, drawing));
    const lookForTraces = effects.watchCall(stateIn(drawing.args)?.state);
    const noteResult = picture.watchCall();
    return (result) => {
      lookForTraces();
      noteResult(result);
    };
  };
  leftovers.watchWindow();
  traces.watchInsertions();
  watchSettings(traces, effects);
  trackEffects(frame);
}
