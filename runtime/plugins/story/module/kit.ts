// Notebook Kit exports these only along with a standard library that imports from jsDelivr.
export { define } from '../../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/define.js';
export type { DefineState } from '../../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/define.js';
export { observe } from '../../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/display.js';
export * as DOM from '../../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/dom/index.js';
export * as Files from '../../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/files/index.js';
export * as generators from '../../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/generators/index.js';
export { Mutable } from '../../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/mutable.js';
export * as Promises from '../../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/promises/index.js';
