import { t } from '../texts/index.ts';
import { Confirm, Dialog } from '../ui/dialog.tsx';

interface SheetsProps {
  sheets: string[];
  /** The one that has a chart already. */
  charted?: string;
  chart(sheet: string): Promise<void>;
}

export function SheetsDialog({ sheets, charted, chart }: SheetsProps) {
  const next = sheets[sheets.indexOf(charted!) + 1] ?? sheets[0];
  return (
    <Dialog title={t('sheets.title')} onSubmit={(fields) => chart(fields.get('sheet') as string)}>
      <label class="field">
        {t('sheets.sheet')}
        <select name="sheet">
          {sheets.map((name) => (
            <option key={name} value={name} selected={name === next}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <p class="hint">{t('sheets.hint')}</p>
      <Confirm label={t('sheets.confirm')} />
    </Dialog>
  );
}
