import { defineProgram, report, writeDate } from 'jobstream';
import { nextPeriod } from '../calendar.js';
import { balance, CTL, NEWCTL, type Payroll, TABLES, UNREADABLE, WARNING } from '../controls.js';
import { ageGroup, isOnRolls, type Master, type Profile } from '../employee.js';
import { MASTER_AND_NORM, MasterUpdate } from '../master-update.js';
import { renewNormals } from '../pay/normals.js';
import { lackOfYear, Rates } from '../rates.js';
import { dollars, EMPLOYEE, faultListing } from '../reports/columns.js';
import { closingStep, passOnMasters } from './closing-step.js';

const optionalLife = ({ lifeA, lifeB, lifeC }: Master['new']) => lifeA.plus(lifeB).plus(lifeC);

export default defineProgram('FEGLIAGE', {
  title: "Recompute life insurance age groups, and the normals at the new period's rates",
  files: {
    CTL,
    NEWCTL,
    TABLES,
    ...MASTER_AND_NORM,
    AGES: report('Life insurance age group changes', { empty: 'NO AGE GROUP CHANGES' }),
    R6080: report('Normals recalculation errors', { empty: 'NO ERRORS' }),
  },
  codes: UNREADABLE,
  run(step) {
    const { TABLES, AGES, R6080 } = step.files;

    function work({ control, period: closing }: Payroll): void {
      writeDate(control, 'fegliDate', closing.end);
      const period = nextPeriod(closing);
      const lack = lackOfYear(TABLES, period);
      if (lack) step.log(`${lack}. Nobody is paid until CA00009 adds them.`, WARNING);
      const update = new MasterUpdate(step);
      const basis = { rates: new Rates(TABLES, period), period, blocks: update.blocks };
      const list = faultListing(R6080, step.log);
      const changes = AGES.table<{ profile: Profile; was: number; master: Master }>({
        columns: [
          ...EMPLOYEE,
          { heading: 'BORN', value: 'profile.dob' },
          { heading: 'FEGLI', value: 'profile.fegli' },
          { heading: 'OLD\nGROUP', value: ({ was }) => String(was) },
          { heading: 'NEW\nGROUP', value: 'profile.ageGrp' },
          dollars('OLD COST\nOF OPTIONS', ({ master }) => optionalLife(master.old)),
          dollars('NEW COST\nOF OPTIONS', ({ master }) => optionalLife(master.new)),
        ],
        total: (count) => `${count} CHANGED`,
      });
      const MASTERS = update.each((master) => {
        const { profile } = master;
        const was = profile.ageGrp;
        profile.ageGrp = ageGroup(profile, closing.end);
        list(profile, renewNormals(master, basis).faults);
        if (profile.ageGrp !== was && isOnRolls(profile)) changes.add({ profile, was, master });
      });
      balance(AGES, { MASTERS });
    }

    closingStep(step, 6, { work, skip: () => passOnMasters(step.files) });
  },
});
