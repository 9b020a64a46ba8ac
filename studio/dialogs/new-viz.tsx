import type { Files } from 'vizframe';
import { BOARD } from '../../runtime/plugins/board/board-file.ts';
import { shelfForNewVizzes, startViz } from '../gallery/start-viz.ts';
import { loadTemplates, type Template } from '../gallery/templates.ts';
import { canRun, mayNeedNetwork } from '../offline/templates.ts';
import { t } from '../texts/index.ts';
import { closeDialog, Dialog, Failure } from '../ui/dialog.tsx';
import { useLoaded } from '../ui/hooks.ts';

/** A board has words where other templates have code, and those are in the user's language. */
function translated(files: Files): Files {
  const board = files[BOARD];
  if (typeof board !== 'string') return files;
  return { ...files, [BOARD]: board.replace('My board', t('template.board.heading')) };
}

export function NewVizDialog({ pickTable }: { pickTable(): void }) {
  const { value: templates, failure } = useLoaded(loadTemplates);

  async function create(fields: FormData) {
    const name = fields.get('template') as Template;
    const [title, files] = [t(`template.${name}.title`), translated(templates![name])];
    await startViz({ title, files, carried: {}, trusted: true });
  }

  function openTable() {
    closeDialog();
    pickTable();
  }

  const folder = shelfForNewVizzes()?.folder;
  if (!templates && !failure) return null;
  const choose = (
    <button type="button" class="inline" onClick={openTable}>
      {t('newViz.chooseFile')}
    </button>
  );
  return (
    <Dialog title={t('newViz.title')} onSubmit={create}>
      {folder && (
        <p class="hint">{t('newViz.onDisk', { path: `${folder.name}/${folder.home}` })}</p>
      )}
      {failure && <Failure cause={failure} />}
      <div class="templates">
        {(Object.keys(templates ?? {}) as Template[]).map((name) => (
          <TemplateButton key={name} name={name} files={templates![name]} />
        ))}
      </div>
      <p class="hint">{t.rich('newViz.fromTable', { choose })}</p>
    </Dialog>
  );
}

function TemplateButton({ name, files }: { name: Template; files: Files }) {
  const { value: runs = !mayNeedNetwork(files) || undefined } = useLoaded(() => canRun(files));
  return (
    <button name="template" value={name} disabled={!runs}>
      <strong>{t(`template.${name}.title`)}</strong>{' '}
      <span>{t(runs === false ? 'newViz.needsNetwork' : `template.${name}.hint`)}</span>
    </button>
  );
}
