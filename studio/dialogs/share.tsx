import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Viz } from 'vizframe';
import { publicVariableNames } from '../../runtime/plugins/vite/env.ts';
import { absoluteHrefOf } from '../route.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { embedCode, readersHrefOf } from '../sharing/addresses.ts';
import { downloadHtml, downloadPicture, downloadZipToShare } from '../sharing/downloads.ts';
import { useOffer, type Offer } from '../sharing/offer.ts';
import { t, phrase, sentences } from '../texts/index.ts';
import { Dialog, Failure } from '../ui/dialog.tsx';
import { ShareFiles } from './share-files.tsx';
import { ShareState } from './share-state.tsx';

/** Past this many characters, some chat and mail programs cut a link. */
const SAFE_LENGTH = 2000;

export function ShareDialog({ open, viz }: { open: OpenViz; viz: Viz | undefined }) {
  const offer = useOffer(open);
  const { sending, broken = [], failure } = offer;
  const [state, setState] = useState<string>();

  async function download(fields: FormData) {
    const format = fields.get('format');
    if (format === 'png' || format === 'svg') await downloadPicture(open, viz!, format);
    else if (format === 'html') await downloadHtml(open, state);
    else if (format === 'site') await (await import('../sharing/website.ts')).downloadWebsite(open);
    else await downloadZipToShare(open);
  }

  return (
    <Dialog title={t('share.title')} onSubmit={download}>
      {broken.map(({ text }) => (
        <Failure cause={text} />
      ))}
      {failure ? (
        <Failure cause={failure} />
      ) : (
        <Addresses {...offer} title={open.project.title} state={state} />
      )}
      {open.choices && <ShareState choices={open.choices} onChange={setState} />}
      {sending && <ShareFiles open={open} sending={sending} />}
      <div class="field">
        {t('share.asFile')}
        <div class="row">
          <button class="button" name="format" value="zip">
            {t('common.downloadZip')}
          </button>
          <button class="button" name="format" value="html">
            {t('share.downloadHtml')}
          </button>
          <button class="button" name="format" value="site" aria-describedby="website-hint">
            {t('website.download')}
          </button>
        </div>
      </div>
      <p class="hint" id="website-hint">
        {t('website.howTo')}
      </p>
      <div class="field">
        {t('share.asPicture')}
        <div class="row">
          <button class="button" name="format" value="png" disabled={!viz}>
            {t('share.downloadPng')}
          </button>
          <button class="button" name="format" value="svg" disabled={!viz}>
            {t('share.downloadSvg')}
          </button>
        </div>
      </div>
    </Dialog>
  );
}

interface AddressesProps extends Offer {
  title: string;
  state: string | undefined;
}

function Addresses({ place, sending, lacksVersions, title, state }: AddressesProps) {
  const [withCode, setWithCode] = useState(false);
  const forReaders = place ? readersHrefOf({ place, state }) : '';
  const link = place && withCode ? absoluteHrefOf({ place, state }) : forReaders;
  const { files = {}, carried = {} } = sending?.viz ?? {};
  const imports = place?.kind === 'link' ? Object.keys(carried) : [];
  const variables = publicVariableNames([files, ...Object.values(carried)]);
  const hints = [
    place?.kind === 'link' && phrase('share.holdsFiles'),
    !!lacksVersions && phrase('share.noVersions'),
    imports.length > 0 && phrase('share.includes', { names: imports }),
    variables.length > 0 && phrase('share.variables', { names: variables }),
    link.length > SAFE_LENGTH && phrase('share.long', { count: link.length }),
    /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname) && phrase('share.localOnly'),
  ];
  return (
    <>
      <Copyable label={t('share.link')} action={t('share.copyLink')} text={link} />
      <p class="hint">{hints.some(Boolean) && t.words(sentences(...hints))}</p>
      <label class="check">
        <input type="checkbox" checked={withCode} onChange={() => setWithCode(!withCode)} />
        {t('share.withCode')}
      </label>
      <Copyable
        label={t('share.embed')}
        action={t('share.copyEmbed')}
        text={forReaders && embedCode(forReaders, title)}
      />
    </>
  );
}

function Copyable({ label, action, text }: { label: string; action: string; text: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<'copied' | 'selected'>();
  // Backward, so that the field shows its start.
  const selectAll = () => input.current!.setSelectionRange(0, text.length, 'backward');
  useLayoutEffect(() => {
    setOutcome(undefined);
    if (document.activeElement === input.current) selectAll();
  }, [text]);

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('copied');
    } catch {
      // Plain http has no clipboard API, and the user may have refused it.
      input.current!.focus();
      setOutcome('selected');
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (text) void copy();
  }

  return (
    <div class="row">
      <label class="field">
        {label}
        <input
          ref={input}
          readOnly
          value={text}
          placeholder={t('share.preparing')}
          onFocus={selectAll}
          onKeyDown={onKeyDown}
        />
      </label>
      <button type="button" class="button copy" aria-live="polite" disabled={!text} onClick={copy}>
        {outcome ? t(`share.${outcome}`) : action}
      </button>
    </div>
  );
}
