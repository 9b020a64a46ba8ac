import { expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../../../studio/library/share-link.ts';
import { expectUsable } from '../../support/accessibility.ts';
import {
  backToGallery,
  button,
  card,
  choose,
  downloadOf,
  expectPicture,
  pickFile,
  saved,
  shareLink,
  showing,
  useStudio,
  writeCode,
} from '../../support/studio.ts';

const studio = useStudio({ 'a/index.js': '' }, { offline: false });

const ID = `@ada/${'a1'.repeat(16)}`;
const labels = (word) => ({
  'index.js': `import { unit } from '@ada/units'; export const label = '${word} ' + unit;`,
});

test('a viz that came in a link is forked, and its importer follows the fork', async () => {
  const imports = `import { label } from '@ada/labels'; import { label as byId } from '${ID}';`;
  const link = await encodeLink({
    title: 'Guest',
    files: { 'index.js': showing("label + ', ' + byId", imports) },
    carried: {
      [ID]: labels('rain'),
      '@ada/labels': labels('rain'),
      '@ada/units': { 'index.js': "export const unit = 'mm';" },
    },
  });
  const page = await studio.open(`#/link/${link}`);
  await expectPicture(page, 'rain mm, rain mm');
  await choose(page, 'Vizzes that came with it');
  const rows = page.getByRole('dialog').getByRole('listitem');
  await expect
    .poll(() => rows.locator('strong').allInnerTexts())
    .toEqual(['@ada/labels', '@ada/units']);
  await expectUsable(page, 'carried vizzes');
  await button(page, 'Fork').first().click();
  await button(page, 'labels').waitFor();
  await button(page, 'Trust…').waitFor();

  const importer = await studio.open('', page.context());
  await card(importer, 'Guest').click();
  await saved(importer);
  await expectPicture(importer, 'rain mm, rain mm');
  await writeCode(page, labels('snow')['index.js']);
  await expectPicture(importer, 'snow mm, snow mm');
  const shared = await decodeLink((await shareLink(importer)).split('#/link/')[1]);
  expect(shared.carried['@ada/labels']).toEqual(labels('snow'));

  await backToGallery(page);
  const backup = await downloadOf(page, () => choose(page, 'Back up everything'));
  await choose(card(page, 'labels'), 'Delete', 'Actions for labels');
  await button(page, 'Delete').click();
  await expectPicture(importer, 'rain mm, rain mm');

  const elsewhere = await studio.open();
  await pickFile(elsewhere, 'Restore a backup', backup);
  await button(elsewhere, 'Restore').click();
  await elsewhere.getByText('Restored 2 vizzes').waitFor();
  await expectPicture(card(elsewhere, 'Guest'), 'snow mm, snow mm');
});
