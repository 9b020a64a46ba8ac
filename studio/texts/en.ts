// The studio's texts. A `{cause}` is one or more whole sentences.

export default {
  // Words of many places
  'common.causeAt': '{place}: {cause}',
  'common.andMore': { other: '{names} and {count} more' },
  'common.cancel': 'Cancel',
  'common.close': 'Close',
  'common.dismiss': 'Dismiss',
  'common.notices': 'Notices',
  'common.loading': 'Loading',
  'common.sealed': 'Sealed',
  'common.downloadZip': 'Download zip',

  'menu.label': 'Menu',
  'menu.actionsFor': 'Actions for {title}',
  'menu.rename': 'Rename…',
  'menu.versions': 'Earlier versions…',
  'menu.delete': 'Delete…',
  'menu.fork': 'Fork',
  'menu.forkToLibrary': 'Fork to your library',
  'menu.forgetState': 'Forget the link’s state',
  'menu.copyToFolder': 'Copy to the folder',
  'menu.carried': 'Vizzes that came with it…',
  'menu.newTab': 'Open the preview in a new tab',
  'menu.packages': 'Packages…',
  'menu.openEditor': 'Open the editor',
  'menu.openFiles': 'Open a zip or files…',
  'menu.openFolder': 'Open a folder…',
  'menu.backUp': 'Back up everything',
  'menu.website': 'Download as a website…',
  'menu.restore': 'Restore a backup…',
  'menu.editFolder': 'Edit a folder on this computer…',
  'menu.deletedVizzes': 'Deleted vizzes…',
  'menu.closeFolder': 'Close the folder',

  'theme.system': 'System theme',
  'theme.light': 'Light',
  'theme.dark': 'Dark',

  'language.browser': 'Browser’s language',
  'language.credit': 'Translated by a language model.',
  'language.afterReload':
    'The code editor’s find box and menus change language when you reload the page.',
  'language.notLoaded': 'The texts in {language} did not load. Reload the page to try again.',

  // Pages
  'gallery.title': 'Gallery',
  'gallery.search': 'Search',
  'gallery.found': { one: '{count} viz found', other: '{count} vizzes found' },
  'gallery.noMatch': 'Nothing matches “{query}”.',
  'gallery.empty': 'There are no vizzes here yet.',
  'gallery.parts': 'Parts ({count})',
  'gallery.openPage': 'Open its page',
  'gallery.yours': 'Your vizzes',
  'gallery.savedForGood': 'Saved in this browser.',
  'gallery.savedForNow': 'Saved in this browser, which may clear them if it runs short of space.',
  'gallery.downloadBackup': 'Download a backup',
  'gallery.readingFolder': 'Reading the folder…',
  'gallery.localFolder': 'A folder on this computer.',
  'gallery.folderTakesEdits': 'Edits and new vizzes are saved to it.',
  'gallery.folderEmpty': 'It has no viz yet. New vizzes are saved to it.',
  'gallery.reopenFolder': 'Open {folder} again',
  'gallery.savedForAWeek':
    'Safari deletes your vizzes if you do not use this site for seven days. Keep a backup.',

  'problem.gallery': 'The gallery cannot be opened',
  'problem.viz': 'This viz cannot be opened',
  'problem.back': 'Back to the gallery',

  'viewer.navigation': 'Viz',
  'viewer.showCode': 'Show the code',
  'viewer.print': 'Print',
  'viewer.unfinished': 'The last run of this viz did not finish, so it has not been started again.',
  'viewer.editCode': 'Edit the code',
  'viewer.runAnyway': 'Run it anyway',

  'controls.title': 'Controls',
  'controls.ownView': 'These change only your view.',
  'controls.noneWorks': 'No control of this viz works.',
  'controls.none': '(none)',
  'controls.asText': '{label}, as text',
  'controls.reset': 'Reset',

  'workbench.fullWindow': 'Full window',
  'workbench.editsCopy': 'Editing makes your own copy',
  'workbench.unfinished':
    'The last run of this viz did not finish, so it has not been started again. Press Run to start it.',
  'workbench.noEditor': 'The editor did not load. Reload the page to try again.',

  'sealed.itself': 'Code from a link or a file runs sealed, away from your library.',
  'sealed.state': 'This runs sealed, because the state in its link has text that could be code.',
  'sealed.imports': 'This runs sealed, because it imports code that you have not trusted: {names}.',
  'sealed.trust': 'Trust…',

  'save.saved': 'Saved',
  'save.saving': 'Saving…',
  'save.failed': 'Not saved',
  'save.place': 'in {path}',
  'save.deletedElsewhere': 'Deleted in another tab. Editing saves it again.',
  'save.goneFromDisk': 'No longer a viz on disk',
  'save.editsNotSaved': 'Your latest edits to “{title}” are not saved. {cause}',
  'save.retry': 'Try again',
  'save.discard': 'Discard',
  'save.again': 'Save in the old place',
  'save.inMoved': 'Save in {name}',

  'write.request': 'This viz wants to write {path} in your folder.',
  'write.deny': 'Don’t allow',
  'write.allow': 'Allow',
  'write.refused': 'The viz may not write {path}. {cause}',

  'offline.storing': 'Storing for offline use',
  'offline.ready': 'Ready offline',
  'offline.readyToRead': 'Ready offline, without the editor',
  'offline.failed': 'Not available offline. {cause}',
  'offline.noWorkers': 'This window has no service workers.',
  'offline.needsHttps': 'It needs https.',
  'offline.noGalleryWorker': 'The gallery’s service worker did not install.',
  'offline.noRuntimeWorker': 'The runtime’s service worker did not install.',
  'offline.otherFile': '{path} on the server is not the file that was exported.',

  'update.available': 'A new version is available.',
  'update.failed': 'A new version could not be stored. {cause}',
  'update.apply': 'Update',

  // Dialogs
  'newViz.title': 'New viz',
  'newViz.needsNetwork': 'It needs a network connection.',
  'newViz.onDisk': 'It is saved on disk, in {path}',
  'newViz.fromTable':
    'Or start from a table: paste its cells, drop its file on the gallery, or {choose}.',
  'newViz.chooseFile': 'choose the file',

  'template.bar-chart.title': 'Bar chart',
  'template.bar-chart.hint':
    'Data from a CSV file, and a click that changes the state. It needs no packages.',
  'template.board.title': 'Board',
  'template.board.heading': 'My board',
  'template.board.hint': 'Vizzes side by side, with their state linked. Made by drag and drop.',
  'template.d3-scatter-plot.title': 'D3 scatter plot',
  'template.d3-scatter-plot.hint': 'Scales, axes and a data join, with D3 named in package.json.',
  'template.empty.title': 'Empty viz',
  'template.empty.hint': 'One file with a main function, and nothing else.',
  'template.mosaic.title': 'Mosaic dashboard',
  'template.mosaic.hint':
    'Linked charts of millions of rows, which DuckDB sums in the browser. It downloads 34 MB.',
  'template.react.title': 'React',
  'template.react.hint':
    'Bars and a slider, as a React component that keeps its state while you edit its markup.',
  'template.story.title': 'Story',
  'template.story.hint': 'An article in Markdown, with live code, an input and a chart.',
  'template.svelte.title': 'Svelte',
  'template.svelte.hint': 'Bars and a slider, as a Svelte component.',
  'template.vue.title': 'Vue',
  'template.vue.hint':
    'Bars and a slider, as a Vue component that keeps its state while you edit its markup.',
  'template.web-page.title': 'Web page',
  'template.web-page.hint': 'Your own index.html, with a canvas animated in TypeScript.',

  'titles.fork': '{title} (fork)',
  'titles.shared': 'Shared viz',
  'titles.opened': 'Opened viz',
  'titles.table': 'Table',
  'titles.pastedCode': 'Pasted code',
  'titles.pastedTable': 'Pasted table',

  'rename.title': 'Rename',
  'rename.confirm': 'Rename',
  'rename.vizTitle': 'Title',
  'rename.importName': 'Import name',
  'rename.importNameRule': 'Letters, digits, hyphens and underscores',
  'rename.importedAs': 'Your other vizzes import it as {name}.',
  'rename.folder': 'Folder',
  'rename.folderRule': 'Letters, digits, hyphens and underscores, and one slash at most',
  'rename.folderHint':
    'Other vizzes can import one at {folder} as {name}. The title is the heading of README.md.',
  'rename.update': 'Update the imports in {titles}',
  'rename.breaks': 'These will no longer be able to import it: {titles}.',

  'delete.title': 'Delete “{title}”?',
  'delete.warning': 'You can bring it back from Deleted vizzes, in the gallery’s menu.',
  'delete.folderTitle': 'Delete {path}?',
  'delete.folderWarning':
    'Its files leave the disk, but for those that are left out of it. This browser keeps them, under Deleted vizzes in the gallery’s menu.',
  'delete.confirm': 'Delete',
  'delete.dependents': 'These import it, or show it on a board: {titles}.',
  'delete.parts': 'Its parts that nothing else uses are deleted with it: {titles}.',
  'delete.keepNothing': 'Keep no copy, to free its space',
  'delete.done': 'Deleted “{title}”.',
  'delete.undo': 'Undo',
  'delete.erase': 'Erase…',
  'delete.eraseWarning':
    'Its files and all its earlier versions go for good, unless you have a backup.',

  'versions.title': 'Earlier versions',
  'versions.hint':
    'A version is kept each time you come back to edit, and every two minutes while you do. Restoring one keeps the present version too.',
  'versions.folderHint':
    'This browser keeps what the studio overwrites or deletes in the folder. Restoring a version keeps the present one too.',
  'versions.deletedTitle': 'Deleted vizzes',
  'versions.deletedHint': 'This browser keeps the vizzes that you have deleted in the studio.',
  'versions.none': 'There are none yet.',
  'versions.same': 'The same as now',
  'versions.differs': 'Differs in {paths}',
  'versions.differsInMore': { other: 'Differs in {paths} and {count} more' },
  'versions.overwritten': 'Written over by another tab',
  'versions.deletion': 'Deleted or renamed',
  'versions.conflict': 'Your edit, not written',
  'versions.restore': 'Restore',

  'restore.title': { one: 'Restore {count} viz', other: 'Restore {count} vizzes' },
  'restore.hint': 'They are added to your library. Nothing that is there now is replaced.',
  'restore.own': 'I made this backup myself',
  'restore.ownHint':
    'Then the vizzes that you trusted are trusted again. If not, they all run sealed, and cannot import each other until you trust them.',
  'restore.confirm': 'Restore',
  'restore.done': { one: 'Restored {count} viz.', other: 'Restored {count} vizzes.' },
  'restore.present': 'You already had {count}.',
  'restore.versions': {
    one: 'Added {count} earlier version.',
    other: 'Added {count} earlier versions.',
  },
  'restore.renamed': 'Where a name was taken, the viz and its importers now use: {names}.',

  'trust.title': 'Trust this code?',
  'trust.warning':
    'Trusted code can read, change and delete everything in your library, and in a local folder that the studio may use. Trust it only if you have read it, or know who wrote it.',
  'trust.folder': 'This goes for every viz in the folder {folder}, now and later.',
  'trust.carried': 'This goes for what came with it too: {names}.',
  'trust.confirm': 'Trust',

  'carried.title': 'Vizzes that came with it',
  'carried.hint':
    'Fork one to edit it. This viz then imports your fork, and the original again if you delete the fork.',
  'carried.editFork': 'Edit your fork',

  'packages.title': 'Packages',
  'packages.none': 'This viz imports no package by name, or the CDN cannot be reached.',
  'packages.hint':
    'The viz keeps these versions wherever it goes. An update takes the newest that package.json allows.',
  'packages.name': 'Package',
  'packages.allowed': 'Allowed',
  'packages.version': 'Version',
  'packages.anyVersion': 'any',
  'packages.importer': 'for {viz}',
  'packages.update': 'Update packages',
  'packages.looking': 'Looking for newer versions…',
  'packages.updated': 'Updated, with all that they depend on.',
  'packages.upToDate': 'All are up to date.',
  'packages.undo': 'Undo the update',

  'share.title': 'Share',
  'share.link': 'Link',
  'share.copyLink': 'Copy link',
  'share.withCode': 'Open the link beside the code',
  'share.preparing': 'Preparing…',
  'share.embed': 'Embed code',
  'share.copyEmbed': 'Copy embed code',
  'share.copied': 'Copied',
  'share.selected': 'Selected: copy it now',
  'share.holdsFiles': 'The link holds the files as they are now. Nothing is uploaded.',
  'share.noVersions':
    'The packages’ server has not answered yet, so the link may open with newer versions.',
  'share.includes': 'It includes {names}.',
  'share.variables': 'It makes these variables public: {names}.',
  'share.long': 'It has {count} characters, which some chat programs cut short.',
  'share.localOnly': 'This address works on this computer only.',
  'share.leftOut': 'Files left out: {names}.',
  'share.unnamed': 'These go too, though no code names them: {names}.',
  'share.secrets':
    'Look before you share. These look like secrets, and go because the code or you named them: {names}.',
  'share.chooseFiles': 'Choose which files go',
  'share.choiceKept': 'Your choice is kept in package.json.',
  'share.reason.secret': 'may hold secrets',
  'share.reason.ignored': 'ignored by git',
  'share.reason.excluded': 'excluded',
  'share.reason.hidden': 'hidden',
  'share.reason.unnamed': 'no code names it',
  'share.asFile': 'As a file',
  'share.downloadHtml': 'Download one HTML file',
  'share.asPicture': 'As a picture of the preview',
  'share.downloadPng': 'Download PNG',
  'share.downloadSvg': 'Download SVG',
  'share.withState': 'Include the present state',
  'share.someTicked': 'What you changed is ticked.',
  'share.noneTicked': 'Nothing is ticked yet.',
  'share.leaveOut': 'Leave out sizes and data, which the viz finds again by itself.',
  'share.wholeState': 'state',
  'share.notPortable': 'cannot travel: it holds a function, an element or an object of a class',

  'website.download': 'Download a website',
  'website.title': 'Your library as a website',
  'website.holds':
    'Anyone who can open the site can read the code and the data of these vizzes: {names}.',
  'website.howTo':
    'A website comes as a zip: unzip it, and upload its files to any static host, such as GitHub Pages.',
  'website.sealed':
    'A website would give sealed code all the rights of that site, so this is left out until you trust it: {names}.',
  'website.trustFirst':
    'A website would give sealed code all the rights of that site. Trust this first: {names}.',
  'website.notWhole': 'The website was made, but something is wrong or missing in {names}. {cause}',

  // Notices and failures
  'site.unreachable': 'Cannot load {path}: the server cannot be reached.',
  'site.refused': 'Cannot load {path}: the server answered {status}.',
  'site.newer': 'gallery.json is of a newer vizframe. Reload the page.',
  'site.needsEditor': 'This address needs the editor, which this gallery does not have.',
  'site.noSuchViz': 'This gallery has no viz named “{name}”.',
  'site.devSilent': 'The dev server is not answering.',
  'site.devLost': 'The dev server is not answering. Saves on disk will show when it is back.',
  'site.needsKey':
    'This browser does not have the key. Open the address that “vizframe dev” printed in the terminal. It looks like {address}',

  'library.unavailable': 'This browser will not save your work. {cause}',
  'library.emptyFolder': 'There are no files in that folder.',
  'library.unread': 'These were not copied, as git ignores them and no code names them: {names}.',
  'library.full': 'The disk, or this site’s share of it, is full.',
  'library.aborted': 'The browser broke off the write.',
  'library.conflict':
    'Two tabs changed the same file of “{title}”. The later edit stands, and the other is kept.',
  'library.newer': '“{title}” was saved by a newer vizframe. Reload to get it.',
  'library.missing': 'This viz is not in the library.',
  'library.notFound':
    'This viz is not in the library. It was deleted, or saved in another browser.',
  'library.nameTaken': '{name} is already the name of “{title}”.',
  'library.versionGone': 'That version is no longer kept.',
  'library.badPath': 'The path "{path}" has a step that is empty, "." or "..".',

  'link.overSize':
    'This viz is too long for a link: it holds more than {limit}. Download it as a zip instead.',
  'link.overLength':
    'This viz is too long for a link: it needs {length} characters, of at most {limit}. Download it as a zip instead.',
  'link.newer': 'This link was made by a newer vizframe. Update this site to open it.',
  'link.cut': 'This link was cut short. Ask for it again, or for a zip.',
  'link.cutAt':
    'This link was cut short: {received} of {length} characters came. Ask for it again, or for a zip.',
  'link.damaged': 'This link is damaged. Ask for it again, or for a zip.',
  'link.overUnpacked': 'This link unpacks to more than the limit of {limit}.',

  'state.overSize':
    'The state is too long for a link: it holds more than {limit}. Leave some of it out.',
  'state.overLength':
    'The state is too long for a link: it needs {length} characters, of at most {limit}. Leave some of it out.',
  'state.newer':
    'The state in this link was made by a newer vizframe. Update this site to open it.',
  'state.cut': 'The state in this link was cut short. Ask for the link again.',
  'state.cutAt':
    'The state in this link was cut short: {received} of {length} characters came. Ask for the link again.',
  'state.damaged': 'The state in this link is damaged. Ask for the link again.',
  'state.overUnpacked': 'The state in this link unpacks to more than the limit of {limit}.',
  'state.notJson': 'The state in this link is not JSON: {cause}.',
  'state.ignored': '{cause} The viz starts without it.',

  'backup.notOne': '{file} is not a vizframe backup, or is incomplete.',
  'backup.failed': 'Cannot restore {file}. {cause}',
  'backup.newer': 'It was made by a newer vizframe.',
  'backup.indexDamaged': 'Its {file} is damaged.',
  'backup.overUnpacked': 'It unpacks to more than the limit of {limit}.',
  'backup.badName': '"{name}" is not the name of a viz.',
  'backup.vizDamaged': '{file} is damaged, so “{title}” cannot be restored.',
  'backup.vizLacking': 'It lacks {file}, so “{title}” cannot be restored.',
  'backup.versionDamaged':
    '{file} is damaged, so an earlier version of “{title}” cannot be restored.',
  'backup.versionLacking':
    'It lacks {file}, so an earlier version of “{title}” cannot be restored.',

  'folder.noneOpen': 'It is in a local folder, and none is open.',
  'folder.needsPermission': 'The browser needs your permission for the folder.',
  'folder.needsPermissionToOpen': 'The browser needs your permission to open {folder}.',
  'folder.noSuchViz': 'The folder {folder} has no viz named “{name}”.',
  'folder.unreadable': 'Cannot read the folder {folder}. {cause}',
  'folder.gone': 'The folder is gone, or a link is in the way.',
  'folder.vizGone': 'This viz is no longer in the folder.',
  'folder.cannotWrite': 'Cannot write {path}. {cause}',
  'folder.cannotKeep': 'The browser cannot keep the earlier version. {cause}',
  'folder.cannotMove': 'A browser cannot move a folder with {name} in it. Use your file manager.',
  'folder.insideViz': '{name} is a viz, so it cannot hold another.',
  'folder.nameTaken': 'There is already a folder or file named {name}.',
  'folder.untrustedImport': 'It imports {name}. Trust that first.',
  'folder.leftOut': 'Left out, as files that the studio does not write: {paths}.',
  'folder.deleteAnyway': 'Delete it',
  'folder.writeAnyway': 'Use my edit',
  'folder.leftDisk': 'Another program has moved or deleted it.',
  'folder.readOnly': 'The file is read-only.',

  'setback.notMade': 'In “{name}”, {path} is not saved, so it was not added. {cause}',
  'setback.notRenamed': 'In “{name}”, {path} was not renamed. {cause}',
  'setback.notDeleted': 'In “{name}”, {path} was not deleted. {cause}',
  'setback.found': 'In “{name}”, {path} was on disk before you added it, so it was not deleted.',
  'setback.changed': 'In “{name}”, {path} had changed on disk, so it was not deleted.',
  'setback.conflict':
    'In “{name}”, {path} had changed on disk, and shows as it is there. Your edit is under Earlier versions.',

  'imports.broken': 'Cannot import {name}. {cause}',
  'imports.unknown': 'No viz has that name. If it is a package, list it in package.json.',
  'imports.deleted': 'No viz has that name: it was deleted.',
  'imports.renamed': 'No viz has that name: it is now {name}.',
  'imports.sealed':
    'Sealed code cannot reach your own vizzes. If you know this code, trust it to import it.',

  'names.listed': '{name} is already the name of a viz in the gallery or the folder.',
  'names.stillNamed':
    '{name} still means another viz in these, or in their earlier versions: {titles}. Choose another name.',
  'names.meansAnother': '{name} means another viz there.',
  'names.notUpdated': '“{title}” was not updated. {cause}',

  'unwritable.outside': 'It is not a path inside the folder.',
  'unwritable.hidden': 'The studio does not write hidden files, or in node_modules.',
  'unwritable.loneFile':
    'Only {file} is open, and not its folder. To add, rename or delete files, run vizframe dev on the folder, or fork to your library.',
  'unwritable.env': 'It stands in for the .env files, which the studio does not write.',

  'dashboard.make': 'Make a dashboard',
  'dashboard.title': '{title} dashboard',
  'dashboard.tableTitle': '{title}: the table',
  'dashboard.saved': 'The dashboard is saved.',
  'dashboard.arrange': 'Arrange or share it',
  'dashboard.tile.figures': 'Key figures',
  'dashboard.tile.table': 'Rows',
  'dashboard.tile.by': '{value} by {by}',
  'dashboard.tile.histogram': 'Distribution of {name}',
  'dashboard.tile.scatter': '{y} against {x}',

  'offers.figures': 'Figures',
  'offers.time': 'Over time',
  'offers.bars': 'Bars',
  'offers.histogram': 'Distributions',
  'offers.scatter': 'Scatter plots',
  'offers.table': 'Tables',
  'offers.menu': 'Menus',
  'offers.slider': 'Sliders',

  'table.reading': 'Reading {title}…',
  'table.notOne':
    'That is neither a table nor code that runs by itself. Copy some cells with the names of their columns, or a whole component, story or spec.',
  'table.nothingToChart':
    '{path} has nothing to chart. It needs a row of names, and values below them.',
  'table.guess.dmy':
    'The dates in {columns} do not show their order. The chart follows your browser, and takes the day first.',
  'table.guess.mdy':
    'The dates in {columns} do not show their order. The chart follows your browser, and takes the month first.',
  'table.guess.ymd':
    'The dates in {columns} do not show their order. The chart follows your browser, and takes the year first.',
  'table.guess.point':
    'The numbers in {columns} do not show their decimal mark. The chart follows your browser, and takes the point.',
  'table.guess.comma':
    'The numbers in {columns} do not show their decimal mark. The chart follows your browser, and takes the comma.',
  'table.changeGuess': 'To change that, open {path}.',

  'mosaic.clear': 'Clear the filters',
  'mosaic.made':
    'This table is large, so its dashboard is one viz on Mosaic and DuckDB. It takes some seconds to start.',
  'mosaic.needsNetwork':
    'The dashboard of so large a table needs DuckDB, which has to be downloaded. Try again with a network.',
  'mosaic.highest': '{title}: the highest {count}',

  'sheets.title': 'Chart a sheet',
  'sheets.sheet': 'Sheet',
  'sheets.hint': 'The chart is a new viz, with its own copy of the workbook.',
  'sheets.confirm': 'Make the chart',
  'sheets.another': 'Chart another sheet…',
  'sheets.shown': 'This chart shows the sheet “{sheet}” of {path}.',

  'chart.label.sum': 'Sum of {name}',
  'chart.label.mean': 'Mean of {name}',
  'chart.label.median': 'Median of {name}',
  'chart.label.min': 'Minimum of {name}',
  'chart.label.max': 'Maximum of {name}',
  'chart.label.count': 'Number of rows',
  'chart.control.mark': 'Mark',
  'chart.control.value': 'Value',
  'chart.control.by': 'By',
  'chart.control.summary': 'Summary',
  'chart.control.color': 'Colour',
  'chart.option.line': 'line',
  'chart.option.dot': 'dot',
  'chart.option.bar': 'bar',
  'chart.option.automatic': 'automatic',
  'chart.option.sum': 'sum',
  'chart.option.mean': 'mean',
  'chart.option.median': 'median',
  'chart.option.min': 'min',
  'chart.option.max': 'max',
  'chart.option.count': 'count',
  'chart.title': '{what} by {by}',
  'chart.empty': '(empty)',
  'migration.offer':
    'An earlier vizframe made the chart in {names}. To draw the same values now, its import has to ask for some columns as text.',
  'migration.accept': 'Update the code',
} as const;
