/** DATALOAD's first step: completes each interface record, checks its fields and notes its keys for DLZ500A. */
import { defineProgram, input, type OutputFile, output, report } from 'jobstream';
import { COUNT } from '../amounts.js';
import { periodOf } from '../periods.js';
import { CODES, nightHeading, periodGiven, RC } from '../step.js';
import { type Entry, FORMS, tablesOf } from '../tables/entries.js';
import { FieldCheck } from './field-check.js';
import { Findings, keyText } from './findings.js';
import { INTERFACE_FILES, type InterfaceFile, namesIn } from './interface-files.js';
import { RecordRules } from './record-rules.js';
import { completeSetUp, missingEntries } from './set-up.js';

const MOST_CONTROL = 99_999_998;
const SAMPLES_TAKEN = 'This load is a tryout: made-up samples fill the tables that were not given.';

export default defineProgram('PUNCH', {
  title: 'Complete and check the interface records',
  files: {
    SYSCTL: input('ledger/sysctl'),
    DLCTL: input('ledger/ctl'),
    DLMA00P: input('ledger/glma'),
    DLMB00P: input('ledger/glmb'),
    DLMC00P: input('ledger/glmc'),
    DLMD00P: input('ledger/glmd'),
    DLIM00P: input('ledger/dsim'),
    DLCM00P: input('ledger/dscm'),
    DLCC00P: input('ledger/dscc'),
    DLWH00P: input('ledger/dswh'),
    DLLOD00P: input('ledger/dslod'),
    DLDM00P: input('ledger/ardm'),
    DLARTR0P: input('ledger/artr'),
    DLTR00P: input('ledger/gltr'),
    DLTRA00P: input('ledger/dstra'),
    DLTRB00P: input('ledger/dstrb'),
    BANKOPEN: input('ledger/bank-item'),
    CONTROLS: input('control-total'),
    CTL: output('ledger/ctl'),
    GLMA: output('ledger/glma'),
    GLMB: output('ledger/glmb'),
    GLMC: output('ledger/glmc'),
    GLMD: output('ledger/glmd'),
    DSIM: output('ledger/dsim'),
    DSCM: output('ledger/dscm'),
    DSCC: output('ledger/dscc'),
    DSWH: output('ledger/dswh'),
    DSLOD: output('ledger/dslod'),
    ARDM: output('ledger/ardm'),
    ARTR: output('ledger/artr'),
    GLTR: output('ledger/gltr'),
    DSTRA: output('ledger/dstra'),
    DSTRB: output('ledger/dstrb'),
    BKITEMS: output('ledger/bank-item'),
    // The past sales start empty, and only a load that has some joins them.
    PAST: output('ledger/sale'),
    RUN: output('ledger/sysctl'),
    FAULTS: output('ledger/load-fault'),
    KEYS: output('ledger/load-key'),
    PUNCH: report('Interface files read'),
  },
  params: { MODE: 'text', PERIOD: 'text', CTLN: 'integer', REPLACE: 'flag', SAMPLES: 'text' },
  fallbacks: {
    files: {
      DLTRA00P: 'DUMMY',
      DLTRB00P: 'DUMMY',
      BANKOPEN: 'DUMMY',
      CONTROLS: 'DUMMY',
      DSTRA: 'DUMMY',
      DSTRB: 'DUMMY',
      BKITEMS: 'DUMMY',
      PAST: 'DUMMY',
    },
    params: { SAMPLES: '*AUTO' },
  },
  totals: ['records'],
  codes: CODES,
  run({ files, params, totals, today, log, stop, headReports }) {
    const { CTLN } = params;
    const period = periodGiven('PERIOD', params.PERIOD, periodOf(today), stop);
    if (CTLN < 1 || CTLN > MOST_CONTROL) stop(`CTLN is ${CTLN}. Give 1 to ${MOST_CONTROL}.`, RC.refused);
    const [loaded] = files.SYSCTL;
    if (loaded && params.MODE === '*LOAD' && !params.REPLACE)
      stop('The ledger is loaded already. To load over it, add REPLACE=*YES.', RC.refused);
    files.RUN.write(files.RUN.create({ controlNumber: CTLN, period, lastFinished: CTLN - 1, nextInterestNumber: 1 }));
    headReports(nightHeading({ period, control: CTLN }));

    const isProved = [...files.CONTROLS].length > 0;
    const setUp = completeSetUp(files, params.SAMPLES, isProved);
    const tables = tablesOf(setUp.entries);
    const findings = new Findings(files.FAULTS, files.KEYS);
    const rules = new RecordRules(findings, { tables, firstControl: CTLN, period, isProved, log });
    const counts = files.PUNCH.table<{ name: string; given: number; shipped: number }>({
      columns: [
        { heading: 'FILE', value: 'name', width: 8 },
        { heading: 'GIVEN', value: 'given', picture: COUNT, total: true },
        { heading: 'SUPPLIED', value: 'shipped', picture: COUNT, total: true },
      ],
      total: () => 'TOTAL',
    });
    function punch<R extends object>(
      name: InterfaceFile,
      records: Iterable<R>,
      file: OutputFile<R>,
      more?: (record: R, readable: boolean) => void,
    ): void {
      const fields = new FieldCheck(file.create(), INTERFACE_FILES[name], tables);
      for (const { code, kind, found } of fields.badDefaults) findings.tablesFault(`DEFAULT/${code}`, kind, found);
      const key = namesIn(INTERFACE_FILES[name].key);
      for (const record of records) {
        const { faults, readable } = fields.check(record);
        const recordKey = keyText(key.map((field) => String(Reflect.get(record, field))));
        findings.place = { fileName: name, recordNo: file.count + 1, recordKey };
        for (const fault of faults) findings.fault(record, fault);
        if (recordKey) findings.has(name, recordKey);
        more?.call(rules, record, readable);
        file.write(record);
      }
      const given = Array.isArray(records) ? [...files[name === 'CTL' ? 'DLCTL' : name]].length : file.count;
      counts.add({ name, given, shipped: file.count - given });
      totals.records.add(file.count);
    }

    punch('CTL', setUp.entries, files.CTL, rules.controlEntry);
    punch('DLMA00P', setUp.centres, files.GLMA);
    punch('DLMB00P', setUp.majors, files.GLMB, rules.major);
    punch('DLMC00P', files.DLMC00P, files.GLMC);
    punch('DLMD00P', setUp.accounts, files.GLMD, rules.account);
    punch('DLIM00P', files.DLIM00P, files.DSIM, rules.item);
    punch('DLCM00P', files.DLCM00P, files.DSCM, rules.customer);
    punch('DLCC00P', files.DLCC00P, files.DSCC, rules.classification);
    punch('DLWH00P', files.DLWH00P, files.DSWH, rules.stock);
    punch('DLLOD00P', files.DLLOD00P, files.DSLOD, rules.location);
    punch('DLDM00P', files.DLDM00P, files.ARDM, rules.debtor);
    punch('DLARTR0P', files.DLARTR0P, files.ARTR, rules.entry);
    punch('DLTR00P', files.DLTR00P, files.GLTR, rules.postedLine);
    punch('DLTRA00P', files.DLTRA00P, files.DSTRA, rules.pastDocument);
    punch('DLTRB00P', files.DLTRB00P, files.DSTRB, rules.pastLine);
    punch('BANKOPEN', files.BANKOPEN, files.BKITEMS);
    counts.end();

    const isOwn = setUp.hasOwnChart || !setUp.hasSamples;
    const customers = isOwn && files.DSCM.count > 0;
    const stock = isOwn && files.DSWH.count > 0;
    const has = {
      customers,
      stock,
      interest: customers && tables.has('CC-INT'),
      close: customers || stock || isProved,
      proof: isProved,
    };
    const missing = missingEntries(tables, has);
    for (const name of missing)
      findings.tablesFault(name, 'ENTRY IS MISSING', '', FORMS[name.replace(/\/.*/, '')]?.[1].toUpperCase());
    if (setUp.hasSamples) {
      log(`${SAMPLES_TAKEN} PUNCH lists them. For a real site, give CTL or SAMPLES=*NO.`);
      files.PUNCH.print('', `*** ${SAMPLES_TAKEN.toUpperCase()}`);
    } else if (missing.length > 0 && !isProved)
      log('This load gets no samples. Add the missing entries to CTL, or for a tryout give SAMPLES=*YES.');
    if (!tables.has('FISCAL')) log('The fiscal year starts in October, since no table FISCAL was given.');

    if (setUp.supplied.length > 0) files.PUNCH.print('', 'THESE ENTRIES WERE NOT GIVEN, AND ARE SUPPLIED:');
    const supplied = files.PUNCH.table<Entry>({
      columns: (['table', 'code', 'values'] as const).map((value) => ({ heading: value.toUpperCase(), value })),
    });
    for (const entry of setUp.supplied) supplied.add(entry);
    files.PUNCH.totals({ MODE: params.MODE, 'RECORDS CHECKED': totals.records });
  },
});
