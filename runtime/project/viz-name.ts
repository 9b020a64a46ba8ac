/** Whether the text has the form of VizHub's ids. */
export function isVizId(text: string): boolean {
  return /^[\da-f]{32}$/i.test(text);
}

/** What follows the user in `@user/slug` or `@user/<id>`. */
export function slugOf(name: string): string {
  return name.slice(name.indexOf('/') + 1);
}
