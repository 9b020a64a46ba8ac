/** Vue's modules expect a bundler to define these. Without them it warns, and 3.4.8 throws as it loads. */
const FLAGS = {
  __VUE_OPTIONS_API__: true,
  __VUE_PROD_DEVTOOLS__: false,
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
};

/** Call it before any package loads. A viz can set them otherwise. */
export function defineBundlerFlags(): void {
  for (const [name, value] of Object.entries(FLAGS))
    Object.defineProperty(window, name, { value, writable: true, configurable: true });
}
