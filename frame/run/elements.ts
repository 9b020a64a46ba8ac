type Tags = HTMLElementTagNameMap;

export function create<Name extends keyof Tags>(
  name: Name,
  properties: Partial<Tags[Name]>,
  ...children: (Node | string)[]
): Tags[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

/** Adds an element to the end of `parent`. */
export function part<Name extends keyof Tags>(parent: Element, name: Name, className: string) {
  return parent.appendChild(create(name, { className } as Partial<Tags[Name]>));
}
