import { expect, test } from 'vitest';
import { jobstream, scratchFolder } from '../support/command.js';

test.each([
  ['spool list --date 2026-03-02 --from 2026-03-01', /--date.* cannot be used with .*--from/],
  ['convert a.csv --to jsonl --column Paid=GROSS --column Paid=NET', /Paid is already given/],
])('a flag that another would hide is refused: %s', async (line, says) => {
  const { status, stderr } = await jobstream(line.split(' '), { cwd: scratchFolder() });

  expect(stderr).toMatch(says);
  expect(status).toBe(2);
});
