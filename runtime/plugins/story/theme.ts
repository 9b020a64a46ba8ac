// Observable's themes, by what they mean for a page's own colours and width. The palette stays ours.

const LIGHT = /^(light|air|cotton|glacier|parchment)$/;
const DARK =
  /^(dark|coffee|deep-space|ink|midnight|near-midnight|ocean-floor|slate|stark|sun-faded)$/;

/** A `<style>`, or '' for the default look. A page that names only a light theme may well draw in black. */
export function styleOfThemes(names: string[]): string {
  const has = (pattern: RegExp) => names.some((name) => pattern.test(name));
  const isFixed = has(LIGHT) !== has(DARK) && !has(/^default$/);
  const rules = [
    isFixed && `color-scheme:${has(LIGHT) ? 'light' : 'dark'}`,
    has(/^(wide|dashboard)$/) && '--story-page-width:100vw',
    has(/^(alt|dashboard)$/) && '--story-page-tint:4%;--story-card-tint:0%',
  ].filter(Boolean);
  return rules.length > 0 ? `<style>@media screen{:root{${rules.join(';')}}}</style>` : '';
}
