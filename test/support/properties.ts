import fc from 'fast-check';

/** Checks a property on the same 300 cases in each run. Its arguments are those of `fc.property`. */
export const holds = (...args) => fc.assert(fc.property(...args), { seed: 7, numRuns: 300 });

/** Texts that are made of the strings in `list`. */
export const pieces = (list, maxLength = 6) =>
  fc.array(fc.constantFrom(...list), { maxLength }).map((all) => all.join(''));
