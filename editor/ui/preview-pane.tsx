import { useCallback } from 'preact/hooks';
import { Icon, IconButton, tooltipOf } from './icons.tsx';
import { useView } from './view.ts';

export function PreviewPane() {
  const { workbench, commands, t } = useView();
  const { preview } = workbench;
  // A ref is set before any effect, and the designer's effects look for the stage.
  const stage = useCallback((box: HTMLElement | null) => void box?.append(preview.container), []);
  const [autoRun, paused] = [preview.autoRun.value, preview.paused.value];
  const runButton = (isPrimary: boolean) => (
    <button
      class={isPrimary ? 'button primary' : 'button'}
      title={tooltipOf(commands.run, t)}
      onClick={commands.run.run}
    >
      <Icon name="play" /> {commands.run.title}
    </button>
  );

  return (
    <div class="preview">
      <div class="bar">
        <span class="heading">
          {t('preview.title')} <Progress />
        </span>
        {!autoRun && !paused && runButton(preview.behind.value)}
        <label class="switch" title={tooltipOf(commands.toggleAutoRun, t)}>
          <input
            type="checkbox"
            role="switch"
            checked={autoRun}
            onChange={commands.toggleAutoRun.run}
          />
          {t('preview.autoRun')}
        </label>
        <IconButton icon="restart" command={commands.restart} />
        <slot name="actions" />
      </div>
      <div ref={stage} class="stage" hidden={paused} />
      <p class="blank" role="status">
        {preview.picture.shown.value === 'nothing' && t('preview.blank')}
      </p>
      {paused && (
        <div class="empty">
          <p>{t('preview.paused')}</p>
          {runButton(true)}
        </div>
      )}
    </div>
  );
}

/** It shows only if a run takes long, as one that waits for a package may. */
function Progress() {
  const { preview, t } = useView().workbench;
  return preview.running.value ? <span class="progress">{t('preview.running')}</span> : null;
}
