// What the Share dialog would give away. It comes in steps, since only the last needs the network.
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Files } from 'vizframe';
import { mapValues } from '../../runtime/base/dictionary.ts';
import { pause } from '../../runtime/base/pause.ts';
import type { WholeViz } from '../library/records.ts';
import { encodeLink } from '../library/share-link.ts';
import type { BrokenImport } from '../names/imports.ts';
import type { Place } from '../route.ts';
import { listingOf } from '../running/held-back.ts';
import { withVersions } from '../running/lockfile.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { causeOf, type Phrase } from '../texts/index.ts';
import { useEmitter } from '../ui/hooks.ts';
import { sendingOf, withoutThumbnail, type Sending } from './sending.ts';

/** How long a link waits for its packages' versions before it is offered without, in milliseconds. */
const PATIENCE = 2000;

export interface Offer {
  broken?: BrokenImport[];
  sending?: Sending;
  place?: Place;
  /** Whether the link still waits for the versions that its viz has not written down. */
  lacksVersions?: boolean;
  failure?: Phrase;
}

async function linkTo({ title, files, carried }: WholeViz): Promise<Place> {
  const viz = { files: withoutThumbnail(files), carried: mapValues(carried, withoutThumbnail) };
  return { kind: 'link', key: await encodeLink({ title, ...viz }) };
}

/** A gallery viz has a short address of its own. Any other travels in its link. */
async function* offersFor(open: OpenViz): AsyncGenerator<Offer> {
  let known: Offer = {};
  try {
    known = { broken: (await open.imports()).broken };
    const sending = await sendingOf(open);
    yield (known = { ...known, sending });
    if (open.place.kind === 'viz') return yield { ...known, place: open.place };
    const locked = withVersions(open, sending.viz);
    if (!(await Promise.race([locked, pause(PATIENCE)])))
      yield { ...known, place: await linkTo(sending.viz), lacksVersions: true };
    yield { ...known, place: await linkTo(await locked) };
  } catch (thrown) {
    yield { ...known, failure: causeOf(thrown) };
  }
}

/** It follows the viz, which a choice of files changes. */
export function useOffer(open: OpenViz): Offer {
  useEmitter(open.received);
  const { files } = open.project;
  const listed = listingOf(open);
  const [made, setMade] = useState<{ offer: Offer; files: Files }>();
  useLayoutEffect(() => {
    let isCurrent = true;
    void (async () => {
      for await (const offer of offersFor(open)) if (isCurrent) setMade({ offer, files });
    })();
    return () => void (isCurrent = false);
  }, [files, listed]);
  // An older link may hold a file that was just unticked.
  return made?.files === files ? made.offer : { ...made?.offer, place: undefined };
}
