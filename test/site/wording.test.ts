import { expect, test } from 'vitest';
import { suggest } from '../../src/common/wording.js';

test('a remedy counts all the choices that it does not name, however long their names are', () => {
  const names = Array.from({ length: 100 }, (_, at) => `PAYROLL.QUARTERLY.WITHHOLDING.REGISTER.N${at}`);

  expect(suggest('X', names)).toBe(`Choose from ${names.slice(0, 12).join(', ')} or 88 others.`);
});
