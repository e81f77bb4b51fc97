import { compare, defineProgram, input, report } from 'jobstream';
import type { Salesperson } from '../records.js';
import { inBranch, inRange, inWords, SELECTION } from '../selection.js';
import { readTables } from '../tables/tables.js';
import { MARGIN_PARAMS, printMargins } from './margins.js';

export default defineProgram('ARR725', {
  title: 'Salesperson sales report',
  files: {
    TABLES: input('receivables/table'),
    SLSP: input('receivables/salesperson'),
    SOLD: report('Sales by salesperson'),
  },
  params: { ...SELECTION, ...MARGIN_PARAMS },
  run(step) {
    const { files, params } = step;
    const { regions } = readTables(files.TABLES, step);
    const byRegion = params.ORDER === 'R';
    const keyOf = ({ region, slsp }: Salesperson): string => (byRegion ? region : slsp);
    const regionOf = ({ region }: Salesperson): string =>
      region ? `REGION ${region} ${regions.find(region)?.name ?? ''}`.trim() : 'IN NO REGION';
    const sellers = [...files.SLSP]
      .filter((person) => inRange(keyOf(person), params) && inBranch(person.branch, params))
      .sort((a, b) => compare(keyOf(a), keyOf(b)))
      .map((person) => ({
        name: `${person.slsp} ${person.name}`,
        figures: person,
        group: byRegion ? regionOf(person) : undefined,
      }));
    const heading = inWords(params, byRegion ? 'REGION' : 'SALESPERSON');
    printMargins(step, files.SOLD, { heading, noun: 'SALESPERSON', plural: 'SALESPEOPLE' }, sellers);
  },
});
