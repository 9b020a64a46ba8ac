import { expect, test } from 'vitest';
import { encodeLink } from '../../studio/library/share-link.ts';
import { boardOf, inRows } from '../support/boards.ts';
import { dragMouse, driveDesigner, middleOf } from '../support/designer.ts';
import {
  button,
  frameIn,
  readyOffline,
  saved,
  showing,
  THUMBNAIL,
  useStudio,
} from '../support/studio.ts';

const board = boardOf(inRows('@t/source', '@t/follower'), { link: ['n'] })['board.json'];
const studio = useStudio({
  't/board/board.json': board,
  't/board/thumbnail.png': THUMBNAIL,
  't/source/index.js': `export function main(box, { state, setState }) {
    box.innerHTML = '<button>Set</button>';
    box.firstChild.onclick = () => setState({ n: 1234, own: 1 });
  }`,
  't/follower/index.js': `import { format } from 'd3-format';
    export const main = (box, { state }) => void (box.textContent = format(',')(state.n ?? 0) + ' at ' + origin);`,
});

const tile = (page, index) => frameIn(page).locator('.tile iframe').nth(index).contentFrame();
const expectShown = (page, text) => tile(page, 1).getByText(text).waitFor();

test('a board works offline, and a link shares its linked keys', async () => {
  studio.storeWholeExport();
  const page = await studio.open();
  await readyOffline(page);
  await page.context().setOffline(true);
  await page.goto(`${studio.url}#/view/viz/t/board`);
  await tile(page, 0).getByText('Set').click();
  await expectShown(page, '1,234 at http');

  await page.goto(`${studio.url}#/viz/t/board?state={"n":5678}`);
  await expectShown(page, '5,678 at http');
  await button(page, 'Share').click();
  await page.getByRole('checkbox', { name: 'Include the present state' }).check();
  await page.getByRole('checkbox', { name: 'Open the link beside the code' }).check();
  const link = () => page.getByRole('textbox', { name: 'Link' }).inputValue();
  await expect.poll(link).toContain('?state=');
  await page.goto((await link()).replace('#/', '#/view/'));
  await page.locator('.stage').waitFor();
  await expectShown(page, '5,678 at http');
});

test('one untrusted tile seals the whole board', async () => {
  const files = boardOf(inRows('@me/guest', '@t/follower'));
  const link = `#/link/${await encodeLink({ title: 'Mine', files, carried: {} })}`;
  const library = { Guest: 'export const main = () => {};' };
  const page = await studio.openWithLibrary(library, link, { trusted: false });
  await button(page, 'Trust…').click();
  await button(page, 'Trust').click();
  await saved(page);
  await page.getByText('it imports code that you have not trusted: @me/guest').waitFor();
  await expectShown(page, '0 at null');
});

test('a new board takes vizzes of the gallery and the library, links them, and is saved', async () => {
  const page = await studio.openWithLibrary({ Mine: showing(`'mine ' + state.n`) });
  await button(page, 'New viz').click();
  await page.getByRole('button', { name: /^Board/ }).click();
  const designer = driveDesigner(page);
  for (const [name, column] of [
    ['@t/source', 3],
    ['@me/mine', 9],
  ]) {
    await designer.role('button', 'Add').click();
    const entry = designer.root.getByRole('button', { name: new RegExp(`^Add .*${name}$`) });
    await dragMouse(page, await middleOf(entry), await designer.cell(column, 1.5));
    await page.mouse.up();
  }
  await designer.hasAreas('0,0,12,1', '0,1,6,4', '6,1,6,4');

  await designer.role('button', 'Interact').click();
  await tile(page, 0).getByText('Set').click();
  await designer.role('button', 'Board').click();
  await designer.role('checkbox', /^n\b/).check();
  await expect.poll(async () => JSON.parse(await designer.text()).link).toEqual(['n']);
  await saved(page);
  await page.reload();
  await designer.role('button', 'Interact').click();
  await tile(page, 0).getByText('Set').click();
  await expectShown(page, 'mine 1234');
});
