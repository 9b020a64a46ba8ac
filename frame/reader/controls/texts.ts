import { inReadersLanguage } from '../language.ts';

export const texts = inReadersLanguage({
  en: {
    controls: 'Controls',
    reset: 'Reset',
    none: '(none)',
    asText: (label: string) => `${label}, as text`,
  },
  es: {
    controls: 'Controles',
    reset: 'Restablecer',
    none: '(ninguno)',
    asText: (label: string) => `${label}, como texto`,
  },
  tr: {
    controls: 'Denetimler',
    reset: 'Sıfırla',
    none: '(yok)',
    asText: (label: string) => `${label}, metin olarak`,
  },
  zh: {
    controls: '控件',
    reset: '重置',
    none: '（无）',
    asText: (label: string) => `${label}（文本）`,
  },
});
