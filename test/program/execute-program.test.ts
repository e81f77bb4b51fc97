import { Decimal, defineProgram, input, output, rejects, report } from 'jobstream';
import { expect, test } from 'vitest';
import { describeProgram } from '../../src/program/describe-program.js';
import { RAN_CLEAN, runStep } from './run-step.js';

const files = { IN: input('account'), OUT: output('account'), LIST: report('Accounts') };
const copy = ({ files: { IN, OUT } }) => {
  for (const account of IN) OUT.write(account);
};
const numbered = (count) => Array.from({ length: count }, (_, index) => `AA0000${index}`);

test('a record that is only passed on is not decoded, so its bad numbers pass too', async () => {
  const step = await runStep({ files, run: copy }, { data: { IN: ['AA12X4SMITH     ???????'] } });
  expect(step.end).toEqual(RAN_CLEAN);
  expect(step.written('OUT')).toEqual(['AA12X4SMITH     ???????']);
  expect(step.records).toEqual({ IN: 1, OUT: 1 });
});

test('records that a program keeps stay as they were while megabytes more are read', async () => {
  const IN = numbered(70_000);
  const run = ({ files }) => {
    for (const account of [...files.IN]) files.OUT.write(account);
  };
  expect((await runStep({ files, run }, { data: { IN } })).written('OUT')).toEqual(IN);
});

test('changing a record after writing it does not change what was written', async () => {
  const run = ({ files: { OUT } }) => {
    const account = OUT.create({ branch: 'AA' });
    OUT.write(account);
    account.branch = 'BB';
    OUT.write(account);
    OUT.write(OUT.blank({ owner: 'NOBODY' }));
  };
  const step = await runStep({ files, run });
  expect(step.written('OUT')).toEqual(['AA0000          000000{', 'BB0000          000000{', '      NOBODY']);
});

test('each working record starts clear, and can be written to a file', async () => {
  const run = ({ files: { OUT }, newRecord }) => {
    OUT.write(Object.assign(newRecord('account'), { branch: 'AA', numberIn: 7 }));
    OUT.write(newRecord('account'));
  };
  expect((await runStep({ files, run })).written('OUT')).toEqual([
    'AA0007          000000{',
    '  0000          000000{',
  ]);
});

test('a second loop over an input starts again, and its records count once', async () => {
  const run = (step) => [copy(step), copy(step)];
  expect((await runStep({ files, run }, { data: { IN: numbered(3) } })).records).toEqual({ IN: 3, OUT: 6 });
});

test('an EBCDIC record goes to a Latin-1 file with its text translated and its packed numbers untouched', async () => {
  const copybooks = { packed: '       01 R.\n         05 NAME PIC XX.\n         05 QTY PIC S999 COMP-3.\n' };
  const step = await runStep(
    { files: { IN: input('packed'), OUT: output('packed') }, run: copy },
    { copybooks, encodings: { IN: 'cp037' }, data: { IN: [Buffer.from('c1c2123d', 'hex')] } },
  );
  expect(step.bytes('OUT').toString('hex')).toBe('4142123d');
});

test('a record of another layout is refused, not padded', async () => {
  const step = await runStep(
    { files: { IN: input('short'), OUT: output('account') }, run: copy },
    { copybooks: { short: '       01 SHORT.\n         05 CODE-IN PIC XX.\n' }, data: { IN: ['AA'] } },
  );
  expect(step.end.message).toContain('OUT takes account records of 31 bytes, not SHORT of 2');
});

test('parameters arrive with their types, beside the business date', async () => {
  let seen = {};
  const params = { A: 'integer', B: 'decimal', C: 'flag', D: 'date', E: 'text' };
  const run = ({ params, today }) => {
    seen = { ...params, today };
  };
  await runStep({ files: {}, params, run }, { params: { A: '7', B: '0.10', C: 'false', D: '2001-02-03', E: '007' } });
  expect(seen).toEqual({ A: 7, B: new Decimal('0.1'), C: false, D: '2001-02-03', E: '007', today: '1977-03-01' });
});

test('control totals are exact, in cents and past 2^53', async () => {
  const run = ({ totals: { cents, large } }) => {
    for (let times = 0; times < 10; times++) cents.add(new Decimal('0.1'));
    large.add(Number.MAX_SAFE_INTEGER);
    large.add(2);
  };
  const step = await runStep({ files: {}, totals: ['cents', 'large', 'idle'], run });
  expect(step.totals).toEqual({ cents: '1', large: '9007199254740993', idle: '0' });
});

test('the return code is the highest logged, and a flood of messages is counted', async () => {
  const run = ({ log }) => {
    for (let index = 0; index < 500; index++) log(index < 300 ? 'same' : `other ${index}`, 4);
    log('the reason', 8);
    log('later');
  };
  const { end, messages } = await runStep({ files: {}, run });
  expect(end.rc).toBe(8);
  expect(messages[0]).toBe('same (300 times)');
  expect(messages.slice(-2)).toEqual(['the reason', 'The log leaves out 102 more messages.']);
});

test('stop ends the step with its code, and the report says that it is incomplete', async () => {
  const run = ({ files, stop }) => {
    files.LIST.print('FIRST');
    stop('No control card.', 8);
    files.LIST.print('SECOND');
  };
  const step = await runStep({ files, run });
  expect(step).toMatchObject({ end: { kind: 'returned', rc: 8 }, messages: ['No control card.'] });
  expect(step.report('LIST')).toMatch(/FIRST\n\n\*\*\* REPORT INCOMPLETE \*\*\*\nNo control card.\n$/);
});

const readBalances = ({ files }) => {
  for (const account of [...files.IN]) files.LIST.print(account.balance.toFixed(2));
};
const BAD_SECOND = { data: { IN: ['AA0001          000010{', 'AA0002          00O010{', 'AA0003'] } };

test('bad numeric data abends with S0C7, names its record and field, and keeps the report so far', async () => {
  const step = await runStep({ files, run: readBalances }, BAD_SECOND);
  expect(step.end).toMatchObject({ kind: 'abended', code: 'S0C7' });
  expect(step.end.message).toContain('IN, record 2, field BALANCE');
  expect(step.report('LIST')).toContain('1.00\n');
});

test('a program can give a fault a return code in place of an abend', async () => {
  const step = await runStep({ files, codes: { badNumber: 16 }, run: readBalances }, BAD_SECOND);
  expect(step.end).toEqual({ kind: 'returned', rc: 16 });
  expect(step.messages[0]).toContain('field BALANCE');
});

test('any other error abends with U4038 and names the record in hand', async () => {
  const run = async ({ files }) => {
    for (const account of files.IN) if (account.owner === '1') throw new Error('no such rate');
  };
  const { end } = await runStep({ files, run }, { data: { IN: numbered(3) } });
  expect(end).toMatchObject({ code: 'U4038', message: 'Error: no such rate\n  Working on: IN record 2.' });
});

test('a rejected card makes the return code 4', async () => {
  const step = await runStep(
    { files: { IN: input('account'), OUT: rejects('account') }, run: copy },
    { data: { IN: numbered(1) } },
  );
  expect(step.end.rc).toBe(4);
});

test('a program is described without being run', () => {
  const program = defineProgram('P1', { title: 'One', files, totals: ['n'], run: () => expect.unreachable() });
  expect(describeProgram(program)).toEqual({
    name: 'P1',
    title: 'One',
    files: {
      IN: { use: 'input', layout: 'account' },
      OUT: { use: 'output', layout: 'account' },
      LIST: { use: 'report', title: 'Accounts' },
    },
    params: {},
    totals: ['n'],
  });
});

test.each([
  [{ total: [] }, 'Did you mean totals?'],
  [{ run: undefined }, 'does not export a program'],
  [{ files: { IN: 'account' } }, 'does not say what IN is'],
  [{ files: { '../X': report('X') } }, 'has a file named ../X'],
  [{ params: { N: 'intger' } }, 'Did you mean integer?'],
  [{ totals: ['a-b'] }, 'totals that a job could not name'],
  [{ codes: { sequence: 4 } }, 'A fault needs a code from 8'],
])('the faulty declaration %j is refused with a remedy', (change, message) => {
  expect(() => describeProgram(defineProgram('P1', { title: 'One', files, run: copy, ...change }))).toThrow(message);
});
