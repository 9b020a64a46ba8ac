/** The files of a viz that shows a label and counts clicks. */
export const counter = (label) => ({
  'label.json': JSON.stringify(label),
  'index.js': `import label from './label.json';
    export const main = (container, { state, setState, writeFile }) => {
      container.innerHTML = '<button></button>';
      container.firstChild.textContent = label + ' ' + (state.count ?? 0);
      container.firstChild.onclick = () => {
        setState((old) => ({ count: (old.count ?? 0) + 1 }));
        writeFile('clicked.txt', 'yes');
      };
    };`,
});
