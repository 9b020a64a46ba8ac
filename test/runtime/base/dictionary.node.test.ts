import { expect, test } from 'vitest';
import { changesBetween } from '../../../runtime/base/dictionary.ts';

test('a file that is named as a member of every object is added and deleted as any other', () => {
  expect(changesBetween({}, { valueOf: 'a' })).toEqual({ valueOf: 'a' });
  expect(changesBetween({ valueOf: 'a' }, {})).toEqual({ valueOf: null });
});
