/** Edits a DeskBank file and adds its lines to GLBNI. Any error loads nothing. */
import { CardListing, type Decimal, defineProgram, input, moveFields, output, report } from 'jobstream';
import { COUNT, MONEY } from '../amounts.js';
import { dayOf, digitsOf } from '../periods.js';
import { beginStep, CODES, periodGiven, RC } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';
import { type Statement, StatementEdit } from './statement-edit.js';

interface Row extends Statement {
  readonly lines: number;
  readonly moved: Decimal;
  readonly previous?: Decimal;
}

export default defineProgram('GLO100', {
  title: 'Upload a bank statement',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    FILE: input('ledger/deskbank'),
    OLD: input('ledger/glbni'),
    NEW: output('ledger/glbni'),
    GLO100: report('Bank statement upload'),
  },
  params: { PERIOD: 'text', OVERRIDE: 'flag' },
  totals: ['loaded'],
  codes: CODES,
  run(step) {
    const { files, params, totals, log, stop } = step;
    const { FILE, OLD, NEW, GLO100 } = files;
    const current = beginStep(step).period;
    const period = periodGiven('PERIOD', params.PERIOD, current, stop);
    if (period !== current && !params.OVERRIDE)
      stop(`The current period is ${current}. To use ${period}, add OVERRIDE=*YES.`, RC.refused);

    // Each bank's statements are loaded in date order, so its last line is of its latest.
    const latest = new Map<string, Statement>();
    for (const line of OLD) {
      latest.set(line.bank, { bank: line.bank, date: dayOf(line.date), closing: line.closing });
      NEW.write(line);
    }

    const listing = new CardListing(GLO100, {
      errorsOnly: true,
      heading: 'MESSAGE',
      dispositions: { card: 'ERROR', warning: 'WARNING' },
    });
    const statements: Row[] = [];
    const messages: Record<string, number> = {};
    const edit = new StatementEdit(new ControlTables(step), latest, {
      edited(edited) {
        listing.add(edited);
        for (const { message } of edited.findings) messages[message] = (messages[message] ?? 0) + 1;
      },
      statement: (statement, figures) => statements.push({ ...statement, ...figures }),
      line({ bank, date, closing }, record, key) {
        const line = NEW.create({ bank, date: digitsOf(date), closing, period, key, posted: 'N' });
        line.rec05.recordType = record.recordType;
        moveFields(record.entryLine, line.rec05);
        NEW.write(line);
      },
    });
    for (const record of FILE) edit.add(record);
    edit.endStatement();

    const table = GLO100.table<Row>({
      columns: [
        { heading: 'BANK', value: 'bank' },
        { heading: 'STATEMENT', value: 'date', width: 10 },
        { heading: 'LINES', value: 'lines', picture: COUNT },
        { heading: 'LAST CLOSING', value: ({ previous }) => previous ?? 'FIRST STATEMENT', picture: MONEY },
        { heading: 'NET OF LINES', value: 'moved', picture: MONEY },
        { heading: 'CLOSING', value: 'closing', picture: MONEY },
      ],
    });
    for (const statement of statements) table.add(statement);
    const { card: errors, warning: warnings } = listing.counts;
    if (errors > 0) log('The statement has errors, and nothing is loaded. GLO100 lists them.', RC.error);
    else if (statements.length === 0) log('The file holds no statement, and nothing is loaded.', RC.error);
    else totals.loaded.add(NEW.count - OLD.count);
    if (errors + warnings > 0) GLO100.totals(messages);
    GLO100.totals({
      'RECORDS READ': FILE.count,
      ERRORS: errors,
      WARNINGS: warnings,
      'LINES LOADED': totals.loaded,
      'INTO PERIOD': String(period),
    });
  },
});
