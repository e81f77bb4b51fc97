import { defineProgram, report } from 'jobstream';
import { balance, CTL, openPayroll, TABLES, UNREADABLE } from '../controls.js';
import { MASTER_AND_NORM, MasterUpdate } from '../master-update.js';
import { renewNormals } from '../pay/normals.js';
import { Rates } from '../rates.js';
import { faultListing } from '../reports/columns.js';

export default defineProgram('NORMCALC', {
  title: 'Recompute the new normals',
  files: { CTL, TABLES, ...MASTER_AND_NORM, R6080: report('Normals recalculation errors', { empty: 'NO ERRORS' }) },
  codes: UNREADABLE,
  run(step) {
    const { TABLES, R6080 } = step.files;
    const { period } = openPayroll(step, 'open');
    const update = new MasterUpdate(step);
    const basis = { rates: new Rates(TABLES, period), period, blocks: update.blocks };
    const list = faultListing(R6080, step.log);
    const MASTERS = update.each((master) => list(master.profile, renewNormals(master, basis).faults));
    balance(R6080, { MASTERS });
  },
});
