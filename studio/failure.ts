/** The cause of a failure, as a sentence for the user. */
export function causeOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  if (thrown.name === 'QuotaExceededError') return 'The disk, or this site’s share of it, is full.';
  return thrown.message;
}
