// The addresses that the Share dialog offers, and the code that embeds one.
import { encodePath } from '../../runtime/base/path.ts';
import { marksProject } from '../../runtime/project/layout.ts';
import { gallery, served } from '../gallery/catalog.ts';
import { absoluteHrefOf, queryOf, type Place, type Route } from '../route.ts';
import { siteUrl } from '../site.ts';

/** In pixels. It stays where the viz fills its frame, or the embedding page drops the script. */
const FIRST_HEIGHT = 500;

/**
 * It finds the frame by the message's sender, since a CMS may put each tag in a box of its own. It has
 * no `&`, `<` or `>`, which a CMS may escape.
 */
const FOLLOW_HEIGHT =
  "addEventListener('message',function({source,data}){" +
  "if(data?.type=='vizframe:height')" +
  "for(const frame of document.querySelectorAll('iframe[data-vizframe]'))" +
  "if(frame.contentWindow==source)frame.style.height=data.height+'px'})";

/** An export gives a page to each viz that has something to run. An edited one is in the library. */
function hasPage({ kind, key }: Place): boolean {
  const viz = kind === 'viz' && !gallery.value.dev && served.named(key);
  return !!viz && (!!viz.entry || viz.files.some(marksProject));
}

/** Where a reader gets the viz, and not its code. */
export function readersHrefOf({ place, state }: Route): string {
  if (!hasPage(place)) return absoluteHrefOf({ place, state, fullWindow: true });
  return `${siteUrl}v/${encodePath(place.key)}/${queryOf(state)}`;
}

export function embedCode(address: string, title: string): string {
  const frame = document.createElement('iframe');
  const size = { width: '100%', height: `${FIRST_HEIGHT}` };
  const attributes = { title, ...size, style: 'border: 0', 'data-vizframe': '', src: address };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  return `${frame.outerHTML}<script>${FOLLOW_HEIGHT}</script>`;
}
