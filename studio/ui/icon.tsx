/** Strokes on a grid of 20. */
const PATHS = {
  alert: 'M10 3 2.5 16h15zM10 8.5v3M10 13.8v.1',
  back: 'M16 10H4M9 5l-5 5 5 5',
  chart: 'M5 16v-5M10 16V4M15 16V8',
  check: 'm4.5 10.5 3.5 3.5 7.5-8',
  close: 'm5 5 10 10M15 5 5 15',
  code: 'M7 6l-4 4 4 4M13 6l4 4-4 4',
  controls: 'M3 6.5h8M15 6.5h2M13 4v5M3 13.5h2M9 13.5h8M7 11v5',
  dashboard: 'M3.5 3.5h13v4h-13zM3.5 10.5h7v6h-7zM13.5 10.5h3v6h-3z',
  expand: 'M12 3.5h4.5V8M8 16.5H3.5V12M16.5 3.5l-5 5M3.5 16.5l5-5',
  lock: 'M5 9h10v7.5H5zM7 9V6.5a3 3 0 0 1 6 0V9',
  more: 'M4 10a.5.5 0 1 0 0-.01M9.5 10a.5.5 0 1 0 0-.01M15 10a.5.5 0 1 0 0-.01',
  plus: 'M10 4v12M4 10h12',
  print: 'M6 7V3.5h8V7M6 13.5H3.5V7h13v6.5H14M6 11h8v5.5H6z',
  search: 'M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M13 13l4 4',
  share: 'M10 12.5V3M6.5 6.5 10 3l3.5 3.5M4 11v5.5h12V11',
};

type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

/** A link that shows only an icon. */
export function IconLink({ icon, label, href }: { icon: IconName; label: string; href: string }) {
  return (
    <a class="button quiet square" href={href} aria-label={label} title={label}>
      <Icon name={icon} />
    </a>
  );
}
