// What is measured. Each subject loads its library, and returns a function that runs some files.

/** In place of the CDN, for the few projects that import a package. */
const PACKAGES = {
  module: ({ name, path }) => `${location.origin}/rivals/${name}${path}.js`,
  file: ({ name, path }) => `${location.origin}/rivals/${name}${path}`,
};

export const SUBJECTS = {
  async vizframe(container, { sandbox, vizzes, ...options }) {
    const { createViz } = await import('/dist/vizframe.js');
    const viz = createViz(container, {
      ...options,
      packages: PACKAGES,
      ...(sandbox && { sandboxUrl: `http://127.0.0.1:${location.port}/dist/` }),
      ...(vizzes && { resolveViz: (name) => vizzes[name] }),
    });
    viz.on('error', ({ message }) => reportError(new Error(message)));
    return Object.assign(viz.run, { viz });
  },

  async vizhub(container) {
    // As in its README. The worker is started first, so that it loads beside the page's script.
    const worker = new Worker('/rivals/worker.js', { type: 'module' });
    const { createRuntime } = await import('/rivals/vizhub.js');
    const iframe = container.appendChild(document.createElement('iframe'));
    const setBuildErrorMessage = (message) => message && reportError(new Error(message));
    const runtime = createRuntime({ iframe, worker, setBuildErrorMessage });
    let runs = 0;
    return (files) =>
      runtime.run({ files, vizId: 'bench', enableHotReloading: runs++ > 0, clearConsole: false });
  },

  /** It has no hot swap: each edit reloads its preview. */
  async playground(container) {
    await import('/rivals/playground.js');
    const project = document.createElement('playground-project');
    const preview = document.createElement('playground-preview');
    project.sandboxBaseUrl = project.cdnBaseUrl = `${location.origin}/rivals/`;
    preview.project = project;
    container.append(project, preview);
    const page = `<script type="module">import { main } from './index.js'; main(document.body);</script>`;
    let last;
    return (files) => {
      if (last) {
        for (const file of project.files)
          if (files[file.name] !== last[file.name]) file.content = files[file.name];
        project.save();
      } else {
        const all = Object.entries({ ...files, 'index.html': page });
        project.config = {
          files: Object.fromEntries(all.map(([name, content]) => [name, { content }])),
        };
      }
      last = files;
    };
  },

  /**
   * The least that a swap can cost: a message to a frame, one native import, and a message back.
   * With `modules`, it imports that many copies of the project's last file instead.
   */
  async floor(container, { modules }) {
    const iframe = container.appendChild(document.createElement('iframe'));
    iframe.src = 'floor.html';
    await new Promise((resolve) => (iframe.onload = resolve));
    let count = 0;
    return (files) => {
      const value = count++;
      const code = modules ? Object.values(files).at(-1) : '';
      const sources = Array.from({ length: modules ?? 1 }, (_, n) => `${code}// ${value} ${n}`);
      iframe.contentWindow.postMessage({ value, sources });
      return new Promise((resolve) => addEventListener('message', resolve, { once: true }));
    };
  },
};
