import type { VizError } from 'vizframe';

/** An error with a stable `code`, in the form that the runtime's errors have. */
export function editorError(code: string, message: string): VizError {
  return Object.assign(new Error(message), { name: 'VizError', code });
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
