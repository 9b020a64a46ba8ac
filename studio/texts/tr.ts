// Turkish, translated by a model.
import type { Translation } from '../../ui/catalogue.ts';
import type english from './en.ts';

export default {
  // Words of many places
  'common.causeAt': '{place}: {cause}',
  'common.andMore': { other: '{names} ve {count} tane daha' },
  'common.cancel': 'İptal',
  'common.close': 'Kapat',
  'common.dismiss': 'Bildirimi kapat',
  'common.notices': 'Bildirimler',
  'common.loading': 'Yükleniyor',
  'common.sealed': 'Yalıtılmış',
  'common.downloadZip': 'Zip indir',

  'menu.label': 'Menü',
  'menu.actionsFor': '{title} için işlemler',
  'menu.rename': 'Yeniden adlandır…',
  'menu.versions': 'Önceki sürümler…',
  'menu.delete': 'Sil…',
  'menu.fork': 'Kopyasını oluştur',
  'menu.forkToLibrary': 'Kitaplıkta kopyasını oluştur',
  'menu.forgetState': 'Bağlantının durumunu unut',
  'menu.copyToFolder': 'Klasöre kopyala',
  'menu.carried': 'Birlikte gelen görselleştirmeler…',
  'menu.newTab': 'Önizlemeyi yeni sekmede aç',
  'menu.packages': 'Paketler…',
  'menu.openEditor': 'Düzenleyiciyi aç',
  'menu.openFiles': 'Zip veya dosya aç…',
  'menu.openFolder': 'Klasör aç…',
  'menu.backUp': 'Her şeyi yedekle',
  'menu.website': 'Web sitesi olarak indir…',
  'menu.restore': 'Yedeği geri yükle…',
  'menu.editFolder': 'Bu bilgisayardaki bir klasörü düzenle…',
  'menu.deletedVizzes': 'Silinen görselleştirmeler…',
  'menu.closeFolder': 'Klasörü kapat',

  'theme.system': 'Sistem teması',
  'theme.light': 'Açık',
  'theme.dark': 'Koyu',

  'language.browser': 'Tarayıcının dili',
  'language.credit': 'Çeviriler bir dil modeline aittir.',
  'language.afterReload':
    'Kod düzenleyicinin arama kutusu ve menüleri, sayfayı yeniden yüklediğinizde dil değiştirir.',
  'language.notLoaded': '{language} metinler yüklenemedi. Yeniden denemek için sayfayı yenileyin.',

  // Pages
  'gallery.title': 'Galeri',
  'gallery.search': 'Ara',
  'gallery.found': '{count} görselleştirme bulundu',
  'gallery.noMatch': '“{query}” ile eşleşen bir şey yok.',
  'gallery.empty': 'Burada henüz görselleştirme yok.',
  'gallery.parts': 'Parçalar ({count})',
  'gallery.openPage': 'Sayfasını aç',
  'gallery.yours': 'Görselleştirmeleriniz',
  'gallery.savedForGood': 'Bu tarayıcıda saklanır.',
  'gallery.savedForNow': 'Bu tarayıcıda saklanır; yer azalırsa tarayıcı bunları silebilir.',
  'gallery.downloadBackup': 'Yedek indir',
  'gallery.readingFolder': 'Klasör okunuyor…',
  'gallery.localFolder': 'Bu bilgisayardaki bir klasör.',
  'gallery.folderTakesEdits': 'Düzenlemeler ve yeni görselleştirmeler buraya kaydedilir.',
  'gallery.folderEmpty': 'İçinde henüz görselleştirme yok. Yenileri buraya kaydedilir.',
  'gallery.reopenFolder': '{folder} klasörünü yeniden aç',
  'gallery.savedForAWeek':
    'Bu siteyi yedi gün kullanmazsanız Safari görselleştirmelerinizi siler. Bir yedek saklayın.',

  'problem.gallery': 'Galeri açılamıyor',
  'problem.viz': 'Bu görselleştirme açılamıyor',
  'problem.back': 'Galeriye dön',

  'viewer.navigation': 'Görselleştirme',
  'viewer.showCode': 'Kodu göster',
  'viewer.print': 'Yazdır',
  'viewer.unfinished':
    'Bu görselleştirmenin son çalışması tamamlanmadı, bu yüzden yeniden başlatılmadı.',
  'viewer.editCode': 'Kodu düzenle',
  'viewer.runAnyway': 'Yine de çalıştır',

  'controls.title': 'Denetimler',
  'controls.ownView': 'Bunlar yalnızca sizin görünümünüzü değiştirir.',
  'controls.noneWorks': 'Bu görselleştirmenin hiçbir denetimi çalışmıyor.',
  'controls.none': '(yok)',
  'controls.asText': '{label}, metin olarak',
  'controls.reset': 'Sıfırla',

  'workbench.fullWindow': 'Tam pencere',
  'workbench.editsCopy': 'Düzenleyince kendi kopyanız oluşur',
  'workbench.unfinished':
    'Bu görselleştirmenin son çalışması tamamlanmadı, bu yüzden yeniden başlatılmadı. Başlatmak için Çalıştır’a basın.',
  'workbench.noEditor': 'Düzenleyici yüklenemedi. Yeniden denemek için sayfayı yenileyin.',

  'sealed.itself':
    'Bağlantıdan veya dosyadan gelen kod, kitaplığınızdan yalıtılmış olarak çalışır.',
  'sealed.state':
    'Yalıtılmış olarak çalışıyor, çünkü bağlantısındaki durum, kod olabilecek bir metin içeriyor.',
  'sealed.imports':
    'Yalıtılmış olarak çalışıyor, çünkü güvenmediğiniz kodu içe aktarıyor: {names}.',
  'sealed.trust': 'Güven…',

  'save.saved': 'Kaydedildi',
  'save.saving': 'Kaydediliyor…',
  'save.failed': 'Kaydedilmedi',
  'save.place': 'konum: {path}',
  'save.deletedElsewhere': 'Başka bir sekmede silindi. Düzenlerseniz yeniden kaydedilir.',
  'save.goneFromDisk': 'Artık diskte değil',
  'save.editsNotSaved': '“{title}” üzerindeki son düzenlemeleriniz kaydedilmedi. {cause}',
  'save.retry': 'Yeniden dene',
  'save.discard': 'Değişiklikleri at',
  'save.again': 'Eski yerine kaydet',
  'save.inMoved': '{name} içine kaydet',

  'write.request': 'Bu görselleştirme, klasörünüze {path} dosyasını yazmak istiyor.',
  'write.deny': 'İzin verme',
  'write.allow': 'İzin ver',
  'write.refused': 'Görselleştirme {path} dosyasını yazamaz. {cause}',

  'offline.storing': 'Çevrimdışı kullanım için saklanıyor',
  'offline.ready': 'Çevrimdışı kullanıma hazır',
  'offline.readyToRead': 'Düzenleyici olmadan çevrimdışı kullanıma hazır',
  'offline.failed': 'Çevrimdışı kullanılamıyor. {cause}',
  'offline.noWorkers': 'Bu pencere service worker desteklemiyor.',
  'offline.needsHttps': 'Bunun için https gerekir.',
  'offline.noGalleryWorker': 'Galerinin service worker’ı kurulamadı.',
  'offline.noRuntimeWorker': 'Çalışma ortamının service worker’ı kurulamadı.',
  'offline.otherFile': 'Sunucudaki {path}, dışa aktarılan dosya değil.',

  'update.available': 'Yeni bir sürüm var.',
  'update.failed': 'Yeni sürüm saklanamadı. {cause}',
  'update.apply': 'Güncelle',

  // Dialogs
  'newViz.title': 'Yeni görselleştirme',
  'newViz.needsNetwork': 'Ağ bağlantısı gerekir.',
  'newViz.onDisk': 'Diskte şuraya kaydedilir: {path}',
  'newViz.fromTable':
    'Ya da bir tablodan başlayın: hücrelerini yapıştırın, dosyasını galeriye bırakın veya {choose}.',
  'newViz.chooseFile': 'dosyayı seçin',

  'template.bar-chart.title': 'Çubuk grafik',
  'template.bar-chart.hint':
    'CSV dosyasından veri ve durumu değiştiren bir tıklama. Paket gerektirmez.',
  'template.board.title': 'Pano',
  'template.board.heading': 'Panom',
  'template.board.hint':
    'Durumları birbirine bağlı, yan yana görselleştirmeler. Sürükleyip bırakarak yapılır.',
  'template.d3-scatter-plot.title': 'D3 dağılım grafiği',
  'template.d3-scatter-plot.hint':
    'Ölçekler, eksenler ve veri bağlama. D3, package.json içinde belirtilir.',
  'template.empty.title': 'Boş görselleştirme',
  'template.empty.hint': 'Yalnızca main işlevi olan tek bir dosya.',
  'template.mosaic.title': 'Mosaic gösterge paneli',
  'template.mosaic.hint':
    'Milyonlarca satır için bağlı grafikler; toplamları tarayıcıda DuckDB hesaplar. 34 MB indirir.',
  'template.react.title': 'React',
  'template.react.hint':
    'Çubuklar ve bir kaydırıcı: işaretlemesini düzenlerken durumunu koruyan bir React bileşeni.',
  'template.story.title': 'Hikâye',
  'template.story.hint': 'Canlı kod, bir girdi ve bir grafik içeren Markdown makalesi.',
  'template.svelte.title': 'Svelte',
  'template.svelte.hint': 'Çubuklar ve bir kaydırıcı: bir Svelte bileşeni.',
  'template.vue.title': 'Vue',
  'template.vue.hint':
    'Çubuklar ve bir kaydırıcı: işaretlemesini düzenlerken durumunu koruyan bir Vue bileşeni.',
  'template.web-page.title': 'Web sayfası',
  'template.web-page.hint':
    'TypeScript ile canlandırılan bir canvas içeren kendi index.html dosyanız.',

  'titles.fork': '{title} (kopya)',
  'titles.shared': 'Paylaşılan görselleştirme',
  'titles.opened': 'Açılan görselleştirme',
  'titles.table': 'Tablo',
  'titles.pastedCode': 'Yapıştırılan kod',
  'titles.pastedTable': 'Yapıştırılan tablo',

  'rename.title': 'Yeniden adlandır',
  'rename.confirm': 'Yeniden adlandır',
  'rename.vizTitle': 'Başlık',
  'rename.importName': 'İçe aktarma adı',
  'rename.importNameRule': 'Harf, rakam, kısa çizgi ve alt çizgi',
  'rename.importedAs': 'Diğer görselleştirmeleriniz onu {name} adıyla içe aktarır.',
  'rename.folder': 'Klasör',
  'rename.folderRule': 'Harf, rakam, kısa çizgi, alt çizgi ve en çok bir eğik çizgi',
  'rename.folderHint':
    'Diğer görselleştirmeler, {folder} konumundakini {name} adıyla içe aktarabilir. Başlık, README.md dosyasının başlığıdır.',
  'rename.update': 'Şunlardaki içe aktarmaları güncelle: {titles}',
  'rename.breaks': 'Şunlar onu artık içe aktaramayacak: {titles}.',

  'delete.title': '“{title}” silinsin mi?',
  'delete.warning': 'Onu galeri menüsündeki Silinen görselleştirmeler’den geri getirebilirsiniz.',
  'delete.folderTitle': '{path} silinsin mi?',
  'delete.folderWarning':
    'Dışarıda bırakılanlar hariç dosyaları diskten silinir. Bu tarayıcı onları galeri menüsündeki Silinen görselleştirmeler altında saklar.',
  'delete.confirm': 'Sil',
  'delete.dependents': 'Şunlar onu içe aktarıyor veya bir panoda gösteriyor: {titles}.',
  'delete.parts': 'Başka hiçbir yerde kullanılmayan parçaları da silinir: {titles}.',
  'delete.keepNothing': 'Yer açmak için kopyasını saklama',
  'delete.done': '“{title}” silindi.',
  'delete.undo': 'Geri al',
  'delete.erase': 'Kalıcı sil…',
  'delete.eraseWarning': 'Yedeğiniz yoksa dosyaları ve önceki tüm sürümleri kalıcı olarak silinir.',

  'versions.title': 'Önceki sürümler',
  'versions.hint':
    'Düzenlemeye her döndüğünüzde ve düzenlerken iki dakikada bir sürüm saklanır. Birini geri yüklediğinizde şimdiki sürüm de saklanır.',
  'versions.folderHint':
    'Bu tarayıcı, stüdyonun klasörde üzerine yazdığı veya sildiği her şeyi saklar. Bir sürümü geri yüklediğinizde şimdiki sürüm de saklanır.',
  'versions.deletedTitle': 'Silinen görselleştirmeler',
  'versions.deletedHint': 'Bu tarayıcı, stüdyoda sildiğiniz görselleştirmeleri saklar.',
  'versions.none': 'Henüz yok.',
  'versions.same': 'Şimdikiyle aynı',
  'versions.differs': 'Farklı olanlar: {paths}',
  'versions.differsInMore': 'Farklı olanlar: {paths} ve {count} dosya daha',
  'versions.overwritten': 'Başka bir sekme üzerine yazdı',
  'versions.deletion': 'Silindi veya adı değişti',
  'versions.conflict': 'Yazılmayan düzenlemeniz',
  'versions.restore': 'Geri yükle',

  'restore.title': '{count} görselleştirmeyi geri yükle',
  'restore.hint': 'Kitaplığınıza eklenirler. Var olan hiçbir şeyin üzerine yazılmaz.',
  'restore.own': 'Bu yedeği kendim aldım',
  'restore.ownHint':
    'Öyleyse güvendiğiniz görselleştirmelere yeniden güvenilir. Değilse hepsi yalıtılmış çalışır ve siz güvenene kadar birbirini içe aktaramaz.',
  'restore.confirm': 'Geri yükle',
  'restore.done': '{count} görselleştirme geri yüklendi.',
  'restore.present': '{count} tanesi zaten vardı.',
  'restore.versions': '{count} önceki sürüm eklendi.',
  'restore.renamed':
    'Adı kullanımda olan görselleştirmeler ve onları içe aktaranlar artık şunları kullanıyor: {names}.',

  'trust.title': 'Bu koda güvenilsin mi?',
  'trust.warning':
    'Güvenilen kod, kitaplığınızdaki ve stüdyonun kullanabildiği yerel klasördeki her şeyi okuyabilir, değiştirebilir ve silebilir. Yalnızca kodu okuduysanız veya kimin yazdığını biliyorsanız güvenin.',
  'trust.folder':
    'Bu, {folder} klasöründe şimdi olan ve sonra eklenecek her görselleştirme için geçerlidir.',
  'trust.carried': 'Bu, birlikte gelenler için de geçerlidir: {names}.',
  'trust.confirm': 'Güven',

  'carried.title': 'Birlikte gelen görselleştirmeler',
  'carried.hint':
    'Birini düzenlemek için kopyasını oluşturun. Bu görselleştirme o zaman kopyanızı, kopyayı silerseniz yine aslını içe aktarır.',
  'carried.editFork': 'Kopyanızı düzenle',

  'packages.title': 'Paketler',
  'packages.none':
    'Bu görselleştirme adıyla hiçbir paketi içe aktarmıyor ya da CDN’ye ulaşılamıyor.',
  'packages.hint':
    'Görselleştirme nereye giderse gitsin bu sürümleri korur. Güncelleme, package.json dosyasının izin verdiği en yeni sürümleri alır.',
  'packages.name': 'Paket',
  'packages.allowed': 'İzin verilen',
  'packages.version': 'Sürüm',
  'packages.anyVersion': 'hepsi',
  'packages.importer': '{viz} için',
  'packages.update': 'Paketleri güncelle',
  'packages.looking': 'Yeni sürümler aranıyor…',
  'packages.updated': 'Tüm bağımlılıklarıyla güncellendi.',
  'packages.upToDate': 'Hepsi güncel.',
  'packages.undo': 'Güncellemeyi geri al',

  'share.title': 'Paylaş',
  'share.link': 'Bağlantı',
  'share.copyLink': 'Bağlantıyı kopyala',
  'share.withCode': 'Bağlantı kodla birlikte açılsın',
  'share.preparing': 'Hazırlanıyor…',
  'share.embed': 'Yerleştirme kodu',
  'share.copyEmbed': 'Kodu kopyala',
  'share.copied': 'Kopyalandı',
  'share.selected': 'Seçildi: şimdi kopyalayın',
  'share.holdsFiles': 'Bağlantı, dosyaları şimdiki hâlleriyle içerir. Hiçbir şey yüklenmez.',
  'share.noVersions':
    'Paket sunucusu henüz yanıt vermedi, bu yüzden bağlantı daha yeni sürümlerle açılabilir.',
  'share.includes': 'Şunları da içerir: {names}.',
  'share.variables': 'Şu değişkenleri herkese açar: {names}.',
  'share.long': '{count} karakter uzunluğunda; bazı sohbet programları bunu keser.',
  'share.localOnly': 'Bu adres yalnızca bu bilgisayarda çalışır.',
  'share.leftOut': 'Dışarıda kalan dosyalar: {names}.',
  'share.unnamed': 'Kodda adı geçmese de bunlar da paylaşılır: {names}.',
  'share.secrets':
    'Paylaşmadan önce bakın. Bunlar gizli bilgiye benziyor ve kodda adı geçtiği ya da siz seçtiğiniz için paylaşılır: {names}.',
  'share.chooseFiles': 'Paylaşılacak dosyaları seçin',
  'share.choiceKept': 'Seçiminiz package.json içinde saklanır.',
  'share.reason.secret': 'gizli bilgi içerebilir',
  'share.reason.ignored': 'git yok sayıyor',
  'share.reason.excluded': 'hariç tutuldu',
  'share.reason.hidden': 'gizli dosya',
  'share.reason.unnamed': 'kodda adı geçmiyor',
  'share.asFile': 'Dosya olarak',
  'share.downloadHtml': 'Tek HTML dosyası indir',
  'share.asPicture': 'Önizlemenin resmi olarak',
  'share.downloadPng': 'PNG indir',
  'share.downloadSvg': 'SVG indir',
  'share.withState': 'Şimdiki durumu ekle',
  'share.someTicked': 'Değiştirdikleriniz işaretli.',
  'share.noneTicked': 'Henüz hiçbir şey işaretli değil.',
  'share.leaveOut': 'Boyutları ve verileri eklemeyin; görselleştirme bunları kendisi bulur.',
  'share.wholeState': 'durum',
  'share.notPortable': 'gönderilemez: bir işlev, bir öğe veya bir sınıf nesnesi içeriyor',

  'website.download': 'Web sitesi indir',
  'website.title': 'Web sitesi olarak kitaplığınız',
  'website.holds':
    'Siteyi açabilen herkes şu görselleştirmelerin kodunu ve verilerini okuyabilir: {names}.',
  'website.howTo':
    'Web sitesi bir zip olarak gelir: zip’i açın ve dosyalarını GitHub Pages gibi statik bir sunucuya yükleyin.',
  'website.sealed':
    'Web sitesi, yalıtılmış koda o sitenin tüm yetkilerini verirdi, bu yüzden siz güvenene kadar şunlar dışarıda kalır: {names}.',
  'website.trustFirst':
    'Web sitesi, yalıtılmış koda o sitenin tüm yetkilerini verirdi. Önce şunlara güvenin: {names}.',
  'website.notWhole':
    'Web sitesi oluşturuldu, ancak şunlarda bir hata veya eksik var: {names}. {cause}',

  // Notices and failures
  'site.unreachable': '{path} yüklenemiyor: sunucuya ulaşılamıyor.',
  'site.refused': '{path} yüklenemiyor: sunucu {status} yanıtını verdi.',
  'site.newer': 'gallery.json daha yeni bir vizframe sürümüne ait. Sayfayı yenileyin.',
  'site.needsEditor': 'Bu adres düzenleyiciyi gerektiriyor, ancak bu galeride düzenleyici yok.',
  'site.noSuchViz': 'Bu galeride “{name}” adında bir görselleştirme yok.',
  'site.devSilent': 'Geliştirme sunucusu yanıt vermiyor.',
  'site.devLost':
    'Geliştirme sunucusu yanıt vermiyor. Diske kaydedilenler, sunucu geri gelince görünecek.',
  'site.needsKey':
    'Bu tarayıcıda anahtar yok. “vizframe dev” komutunun terminale yazdığı adresi açın. Adres şuna benzer: {address}',

  'library.unavailable': 'Bu tarayıcı çalışmanızı kaydetmeyecek. {cause}',
  'library.emptyFolder': 'Bu klasörde dosya yok.',
  'library.unread': 'Git yok saydığı ve kodda adı geçmediği için bunlar kopyalanmadı: {names}.',
  'library.full': 'Disk veya bu siteye ayrılan bölümü dolu.',
  'library.aborted': 'Tarayıcı yazma işlemini yarıda kesti.',
  'library.conflict':
    'İki sekme “{title}” içindeki aynı dosyayı değiştirdi. Son düzenleme geçerli, diğeri de saklandı.',
  'library.newer':
    '“{title}” daha yeni bir vizframe sürümüyle kaydedilmiş. O sürümü almak için sayfayı yenileyin.',
  'library.missing': 'Bu görselleştirme kitaplıkta yok.',
  'library.notFound':
    'Bu görselleştirme kitaplıkta yok. Silinmiş veya başka bir tarayıcıda kaydedilmiş.',
  'library.nameTaken': '{name} adını zaten “{title}” kullanıyor.',
  'library.versionGone': 'O sürüm artık saklanmıyor.',
  'library.badPath': '"{path}" yolunda boş, "." veya ".." olan bir bölüm var.',

  'link.overSize':
    'Bu görselleştirme bağlantıya sığmıyor: {limit} sınırını aşıyor. Onun yerine zip olarak indirin.',
  'link.overLength':
    'Bu görselleştirme bağlantıya sığmıyor: {length} karakter gerekiyor, sınır ise {limit}. Onun yerine zip olarak indirin.',
  'link.newer':
    'Bu bağlantı daha yeni bir vizframe sürümüyle oluşturulmuş. Açmak için bu siteyi güncelleyin.',
  'link.cut': 'Bu bağlantı yarıda kesilmiş. Yeniden isteyin veya zip isteyin.',
  'link.cutAt':
    'Bu bağlantı yarıda kesilmiş: {length} karakterden {received} tanesi geldi. Yeniden isteyin veya zip isteyin.',
  'link.damaged': 'Bu bağlantı bozuk. Yeniden isteyin veya zip isteyin.',
  'link.overUnpacked': 'Bu bağlantının açılmış hâli {limit} sınırını aşıyor.',

  'state.overSize': 'Durum bağlantıya sığmıyor: {limit} sınırını aşıyor. Bir bölümünü çıkarın.',
  'state.overLength':
    'Durum bağlantıya sığmıyor: {length} karakter gerekiyor, sınır ise {limit}. Bir bölümünü çıkarın.',
  'state.newer':
    'Bu bağlantıdaki durum daha yeni bir vizframe sürümüyle oluşturulmuş. Açmak için bu siteyi güncelleyin.',
  'state.cut': 'Bu bağlantıdaki durum yarıda kesilmiş. Bağlantıyı yeniden isteyin.',
  'state.cutAt':
    'Bu bağlantıdaki durum yarıda kesilmiş: {length} karakterden {received} tanesi geldi. Bağlantıyı yeniden isteyin.',
  'state.damaged': 'Bu bağlantıdaki durum bozuk. Bağlantıyı yeniden isteyin.',
  'state.overUnpacked': 'Bu bağlantıdaki durumun açılmış hâli {limit} sınırını aşıyor.',
  'state.notJson': 'Bu bağlantıdaki durum JSON değil: {cause}.',
  'state.ignored': '{cause} Görselleştirme bu durum olmadan başlıyor.',

  'backup.notOne': '{file} bir vizframe yedeği değil ya da eksik.',
  'backup.failed': '{file} geri yüklenemiyor. {cause}',
  'backup.newer': 'Daha yeni bir vizframe sürümüyle oluşturulmuş.',
  'backup.indexDamaged': 'İçindeki {file} bozuk.',
  'backup.overUnpacked': 'Açılmış hâli {limit} sınırını aşıyor.',
  'backup.badName': '"{name}" bir görselleştirme adı değil.',
  'backup.vizDamaged': '{file} bozuk olduğu için “{title}” geri yüklenemiyor.',
  'backup.vizLacking': '{file} eksik olduğu için “{title}” geri yüklenemiyor.',
  'backup.versionDamaged':
    '{file} bozuk olduğu için “{title}” görselleştirmesinin önceki bir sürümü geri yüklenemiyor.',
  'backup.versionLacking':
    '{file} eksik olduğu için “{title}” görselleştirmesinin önceki bir sürümü geri yüklenemiyor.',

  'folder.noneOpen': 'Yerel bir klasörde bulunuyor, ama açık bir klasör yok.',
  'folder.needsPermission': 'Tarayıcının bu klasör için izninize ihtiyacı var.',
  'folder.needsPermissionToOpen':
    'Tarayıcının {folder} klasörünü açmak için izninize ihtiyacı var.',
  'folder.noSuchViz': '{folder} klasöründe “{name}” adında bir görselleştirme yok.',
  'folder.unreadable': '{folder} klasörü okunamıyor. {cause}',
  'folder.gone': 'Klasör artık yok ya da yolda bir simgesel bağlantı var.',
  'folder.vizGone': 'Bu görselleştirme artık klasörde değil.',
  'folder.cannotWrite': '{path} yazılamıyor. {cause}',
  'folder.cannotKeep': 'Tarayıcı önceki sürümü saklayamıyor. {cause}',
  'folder.cannotMove':
    'Tarayıcı, içinde {name} bulunan bir klasörü taşıyamaz. Dosya yöneticinizi kullanın.',
  'folder.insideViz': '{name} bir görselleştirme olduğu için başka birini içeremez.',
  'folder.nameTaken': '{name} adında bir klasör veya dosya zaten var.',
  'folder.untrustedImport': '{name} adlı görselleştirmeyi içe aktarıyor. Önce ona güvenin.',
  'folder.leftOut': 'Stüdyonun yazmadığı şu dosyalar atlandı: {paths}.',
  'folder.deleteAnyway': 'Yine de sil',
  'folder.writeAnyway': 'Benim düzenlememi kullan',
  'folder.leftDisk': 'Başka bir program onu taşımış ya da silmiş.',
  'folder.readOnly': 'Dosya salt okunur.',

  'setback.notMade': '“{name}” içinde {path} kaydedilemediği için eklenmedi. {cause}',
  'setback.notRenamed': '“{name}” içinde {path} yeniden adlandırılmadı. {cause}',
  'setback.notDeleted': '“{name}” içinde {path} silinmedi. {cause}',
  'setback.found': '“{name}” içinde {path} siz eklemeden önce de diskte olduğu için silinmedi.',
  'setback.changed': '“{name}” içinde {path} diskte değiştiği için silinmedi.',
  'setback.conflict':
    '“{name}” içinde {path} diskte değişmişti ve oradaki hâliyle gösteriliyor. Düzenlemeniz Önceki sürümler altında.',

  'imports.broken': '{name} içe aktarılamıyor. {cause}',
  'imports.unknown': 'Bu adda bir görselleştirme yok. Bir paketse package.json dosyasına ekleyin.',
  'imports.deleted': 'Bu adda bir görselleştirme yok: silindi.',
  'imports.renamed': 'Bu adda bir görselleştirme yok: yeni adı {name}.',
  'imports.sealed':
    'Yalıtılmış kod sizin görselleştirmelerinize erişemez. Bu kodu tanıyorsanız, içe aktarabilmesi için ona güvenin.',

  'names.listed': '{name} zaten galerideki veya klasördeki bir görselleştirmenin adı.',
  'names.stillNamed':
    '{name}, şunlarda veya önceki sürümlerinde hâlâ başka bir görselleştirmeyi gösteriyor: {titles}. Başka bir ad seçin.',
  'names.meansAnother': 'Orada {name} başka bir görselleştirmeyi gösteriyor.',
  'names.notUpdated': '“{title}” güncellenmedi. {cause}',

  'unwritable.outside': 'Bu, klasörün içinde bir yol değil.',
  'unwritable.hidden': 'Stüdyo gizli dosyaları yazmaz, node_modules içine de yazmaz.',
  'unwritable.loneFile':
    'Yalnızca {file} açık, klasörü değil. Dosya eklemek, yeniden adlandırmak veya silmek için vizframe dev komutunu klasörde çalıştırın ya da kitaplıkta bir kopya oluşturun.',
  'unwritable.env': 'Stüdyonun yazmadığı .env dosyalarının yerini tutar.',

  'dashboard.make': 'Gösterge paneli oluştur',
  'dashboard.title': '{title} gösterge paneli',
  'dashboard.tableTitle': '{title}: tablo',
  'dashboard.saved': 'Gösterge paneli kaydedildi.',
  'dashboard.arrange': 'Düzenle ya da paylaş',
  'dashboard.tile.figures': 'Temel göstergeler',
  'dashboard.tile.table': 'Satırlar',
  'dashboard.tile.by': '{by} bazında {value}',
  'dashboard.tile.histogram': '{name} dağılımı',
  'dashboard.tile.scatter': '{x} ile {y}',

  'offers.figures': 'Rakamlar',
  'offers.time': 'Zaman içinde',
  'offers.bars': 'Çubuklar',
  'offers.histogram': 'Dağılımlar',
  'offers.scatter': 'Saçılım grafikleri',
  'offers.table': 'Tablolar',
  'offers.menu': 'Menüler',
  'offers.slider': 'Kaydırıcılar',

  'table.reading': '{title} okunuyor…',
  'table.notOne':
    'Bu ne bir tablo ne de tek başına çalışan bir kod. Sütun adlarıyla birlikte birkaç hücre ya da bir bileşenin, hikâyenin veya belirtimin tamamını kopyalayın.',
  'table.nothingToChart':
    '{path} içinde çizilecek bir şey yok. Bir ad satırı ve altında değerler gerekir.',
  'table.guess.dmy':
    '{columns} içindeki tarihlerin sırası belli değil. Grafik tarayıcınıza uyar ve önce günü alır.',
  'table.guess.mdy':
    '{columns} içindeki tarihlerin sırası belli değil. Grafik tarayıcınıza uyar ve önce ayı alır.',
  'table.guess.ymd':
    '{columns} içindeki tarihlerin sırası belli değil. Grafik tarayıcınıza uyar ve önce yılı alır.',
  'table.guess.point':
    '{columns} içindeki sayıların ondalık ayırıcısı belli değil. Grafik tarayıcınıza uyar ve noktayı alır.',
  'table.guess.comma':
    '{columns} içindeki sayıların ondalık ayırıcısı belli değil. Grafik tarayıcınıza uyar ve virgülü alır.',
  'table.changeGuess': 'Değiştirmek için {path} dosyasını açın.',

  'mosaic.clear': 'Filtreleri temizle',
  'mosaic.made':
    'Bu tablo büyük olduğu için paneli, Mosaic ve DuckDB kullanan tek bir görselleştirmedir. Açılması birkaç saniye sürer.',
  'mosaic.needsNetwork':
    'Bu kadar büyük bir tablonun paneli için DuckDB indirilmelidir. Ağ bağlantısı varken yeniden deneyin.',
  'mosaic.highest': '{title}: en yüksek {count}',

  'sheets.title': 'Bir sayfanın grafiğini çiz',
  'sheets.sheet': 'Sayfa',
  'sheets.hint': 'Grafik, çalışma kitabının kendi kopyasını taşıyan yeni bir görselleştirme olur.',
  'sheets.confirm': 'Grafiği oluştur',
  'sheets.another': 'Başka bir sayfanın grafiğini çiz…',
  'sheets.shown': 'Bu grafik, {path} dosyasının “{sheet}” sayfasını gösteriyor.',

  'chart.label.sum': 'Toplam {name}',
  'chart.label.mean': 'Ortalama {name}',
  'chart.label.median': 'Ortanca {name}',
  'chart.label.min': 'En düşük {name}',
  'chart.label.max': 'En yüksek {name}',
  'chart.label.count': 'Satır sayısı',
  'chart.control.mark': 'Grafik türü',
  'chart.control.value': 'Değer',
  'chart.control.by': 'Grupla',
  'chart.control.summary': 'Özet',
  'chart.control.color': 'Renk',
  'chart.option.line': 'çizgi',
  'chart.option.dot': 'nokta',
  'chart.option.bar': 'çubuk',
  'chart.option.automatic': 'otomatik',
  'chart.option.sum': 'toplam',
  'chart.option.mean': 'ortalama',
  'chart.option.median': 'ortanca',
  'chart.option.min': 'en düşük',
  'chart.option.max': 'en yüksek',
  'chart.option.count': 'sayı',
  'chart.title': '{what} – {by} bazında',
  'chart.empty': '(boş)',
  'migration.offer':
    '{names} içindeki grafiği vizframe’in eski bir sürümü yaptı. Şimdi aynı değerleri çizmesi için içe aktarımının bazı sütunları metin olarak istemesi gerekir.',
  'migration.accept': 'Kodu güncelle',
} satisfies Translation<typeof english>;
