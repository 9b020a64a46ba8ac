// Spanish, translated by a model.
import type { Translation } from '../../ui/catalogue.ts';
import type english from './en.ts';

export default {
  // Words of many places
  'common.causeAt': '{place}: {cause}',
  'common.andMore': { other: '{names} y {count} más' },
  'common.cancel': 'Cancelar',
  'common.close': 'Cerrar',
  'common.dismiss': 'Descartar el aviso',
  'common.notices': 'Avisos',
  'common.loading': 'Cargando',
  'common.sealed': 'Aislada',
  'common.downloadZip': 'Descargar zip',

  'menu.label': 'Menú',
  'menu.actionsFor': 'Acciones de {title}',
  'menu.rename': 'Cambiar el nombre…',
  'menu.versions': 'Versiones anteriores…',
  'menu.delete': 'Eliminar…',
  'menu.fork': 'Crear una copia',
  'menu.forkToLibrary': 'Crear una copia en tu biblioteca',
  'menu.forgetState': 'Olvidar el estado del enlace',
  'menu.copyToFolder': 'Copiar a la carpeta',
  'menu.carried': 'Visualizaciones incluidas…',
  'menu.newTab': 'Abrir la vista previa en otra pestaña',
  'menu.packages': 'Paquetes…',
  'menu.openEditor': 'Abrir el editor',
  'menu.openFiles': 'Abrir un zip o archivos…',
  'menu.openFolder': 'Abrir una carpeta…',
  'menu.backUp': 'Respaldar todo',
  'menu.website': 'Descargar como sitio web…',
  'menu.restore': 'Restaurar un respaldo…',
  'menu.editFolder': 'Editar una carpeta de este equipo…',
  'menu.deletedVizzes': 'Visualizaciones eliminadas…',
  'menu.closeFolder': 'Cerrar la carpeta',

  'theme.system': 'Tema del sistema',
  'theme.light': 'Claro',
  'theme.dark': 'Oscuro',

  'language.browser': 'Idioma del navegador',
  'language.credit': 'Traducido por un modelo de lenguaje.',
  'language.afterReload':
    'El buscador y los menús del editor de código cambiarán de idioma al recargar la página.',
  'language.notLoaded':
    'No se cargaron los textos en {language}. Recarga la página para reintentarlo.',

  // Pages
  'gallery.title': 'Galería',
  'gallery.search': 'Buscar',
  'gallery.found': {
    one: '{count} visualización encontrada',
    other: '{count} visualizaciones encontradas',
  },
  'gallery.noMatch': 'Nada coincide con «{query}».',
  'gallery.empty': 'Aquí aún no hay visualizaciones.',
  'gallery.parts': 'Partes ({count})',
  'gallery.openPage': 'Abrir su página',
  'gallery.yours': 'Tus visualizaciones',
  'gallery.savedForGood': 'Se guardan en este navegador.',
  'gallery.savedForNow': 'Se guardan en este navegador, que puede borrarlas si le falta espacio.',
  'gallery.downloadBackup': 'Descargar un respaldo',
  'gallery.readingFolder': 'Leyendo la carpeta…',
  'gallery.localFolder': 'Una carpeta de este equipo.',
  'gallery.folderTakesEdits': 'Los cambios y las visualizaciones nuevas se guardan en ella.',
  'gallery.folderEmpty': 'Aún no tiene visualizaciones. Las nuevas se guardan en ella.',
  'gallery.reopenFolder': 'Volver a abrir {folder}',
  'gallery.savedForAWeek':
    'Safari borra tus visualizaciones si no usas este sitio durante siete días. Guarda un respaldo.',

  'problem.gallery': 'No se puede abrir la galería',
  'problem.viz': 'No se puede abrir esta visualización',
  'problem.back': 'Volver a la galería',

  'viewer.navigation': 'Visualización',
  'viewer.showCode': 'Mostrar el código',
  'viewer.print': 'Imprimir',
  'viewer.unfinished':
    'La última ejecución de esta visualización no terminó, así que no se ha vuelto a iniciar.',
  'viewer.editCode': 'Editar el código',
  'viewer.runAnyway': 'Ejecutarla de todos modos',

  'controls.title': 'Controles',
  'controls.ownView': 'Solo cambian lo que ves tú.',
  'controls.noneWorks': 'Ningún control de esta visualización funciona.',
  'controls.none': '(ninguno)',
  'controls.asText': '{label}, como texto',
  'controls.reset': 'Restablecer',

  'workbench.fullWindow': 'Ventana completa',
  'workbench.editsCopy': 'Al editar creas tu propia copia',
  'workbench.unfinished':
    'La última ejecución de esta visualización no terminó, así que no se ha vuelto a iniciar. Pulsa Ejecutar para iniciarla.',
  'workbench.noEditor': 'No se cargó el editor. Recarga la página para reintentarlo.',

  'sealed.itself':
    'El código de un enlace o de un archivo se ejecuta aislado, sin acceso a tu biblioteca.',
  'sealed.state':
    'Se ejecuta aislada porque el estado de su enlace tiene texto que podría ser código.',
  'sealed.imports': 'Se ejecuta aislada porque importa código en el que aún no confías: {names}.',
  'sealed.trust': 'Confiar…',

  'save.saved': 'Guardado',
  'save.saving': 'Guardando…',
  'save.failed': 'Sin guardar',
  'save.place': 'en {path}',
  'save.deletedElsewhere': 'Eliminada en otra pestaña. Al editarla se vuelve a guardar.',
  'save.goneFromDisk': 'Ya no está en el disco',
  'save.editsNotSaved': 'Tus últimos cambios en «{title}» no se han guardado. {cause}',
  'save.retry': 'Reintentar',
  'save.discard': 'Descartar',
  'save.again': 'Guardar donde estaba',
  'save.inMoved': 'Guardar en {name}',

  'write.request': 'Esta visualización quiere escribir {path} en tu carpeta.',
  'write.deny': 'No permitir',
  'write.allow': 'Permitir',
  'write.refused': 'La visualización no puede escribir {path}. {cause}',

  'offline.storing': 'Guardando para usar sin conexión',
  'offline.ready': 'Disponible sin conexión',
  'offline.readyToRead': 'Disponible sin conexión, sin el editor',
  'offline.failed': 'No disponible sin conexión. {cause}',
  'offline.noWorkers': 'Esta ventana no admite service workers.',
  'offline.needsHttps': 'Hace falta https.',
  'offline.noGalleryWorker': 'No se instaló el service worker de la galería.',
  'offline.noRuntimeWorker': 'No se instaló el service worker del entorno de ejecución.',
  'offline.otherFile': 'El archivo {path} del servidor no es el que se exportó.',

  'update.available': 'Hay una versión nueva.',
  'update.failed': 'No se pudo guardar una versión nueva. {cause}',
  'update.apply': 'Actualizar',

  // Dialogs
  'newViz.title': 'Nueva visualización',
  'newViz.needsNetwork': 'Necesita conexión a la red.',
  'newViz.onDisk': 'Se guarda en el disco, en {path}',
  'newViz.fromTable':
    'O parte de una tabla: pega sus celdas, suelta su archivo en la galería o {choose}.',
  'newViz.chooseFile': 'elige el archivo',

  'template.bar-chart.title': 'Gráfico de barras',
  'template.bar-chart.hint':
    'Datos de un archivo CSV y un clic que cambia el estado. No necesita paquetes.',
  'template.board.title': 'Tablero',
  'template.board.heading': 'Mi tablero',
  'template.board.hint':
    'Visualizaciones una junto a otra, con su estado enlazado. Se hace arrastrando y soltando.',
  'template.d3-scatter-plot.title': 'Gráfico de dispersión con D3',
  'template.d3-scatter-plot.hint':
    'Escalas, ejes y una unión de datos, con D3 declarado en package.json.',
  'template.empty.title': 'Visualización vacía',
  'template.empty.hint': 'Un archivo con una función main, y nada más.',
  'template.mosaic.title': 'Panel con Mosaic',
  'template.mosaic.hint':
    'Gráficos enlazados de millones de filas, que DuckDB suma en el navegador. Descarga 34 MB.',
  'template.react.title': 'React',
  'template.react.hint':
    'Barras y un control deslizante, en un componente de React que conserva su estado mientras editas su marcado.',
  'template.story.title': 'Historia',
  'template.story.hint': 'Un artículo en Markdown, con código vivo, un control y un gráfico.',
  'template.svelte.title': 'Svelte',
  'template.svelte.hint': 'Barras y un control deslizante, en un componente de Svelte.',
  'template.vue.title': 'Vue',
  'template.vue.hint':
    'Barras y un control deslizante, en un componente de Vue que conserva su estado mientras editas su marcado.',
  'template.web-page.title': 'Página web',
  'template.web-page.hint': 'Tu propio index.html, con un canvas animado en TypeScript.',

  'titles.fork': '{title} (copia)',
  'titles.shared': 'Visualización compartida',
  'titles.opened': 'Visualización abierta',
  'titles.table': 'Tabla',
  'titles.pastedCode': 'Código pegado',
  'titles.pastedTable': 'Tabla pegada',

  'rename.title': 'Cambiar el nombre',
  'rename.confirm': 'Cambiar el nombre',
  'rename.vizTitle': 'Título',
  'rename.importName': 'Nombre de importación',
  'rename.importNameRule': 'Letras, cifras, guiones y guiones bajos',
  'rename.importedAs': 'Tus otras visualizaciones la importan como {name}.',
  'rename.folder': 'Carpeta',
  'rename.folderRule': 'Letras, cifras, guiones y guiones bajos, y una barra como máximo',
  'rename.folderHint':
    'Otras visualizaciones pueden importar la que está en {folder} como {name}. El título es el encabezado de README.md.',
  'rename.update': 'Actualizar las importaciones en {titles}',
  'rename.breaks': 'Estas ya no podrán importarla: {titles}.',

  'delete.title': '¿Eliminar «{title}»?',
  'delete.warning': 'Puedes recuperarla en Visualizaciones eliminadas, en el menú de la galería.',
  'delete.folderTitle': '¿Eliminar {path}?',
  'delete.folderWarning':
    'Sus archivos se borran del disco, salvo los que quedan fuera de ella. Este navegador los conserva en Visualizaciones eliminadas, en el menú de la galería.',
  'delete.confirm': 'Eliminar',
  'delete.dependents': 'Estas la importan o la muestran en un tablero: {titles}.',
  'delete.parts': 'Con él se eliminan las partes que nada más usa: {titles}.',
  'delete.keepNothing': 'No conservar ninguna copia, para liberar su espacio',
  'delete.done': 'Se eliminó «{title}».',
  'delete.undo': 'Deshacer',
  'delete.erase': 'Borrar…',
  'delete.eraseWarning':
    'Sus archivos y todas sus versiones anteriores se pierden para siempre, salvo que tengas un respaldo.',

  'versions.title': 'Versiones anteriores',
  'versions.hint':
    'Se guarda una versión cada vez que vuelves a editar, y cada dos minutos mientras editas. Al restaurar una, también se conserva la actual.',
  'versions.folderHint':
    'Este navegador conserva lo que el estudio sobrescribe o elimina en la carpeta. Al restaurar una versión, también se conserva la actual.',
  'versions.deletedTitle': 'Visualizaciones eliminadas',
  'versions.deletedHint':
    'Este navegador conserva las visualizaciones que eliminaste en el estudio.',
  'versions.none': 'Aún no hay ninguna.',
  'versions.same': 'Igual que la actual',
  'versions.differs': 'Difiere en {paths}',
  'versions.differsInMore': {
    one: 'Difiere en {paths}, y en {count} archivo más',
    other: 'Difiere en {paths}, y en {count} archivos más',
  },
  'versions.overwritten': 'Sobrescrita por otra pestaña',
  'versions.deletion': 'Eliminado o renombrado',
  'versions.conflict': 'Tu cambio, sin escribir',
  'versions.restore': 'Restaurar',

  'restore.title': {
    one: 'Restaurar {count} visualización',
    other: 'Restaurar {count} visualizaciones',
  },
  'restore.hint': 'Se añaden a tu biblioteca. No se reemplaza nada de lo que ya hay.',
  'restore.own': 'Este respaldo lo hice yo',
  'restore.ownHint':
    'En ese caso, las visualizaciones en las que confiabas vuelven a ser de confianza. Si no, todas se ejecutan aisladas y no pueden importarse entre sí hasta que confíes en ellas.',
  'restore.confirm': 'Restaurar',
  'restore.done': {
    one: 'Se restauró {count} visualización.',
    other: 'Se restauraron {count} visualizaciones.',
  },
  'restore.present': 'Ya tenías {count}.',
  'restore.versions': {
    one: 'Se añadió {count} versión anterior.',
    other: 'Se añadieron {count} versiones anteriores.',
  },
  'restore.renamed':
    'Donde el nombre estaba ocupado, la visualización y las que la importan ahora usan: {names}.',

  'trust.title': '¿Confiar en este código?',
  'trust.warning':
    'El código de confianza puede leer, cambiar y eliminar todo lo que hay en tu biblioteca y en una carpeta local a la que el estudio tenga acceso. Confía en él solo si lo has leído o sabes quién lo escribió.',
  'trust.folder':
    'Se aplica a todas las visualizaciones de la carpeta {folder}, presentes y futuras.',
  'trust.carried': 'También se aplica a lo que venía incluido: {names}.',
  'trust.confirm': 'Confiar',

  'carried.title': 'Visualizaciones incluidas',
  'carried.hint':
    'Para editar una, crea una copia. Esta visualización importará tu copia, y de nuevo la original si la eliminas.',
  'carried.editFork': 'Editar tu copia',

  'packages.title': 'Paquetes',
  'packages.none':
    'Esta visualización no importa ningún paquete por su nombre, o no hay acceso a la CDN.',
  'packages.hint':
    'La visualización conserva estas versiones allá donde vaya. Al actualizar se toman las más recientes que permita package.json.',
  'packages.name': 'Paquete',
  'packages.allowed': 'Permitidas',
  'packages.version': 'Versión',
  'packages.anyVersion': 'cualquiera',
  'packages.importer': 'para {viz}',
  'packages.update': 'Actualizar paquetes',
  'packages.looking': 'Buscando versiones más recientes…',
  'packages.updated': 'Actualizados, con todas sus dependencias.',
  'packages.upToDate': 'Todos están al día.',
  'packages.undo': 'Deshacer la actualización',

  'share.title': 'Compartir',
  'share.link': 'Enlace',
  'share.copyLink': 'Copiar enlace',
  'share.withCode': 'Abrir el enlace junto al código',
  'share.preparing': 'Preparando…',
  'share.embed': 'Código para insertar',
  'share.copyEmbed': 'Copiar código',
  'share.copied': 'Copiado',
  'share.selected': 'Seleccionado: cópialo',
  'share.holdsFiles': 'El enlace contiene los archivos tal como están ahora. No se sube nada.',
  'share.noVersions':
    'El servidor de paquetes aún no ha respondido, así que el enlace podría abrirse con versiones más nuevas.',
  'share.includes': 'Incluye {names}.',
  'share.variables': 'Hace públicas estas variables: {names}.',
  'share.long': 'Tiene {count} caracteres, y algunos programas de chat lo recortan.',
  'share.localOnly': 'Esta dirección solo funciona en este equipo.',
  'share.leftOut': 'Archivos omitidos: {names}.',
  'share.unnamed': 'También se incluyen, aunque ningún código los nombra: {names}.',
  'share.secrets':
    'Revisa antes de compartir. Parecen secretos, y se incluyen porque el código o tú los nombraron: {names}.',
  'share.chooseFiles': 'Elige qué archivos se incluyen',
  'share.choiceKept': 'Tu elección se guarda en package.json.',
  'share.reason.secret': 'puede contener secretos',
  'share.reason.ignored': 'ignorado por git',
  'share.reason.excluded': 'excluido',
  'share.reason.hidden': 'oculto',
  'share.reason.unnamed': 'ningún código lo nombra',
  'share.asFile': 'Como archivo',
  'share.downloadHtml': 'Descargar un solo HTML',
  'share.asPicture': 'Como imagen de la vista previa',
  'share.downloadPng': 'Descargar PNG',
  'share.downloadSvg': 'Descargar SVG',
  'share.withState': 'Incluir el estado actual',
  'share.someTicked': 'Lo que cambiaste está marcado.',
  'share.noneTicked': 'Aún no hay nada marcado.',
  'share.leaveOut': 'Omite los tamaños y los datos: la visualización los obtiene por sí misma.',
  'share.wholeState': 'estado',
  'share.notPortable':
    'no se puede enviar: contiene una función, un elemento o un objeto de una clase',

  'website.download': 'Descargar un sitio web',
  'website.title': 'Tu biblioteca como sitio web',
  'website.holds':
    'Quien pueda abrir el sitio podrá leer el código y los datos de estas visualizaciones: {names}.',
  'website.howTo':
    'El sitio web viene en un zip: descomprímelo y sube sus archivos a cualquier alojamiento estático, como GitHub Pages.',
  'website.sealed':
    'Un sitio web daría al código aislado todos los permisos de ese sitio, así que esto queda fuera hasta que confíes en ello: {names}.',
  'website.trustFirst':
    'Un sitio web daría al código aislado todos los permisos de ese sitio. Primero confía en esto: {names}.',
  'website.notWhole': 'El sitio web se creó, pero algo falla o falta en {names}. {cause}',

  // Notices and failures
  'site.unreachable': 'No se puede cargar {path}: no hay acceso al servidor.',
  'site.refused': 'No se puede cargar {path}: el servidor respondió {status}.',
  'site.newer': 'gallery.json es de un vizframe más reciente. Recarga la página.',
  'site.needsEditor': 'Esta dirección necesita el editor, y esta galería no lo tiene.',
  'site.noSuchViz': 'Esta galería no tiene ninguna visualización llamada «{name}».',
  'site.devSilent': 'El servidor de desarrollo no responde.',
  'site.devLost':
    'El servidor de desarrollo no responde. Lo que se guarde en el disco se verá cuando vuelva.',
  'site.needsKey':
    'Este navegador no tiene la clave. Abre la dirección que «vizframe dev» mostró en la terminal. Tiene la forma {address}',

  'library.unavailable': 'Este navegador no guardará tu trabajo. {cause}',
  'library.emptyFolder': 'No hay archivos en esa carpeta.',
  'library.unread': 'No se copiaron, porque git los ignora y ningún código los nombra: {names}.',
  'library.full': 'El disco, o la parte asignada a este sitio, está lleno.',
  'library.aborted': 'El navegador interrumpió la escritura.',
  'library.conflict':
    'Dos pestañas cambiaron el mismo archivo de «{title}». Prevalece el último cambio, y el otro se conserva.',
  'library.newer':
    '«{title}» se guardó con un vizframe más reciente. Recarga la página para obtenerlo.',
  'library.missing': 'Esta visualización no está en la biblioteca.',
  'library.notFound':
    'Esta visualización no está en la biblioteca. Se eliminó, o se guardó en otro navegador.',
  'library.nameTaken': '{name} ya es el nombre de «{title}».',
  'library.versionGone': 'Esa versión ya no se conserva.',
  'library.badPath': 'La ruta "{path}" tiene un segmento vacío, "." o "..".',

  'link.overSize':
    'Esta visualización no cabe en un enlace: ocupa más de {limit}. Descárgala como zip.',
  'link.overLength':
    'Esta visualización no cabe en un enlace: necesita {length} caracteres, y el máximo es {limit}. Descárgala como zip.',
  'link.newer':
    'Este enlace se creó con un vizframe más reciente. Actualiza este sitio para abrirlo.',
  'link.cut': 'Este enlace está cortado. Pídelo de nuevo, o pide un zip.',
  'link.cutAt':
    'Este enlace está cortado: llegaron {received} de {length} caracteres. Pídelo de nuevo, o pide un zip.',
  'link.damaged': 'Este enlace está dañado. Pídelo de nuevo, o pide un zip.',
  'link.overUnpacked': 'Descomprimido, este enlace supera el límite de {limit}.',

  'state.overSize': 'El estado no cabe en un enlace: ocupa más de {limit}. Omite una parte.',
  'state.overLength':
    'El estado no cabe en un enlace: necesita {length} caracteres, y el máximo es {limit}. Omite una parte.',
  'state.newer':
    'El estado de este enlace se creó con un vizframe más reciente. Actualiza este sitio para abrirlo.',
  'state.cut': 'El estado de este enlace está cortado. Pide el enlace de nuevo.',
  'state.cutAt':
    'El estado de este enlace está cortado: llegaron {received} de {length} caracteres. Pide el enlace de nuevo.',
  'state.damaged': 'El estado de este enlace está dañado. Pide el enlace de nuevo.',
  'state.overUnpacked': 'Descomprimido, el estado de este enlace supera el límite de {limit}.',
  'state.notJson': 'El estado de este enlace no es JSON: {cause}.',
  'state.ignored': '{cause} La visualización se inicia sin ese estado.',

  'backup.notOne': '{file} no es un respaldo de vizframe, o está incompleto.',
  'backup.failed': 'No se puede restaurar {file}. {cause}',
  'backup.newer': 'Se creó con un vizframe más reciente.',
  'backup.indexDamaged': 'Su {file} está dañado.',
  'backup.overUnpacked': 'Descomprimido, supera el límite de {limit}.',
  'backup.badName': '"{name}" no es el nombre de una visualización.',
  'backup.vizDamaged': '{file} está dañado, así que no se puede restaurar «{title}».',
  'backup.vizLacking': 'Falta {file}, así que no se puede restaurar «{title}».',
  'backup.versionDamaged':
    '{file} está dañado, así que no se puede restaurar una versión anterior de «{title}».',
  'backup.versionLacking':
    'Falta {file}, así que no se puede restaurar una versión anterior de «{title}».',

  'folder.noneOpen': 'Está en una carpeta local, y no hay ninguna abierta.',
  'folder.needsPermission': 'El navegador necesita tu permiso para usar la carpeta.',
  'folder.needsPermissionToOpen': 'El navegador necesita tu permiso para abrir {folder}.',
  'folder.noSuchViz': 'La carpeta {folder} no tiene ninguna visualización llamada «{name}».',
  'folder.unreadable': 'No se puede leer la carpeta {folder}. {cause}',
  'folder.gone': 'La carpeta ya no existe, o un enlace simbólico lo impide.',
  'folder.vizGone': 'Esta visualización ya no está en la carpeta.',
  'folder.cannotWrite': 'No se puede escribir {path}. {cause}',
  'folder.cannotKeep': 'El navegador no puede conservar la versión anterior. {cause}',
  'folder.cannotMove':
    'Un navegador no puede mover una carpeta que contenga {name}. Usa tu gestor de archivos.',
  'folder.insideViz': '{name} es una visualización, así que no puede contener otra.',
  'folder.nameTaken': 'Ya hay una carpeta o un archivo con el nombre {name}.',
  'folder.untrustedImport': 'Importa {name}. Confía primero en ese código.',
  'folder.leftOut': 'Se omitieron estos archivos, que el estudio no escribe: {paths}.',
  'folder.deleteAnyway': 'Eliminarlo',
  'folder.writeAnyway': 'Usar mi cambio',
  'folder.leftDisk': 'Otro programa lo ha movido o eliminado.',
  'folder.readOnly': 'El archivo es de solo lectura.',

  'setback.notMade': 'En «{name}», {path} no se guarda, así que no se añadió. {cause}',
  'setback.notRenamed': 'En «{name}», no se cambió el nombre de {path}. {cause}',
  'setback.notDeleted': 'En «{name}», no se eliminó {path}. {cause}',
  'setback.found':
    'En «{name}», {path} ya estaba en el disco antes de que lo añadieras, así que no se eliminó.',
  'setback.changed': 'En «{name}», {path} había cambiado en el disco, así que no se eliminó.',
  'setback.conflict':
    'En «{name}», {path} había cambiado en el disco, y se muestra como está allí. Tu cambio está en Versiones anteriores.',

  'imports.broken': 'No se puede importar {name}. {cause}',
  'imports.unknown':
    'Ninguna visualización tiene ese nombre. Si es un paquete, añádelo a package.json.',
  'imports.deleted': 'Ninguna visualización tiene ese nombre: se eliminó.',
  'imports.renamed': 'Ninguna visualización tiene ese nombre: ahora es {name}.',
  'imports.sealed':
    'El código aislado no llega a tus visualizaciones. Si conoces este código, confía en él para importarla.',

  'names.listed': '{name} ya es el nombre de una visualización de la galería o de la carpeta.',
  'names.stillNamed':
    '{name} aún designa otra visualización en estas o en sus versiones anteriores: {titles}. Elige otro nombre.',
  'names.meansAnother': 'Allí, {name} designa otra visualización.',
  'names.notUpdated': 'No se actualizó «{title}». {cause}',

  'unwritable.outside': 'No es una ruta dentro de la carpeta.',
  'unwritable.hidden': 'El estudio no escribe archivos ocultos ni dentro de node_modules.',
  'unwritable.loneFile':
    'Solo está abierto {file}, no su carpeta. Para añadir, renombrar o eliminar archivos, ejecuta vizframe dev en la carpeta o crea una copia en tu biblioteca.',
  'unwritable.env': 'Sustituye a los archivos .env, que el estudio no escribe.',

  'dashboard.make': 'Crear un panel',
  'dashboard.title': 'Panel de {title}',
  'dashboard.tableTitle': '{title}: la tabla',
  'dashboard.saved': 'El panel está guardado.',
  'dashboard.arrange': 'Organizarlo o compartirlo',
  'dashboard.tile.figures': 'Cifras clave',
  'dashboard.tile.table': 'Filas',
  'dashboard.tile.by': '{value} por {by}',
  'dashboard.tile.histogram': 'Distribución de {name}',
  'dashboard.tile.scatter': '{y} frente a {x}',

  'offers.figures': 'Cifras',
  'offers.time': 'A lo largo del tiempo',
  'offers.bars': 'Barras',
  'offers.histogram': 'Distribuciones',
  'offers.scatter': 'Diagramas de dispersión',
  'offers.table': 'Tablas',
  'offers.menu': 'Menús',
  'offers.slider': 'Deslizadores',

  'table.reading': 'Leyendo {title}…',
  'table.notOne':
    'Eso no es una tabla ni código que funcione por sí solo. Copia algunas celdas con los nombres de sus columnas, o un componente, una historia o una especificación enteros.',
  'table.nothingToChart':
    '{path} no tiene nada que representar. Necesita una fila de nombres, con valores debajo.',
  'table.guess.dmy':
    'Las fechas de {columns} no indican su orden. El gráfico sigue a tu navegador y toma primero el día.',
  'table.guess.mdy':
    'Las fechas de {columns} no indican su orden. El gráfico sigue a tu navegador y toma primero el mes.',
  'table.guess.ymd':
    'Las fechas de {columns} no indican su orden. El gráfico sigue a tu navegador y toma primero el año.',
  'table.guess.point':
    'Los números de {columns} no indican su separador decimal. El gráfico sigue a tu navegador y toma el punto.',
  'table.guess.comma':
    'Los números de {columns} no indican su separador decimal. El gráfico sigue a tu navegador y toma la coma.',
  'table.changeGuess': 'Para cambiarlo, abre {path}.',

  'mosaic.clear': 'Quitar los filtros',
  'mosaic.made':
    'Esta tabla es grande, así que su panel es una sola visualización con Mosaic y DuckDB. Tarda unos segundos en arrancar.',
  'mosaic.needsNetwork':
    'El panel de una tabla tan grande necesita DuckDB, que hay que descargar. Vuelve a intentarlo con conexión.',
  'mosaic.highest': '{title}: los {count} más altos',

  'sheets.title': 'Graficar una hoja',
  'sheets.sheet': 'Hoja',
  'sheets.hint': 'El gráfico es una visualización nueva, con su propia copia del libro.',
  'sheets.confirm': 'Crear el gráfico',
  'sheets.another': 'Graficar otra hoja…',
  'sheets.shown': 'Este gráfico muestra la hoja «{sheet}» de {path}.',

  'chart.label.sum': 'Suma de {name}',
  'chart.label.mean': 'Media de {name}',
  'chart.label.median': 'Mediana de {name}',
  'chart.label.min': 'Mínimo de {name}',
  'chart.label.max': 'Máximo de {name}',
  'chart.label.count': 'Número de filas',
  'chart.control.mark': 'Marca',
  'chart.control.value': 'Valor',
  'chart.control.by': 'Por',
  'chart.control.summary': 'Resumen',
  'chart.control.color': 'Color',
  'chart.option.line': 'línea',
  'chart.option.dot': 'puntos',
  'chart.option.bar': 'barras',
  'chart.option.automatic': 'automático',
  'chart.option.sum': 'suma',
  'chart.option.mean': 'media',
  'chart.option.median': 'mediana',
  'chart.option.min': 'mínimo',
  'chart.option.max': 'máximo',
  'chart.option.count': 'recuento',
  'chart.title': '{what} por {by}',
  'chart.empty': '(vacío)',
  'migration.offer':
    'Una versión anterior de vizframe hizo el gráfico de {names}. Para dibujar ahora los mismos valores, su importación debe pedir algunas columnas como texto.',
  'migration.accept': 'Actualizar el código',
} satisfies Translation<typeof english>;
