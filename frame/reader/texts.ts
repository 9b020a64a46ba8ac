// The few words that a reader's page has of its own.
import { inReadersLanguage } from './language.ts';

const en = {
  failed: 'This visualization has run into a problem.',
  offline: 'It needs a file that is not stored for offline use.',
  sandboxed:
    'The frame that it is in keeps it from loading its files. The embed code needs allow-same-origin.',
  fromDisk: 'It must be opened from a web server, and not from a folder.',
  openApart: 'Open it in a new tab',
  close: 'Close',
  gallery: 'Gallery',
  code: 'Code',
  damaged: 'The view in this link is damaged, so the visualization starts without it.',
  couldBeCode:
    'The view in this link has text that could run as code. Apply it only if you trust where the link came from.',
  apply: 'Apply',
};

const TEXTS: Record<string, typeof en> & { en: typeof en } = {
  en,
  es: {
    failed: 'Esta visualización ha tenido un problema.',
    offline: 'Necesita un archivo que no está guardado para usarlo sin conexión.',
    sandboxed:
      'El marco en el que está le impide cargar sus archivos. El código de inserción necesita allow-same-origin.',
    fromDisk: 'Hay que abrirla desde un servidor web, y no desde una carpeta.',
    openApart: 'Abrirla en otra pestaña',
    close: 'Cerrar',
    gallery: 'Galería',
    code: 'Código',
    damaged: 'La vista de este enlace está dañada, así que la visualización se inicia sin ella.',
    couldBeCode:
      'La vista de este enlace tiene texto que podría ejecutarse como código. Aplícala solo si confías en su origen.',
    apply: 'Aplicar',
  },
  tr: {
    failed: 'Bu görselleştirmede bir sorun çıktı.',
    offline: 'Çevrimdışı kullanım için saklanmamış bir dosyaya ihtiyacı var.',
    sandboxed:
      'İçinde bulunduğu çerçeve, dosyalarını yüklemesini engelliyor. Yerleştirme koduna allow-same-origin eklenmeli.',
    fromDisk: 'Bir klasörden değil, bir web sunucusundan açılmalı.',
    openApart: 'Yeni sekmede aç',
    close: 'Kapat',
    gallery: 'Galeri',
    code: 'Kod',
    damaged: 'Bu bağlantıdaki görünüm bozuk, bu yüzden görselleştirme onsuz başlıyor.',
    couldBeCode:
      'Bu bağlantıdaki görünümde kod olarak çalışabilecek metin var. Yalnızca kaynağına güveniyorsanız uygulayın.',
    apply: 'Uygula',
  },
  zh: {
    failed: '这个可视化出了问题。',
    offline: '它需要的一个文件没有保存，无法离线使用。',
    sandboxed: '所在的框架不允许它加载文件。嵌入代码需要 allow-same-origin。',
    fromDisk: '必须通过网页服务器打开，不能直接从文件夹打开。',
    openApart: '在新标签页中打开',
    close: '关闭',
    gallery: '作品库',
    code: '代码',
    damaged: '此链接中的视图已损坏，可视化将不带该视图启动。',
    couldBeCode: '此链接中的视图含有可能作为代码运行的文本。请仅在信任链接来源时应用。',
    apply: '应用',
  },
};

export const texts = inReadersLanguage(TEXTS);
