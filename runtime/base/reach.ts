/** The starts, and all that they lead to, each once and nearest first. */
export function reach<Item>(
  starts: Iterable<Item>,
  next: (item: Item) => Iterable<Item | undefined>,
): Set<Item> {
  const reached = new Set(starts);
  // A Set's iterator also visits what is added on the way.
  for (const item of reached)
    for (const each of next(item)) if (each !== undefined) reached.add(each);
  return reached;
}
