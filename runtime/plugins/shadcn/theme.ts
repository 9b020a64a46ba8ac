// shadcn/ui's files, and much that chat tools write, use colours that Tailwind does not have.

const [PAPER, TINT, LINE, GREY, INK] = ['#fff', '#f5f5f5', '#e5e5e5', '#737373', '#171717'];

/** Each with the colour of the text on it. */
const SURFACES = {
  card: [PAPER, INK],
  popover: [PAPER, INK],
  primary: [INK, PAPER],
  secondary: [TINT, INK],
  accent: [TINT, INK],
  muted: [TINT, GREY],
  destructive: ['#dc2626', PAPER],
};

const COLORS = [
  ...Object.entries({ background: PAPER, foreground: INK, border: LINE, input: LINE, ring: GREY }),
  ...Object.entries(SURFACES).flatMap(([name, [surface, text]]) => [
    [name, surface],
    [`${name}-foreground`, text],
  ]),
];

/** Neutral values for them. Without it, a button has no face and a menu is transparent. */
export const SHADCN_THEME = `@theme { ${COLORS.map(([name, value]) => `--color-${name}: ${value};`).join(' ')} }`;
