import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { codePage, codePageNames } from '../../src/records/codecs/code-pages.js';
import { csvCell } from '../../src/records/convert/csv/cell-text.js';
import { convert, described, hex, layoutOf, refusal, SEED } from './support.js';

const EBCDIC = { encoding: 'cp037' };

/** Converts records to each text form and back, expecting the same bytes. */
async function expectRoundTrip(bytes, options) {
  for (const as of ['csv', 'jsonl']) {
    const { text } = await convert(bytes, { ...options, as });
    const back = await convert(text, { ...options, name: `data.${as}`, as: 'binary' });
    expect(back.bytes.toString('latin1'), text).toBe(Buffer.from(bytes).toString('latin1'));
  }
}

test('JSON keeps nesting and order, leaves out FILLER and gives numbers at their scale', async () => {
  const layout = layoutOf(`05 10-ID PIC XX.
    05 FILLER PIC X.
    05 FILLER.
    10 NET PIC S9V99.
    05 G.
    10 NET PIC 9 OCCURS 2.
    05 G PIC X.`);
  expect((await convert('A" 10}12Z', { layout })).text).toBe(
    '{"10-ID":"A\\"","NET":"-1.00","G":{"NET":["1","2"]},"G_2":"Z"}\n',
  );
  expect((await convert('A" 10}12Z', { layout, as: 'csv' })).text).toBe(
    '10-ID,NET,G.NET(1),G.NET(2),G\n"A""",-1.00,1,2,Z\n',
  );
  await expectRoundTrip('A" 10}12Z', { layout });
});

test('an error names the file, record, field, picture, byte offset and bytes', async () => {
  const layout = layoutOf('05 A PIC X.\n05 PAY PIC S999 COMP-3.');
  const { message } = await refusal(convert(hex('C1 12 3C C2 12 34 C3 12 3C C4 12 3C'), { layout, format: EBCDIC }));
  expect(message).toBe(
    'data, record 2, field PAY: BAD_NUMBER: the packed number does not end in a sign (PIC S999 COMP-3, columns 2-3, byte offset 4, hex 12 34)',
  );
});

describe('blank numbers', () => {
  const layout = layoutOf('05 A PIC S9V99 COMP-3.\n05 B PIC S9(4) COMP.');
  const read = (blankNumbers) =>
    convert(hex('4040 4040 0000 0001 FFFF 0002 4040 0003'), { layout, format: EBCDIC, blankNumbers });

  test('are an error that names the option', async () => {
    expect((await refusal(read())).message).toMatch(/all spaces[\s\S]*--blank-numbers null/);
  });

  test('can be null or zero, and each use is counted; spaces in binary only earn a warning', async () => {
    const { rows, notes } = await read('null');
    expect(rows.map(Object.values)).toEqual([
      [null, '16448'],
      [null, '1'],
      [null, '2'],
      [null, '3'],
    ]);
    expect(notes.join('\n')).toMatch(
      /A is all spaces.*2 times.*\nB is all spaces.*1 time.*\nA is all low-values.*\nA is all high-values/,
    );
    expect((await read('zero')).rows[0].A).toBe('0.00');
  });
});

describe('OCCURS DEPENDING ON', () => {
  const layout = layoutOf(`05 N PIC 9.
    05 T OCCURS 0 TO 3 DEPENDING ON N.
    10 M PIC 9.
    10 U PIC X OCCURS 0 TO 2 DEPENDING ON M.
    05 K PIC 9.
    05 V PIC 9 OCCURS 1 TO 2 DEPENDING ON K.
    05 LAST PIC 99.`);
  const records = ['22AB021277', '01588'];
  const rows = [
    {
      N: '2',
      T: [
        { M: '2', U: ['A', 'B'] },
        { M: '0', U: [] },
      ],
      K: '2',
      V: ['1', '2'],
      LAST: '77',
    },
    { N: '0', T: [], K: '1', V: ['5'], LAST: '88' },
  ];

  test.each([
    ['VB', described(...records), { recfm: 'VB' }],
    ['FB', records.map((record) => record.padEnd(12)).join(''), { recfm: 'FB', lrecl: 12 }],
  ])('later fields follow the last occurrence in %s', async (_, bytes, format) => {
    expect((await convert(bytes, { layout, format })).rows).toEqual(rows);
    await expectRoundTrip(bytes, { layout, format });
  });

  test('full tables are an option, which a failure suggests', async () => {
    const [full, format] = ['22AB0     21277', { lrecl: 15 }];
    expect((await convert(full, { layout, format, fullTables: true })).rows).toEqual([rows[0]]);
    await expectRoundTrip(full, { layout, format, fullTables: true });
    expect((await refusal(convert(full, { layout, format }))).message).toContain('with --full-tables');
  });

  test('a count out of range, or beyond the record, is an error; and a moved field is placed where it is', async () => {
    const read = async (record) => (await refusal(convert(described(record), { layout }))).message;
    expect(await read('41588')).toContain('the count is 4, and T occurs 0 to 3 times');
    expect(await read('02588')).toContain('has 5 bytes, and its counts call for 6');
    expect(await read('015?8')).toContain('columns 4-5, byte offset 7');
  });

  test('a count that disagrees with its values is refused', async () => {
    const line = JSON.stringify({ ...rows[1], K: '2' });
    expect((await refusal(convert(line, { layout, name: 'a.jsonl' }))).message).toContain('K is 2, but V has 1');
    const csv = 'N,K,V(1),V(2),LAST\n0,1,5,6,88';
    expect((await refusal(convert(csv, { layout, name: 'a.csv' }))).message).toContain('V(2) has a value');
  });
});

describe('REDEFINES', () => {
  const entries = (when = '') =>
    `05 KIND PIC 9.\n88 IS-PAY VALUE 2.\n05 NOTE PIC XXX.\n05 PAY REDEFINES NOTE PIC 9V99. ${when}`;
  const read = async (layout, views) =>
    (await convert('1ABC2125', { layout, views })).rows.map((row) => Object.entries(row)[1].join('='));

  test('the first view is the default, and bad data in another is no error', async () => {
    expect(await read(layoutOf(entries()))).toEqual(['NOTE=ABC', 'NOTE=125']);
  });

  test.each(['KIND = 2', 'kind=02 3', "KIND NOT = '1'", 'IS-PAY', 'KIND = 9 OR KIND = 2 THRU 4 AND NOTE <> SPACES'])(
    'the rule %s picks a view',
    async (rule) => {
      expect(await read(layoutOf(entries()), [`PAY when ${rule}`])).toEqual(['NOTE=ABC', 'PAY=1.25']);
      const layout = layoutOf(entries(`\n*> @when ${rule}`));
      expect(await read(layout)).toEqual(['NOTE=ABC', 'PAY=1.25']);
      await expectRoundTrip('1ABC2125', { layout });
    },
  );

  test('a view can be picked by name, and on the way back by its values', async () => {
    const layout = layoutOf(entries());
    expect((await convert('2125', { layout, views: ['pay'] })).rows).toEqual([{ KIND: '2', PAY: '1.25' }]);
    expect((await convert('KIND,PAY\n2,1.25', { layout, name: 'a.csv', as: 'binary' })).text).toBe('2125');
  });

  test('several 01s of different lengths are told apart by their own fields', async () => {
    const layout = layoutOf(`01 HEAD. *> @when H = 'H'
      05 H PIC X.
      01 ITEMS. *> @when I NOT = 'H' 'T'
      05 I PIC X.
      05 N PIC 9.
      05 U PIC 9 OCCURS 0 TO 5 DEPENDING ON N.`);
    const [bytes, format] = [described('H', 'D278'), { recfm: 'VB' }];
    expect((await convert(bytes, { layout, format })).rows).toEqual([
      { HEAD: { H: 'H' } },
      { ITEMS: { I: 'D', N: '2', U: ['7', '8'] } },
    ]);
    await expectRoundTrip(bytes, { layout, format });
    expect((await refusal(convert(described('T'), { layout, format }))).code).toBe('NO_VIEW');
  });
});

describe('variable files', () => {
  const layout = layoutOf('05 N PIC 99.\n05 NOTE PIC X(4).');
  const format = { recfm: 'VB' };

  test('block words are found by looking, in both their forms, and can be written', async () => {
    const [first, second] = [described('01ABCD', '02EFGH'), described('03IJKL')];
    const large = Buffer.concat([hex('80 00 00 18'), first, hex('80 00 00 0E'), second]);
    for (const bytes of [described(first, second), large]) {
      const { rows, text } = await convert(bytes, { layout, format });
      expect(rows.map(({ N }) => N)).toEqual(['1', '2', '3']);
      const back = await convert(text, { layout, format, name: 'a.jsonl', as: 'binary', blocks: true });
      expect(back.bytes).toEqual(described(Buffer.concat([first, second])));
    }
  });

  test('a record that starts with its own length is not taken for a block', async () => {
    const message = layoutOf('05 LL PIC S9(4) COMP.\n05 ZZ PIC S9(4) COMP.\n05 T PIC XX.');
    expect((await convert(described(described('AB')), { layout: message, format })).rows).toEqual([
      { LL: '6', ZZ: '0', T: 'AB' },
    ]);
  });

  test('trimmed text and data past the layout are told of, and a cut number is an error', async () => {
    const { rows, notes } = await convert(described('01A', '02ABCDE'), { layout, format });
    expect(rows.map(({ NOTE }) => NOTE)).toEqual(['A', 'ABCD']);
    expect(notes).toEqual([
      expect.stringContaining('ends before NOTE'),
      expect.stringContaining('after the end of the layout'),
    ]);
    expect((await refusal(convert(described('01A', '2'), { layout, format }))).code).toBe('SHORT_RECORD');
  });
});

describe('lines', () => {
  const layout = layoutOf('05 A PIC XX.\n05 B PIC XX.');
  const format = { recfm: 'TEXT', ...EBCDIC };

  test('EBCDIC lines end in 15 or 25, and are written with 15', async () => {
    const { rows, text } = await convert(hex('C1 40 F1 15 C2 25 C3 F2 F3 F4'), { layout, format });
    expect(rows.map(Object.values)).toEqual([
      ['A', '1'],
      ['B', ''],
      ['C2', '34'],
    ]);
    expect((await convert(text, { layout, format, name: 'a.jsonl', as: 'binary' })).bytes).toEqual(
      hex('C1 40 F1 15 C2 15 C3 F2 F3 F4 15'),
    );
  });

  test('packed fields and control bytes are refused as text', async () => {
    expect((await refusal(convert('AB\n', { layout: layoutOf('05 P PIC 999 COMP-3.'), format }))).message).toContain(
      'P is PIC 999 COMP-3',
    );
    expect((await refusal(convert(hex('C1 25 C2 40'), { layout, format: EBCDIC, as: 'text' }))).message).toContain(
      'record 1, column 2',
    );
  });
});

describe('@length', () => {
  const layout = layoutOf(`01 REC. *> @length 8
    05 KIND PIC X.
    05 BODY PIC X(5).
    05 HEAD REDEFINES BODY PIC XX. *> @when KIND = 'H' @length 3`);

  test('each line is written at the length of its type, and never cut to it', async () => {
    expect((await convert('HA    DAB   ', { layout, as: 'text' })).text).toBe('HA \nDAB     \n');
    expect((await refusal(convert('HABC  ', { layout, as: 'text' }))).message).toContain(
      'up to column 4, and its @length is 3',
    );
  });

  test('lines read as variable records keep the length that they had', async () => {
    const { bytes } = await convert('HA \r\nDAB\nDAB     \n', {
      layout,
      from: 'text',
      format: { recfm: 'VB' },
      as: 'binary',
    });
    expect(bytes).toEqual(described('HA ', 'DAB', 'DAB     '));
  });
});

test('records change code page field by field: text and signs are translated, and packed bytes are not', async () => {
  const layout = layoutOf(
    '05 N PIC 9.\n05 T PIC X OCCURS 0 TO 3 DEPENDING ON N.\n05 Z PIC S99.\n05 P PIC S999 COMP-3.\n05 B PIC 9.',
  );
  const latin1 = described(Buffer.from('1ü1}\x12\x5c ', 'latin1'));
  const { bytes } = await convert(latin1, { layout, as: 'binary', toEncoding: 'cp273' });
  expect(bytes).toEqual(described(hex('F1 D0 F1D0 125C 40')));
  expect(
    (await convert(bytes, { layout, format: { encoding: 'cp273' }, as: 'binary', toEncoding: 'latin1' })).bytes,
  ).toEqual(latin1);
  const euro = convert(hex('9F'), {
    layout: layoutOf('05 T PIC X.'),
    format: { encoding: 'cp1140' },
    as: 'binary',
    toEncoding: 'cp037',
  });
  expect((await refusal(euro)).message).toContain('€ (U+20AC) is not in code page cp037');
});

test('a packed or binary FILLER keeps its bytes in another code page', async () => {
  const layout = layoutOf('05 T PIC X.\n05 FILLER PIC S999 COMP-3.\n05 FILLER OCCURS 2.\n10 PIC X.\n10 PIC 99 COMP.');
  const { bytes } = await convert(hex('41 125C 42 0025 43 0031'), { layout, as: 'binary', toEncoding: 'cp037' });
  expect(bytes).toEqual(hex('C1 125C C2 0025 C3 0031'));
});

describe('CSV text', () => {
  const layout = layoutOf('05 T PIC X(12).\n05 N PIC S9.');

  test.each(['=1+1', '+A1', '-A1', '@SUM(A1)', ' =1', '\t=1', '\r1', "'=1", "''+1", '="007"'])(
    '%j stays text in a spreadsheet, and imports back',
    async (value) => {
      const record = `${value.padEnd(12)}J`;
      expect((await convert(record, { layout, as: 'csv' })).text.replace(/^T,N\n"?/, '')).toMatch(/^'.*,-1\n$/s);
      await expectRoundTrip(record, { layout });
    },
  );

  test('a record of blanks, or one that says Total, is not lost on the way back', async () => {
    await expectRoundTrip('AB    Total ', { layout: layoutOf('05 T PIC X(3).\n05 U PIC X(3).') });
    await expectRoundTrip('A         Total', { layout: layoutOf('05 T PIC X(5).') });
  });

  test('the direct writer and the plain one agree', async () => {
    const pieces = fc.constantFrom(...' \'"=+-@#,;0179Eé\\', 'total', 'Sum', 'Grand ', 'E+15', ':', 'N/A');
    const texts = fc
      .sample(fc.string({ unit: pieces, maxLength: 4 }), { seed: SEED, numRuns: 5000 })
      .map((text) => text.trimEnd());
    const wide = layoutOf('05 T PIC X(24).\n05 N PIC 9.');
    const bytes = Buffer.from(texts.map((text) => `${text.padEnd(24)}1`).join(''), 'latin1');
    expect((await convert(bytes, { layout: wide, as: 'csv' })).text).toBe(
      `T,N\n${texts.map((text) => `${csvCell(text, 24)},1\n`).join('')}`,
    );
    expect((await convert(bytes, { layout: wide })).rows.map(({ T }) => T)).toEqual(texts);
    await expectRoundTrip(bytes, { layout: wide });
  });
});

test('any records of every field type come back from CSV and JSON Lines byte for byte', async () => {
  const layout = layoutOf(`05 T PIC X(6).
    05 Z PIC S9(12)V999.
    05 P PIC S9(20)V9(9) COMP-3.
    05 Q PIC VPP999 COMP-3.
    05 B PIC S9(13)V99 COMP.
    05 C PIC 9(9) COMP-5.
    05 F COMP-2.
    05 E PIC --,--9.99.
    05 W PIC N(4).`);
  const scaled = (digits, scale) =>
    fc
      .bigInt({ min: 1n - 10n ** BigInt(digits), max: 10n ** BigInt(digits) - 1n })
      .map((units) =>
        String(units).replace(/\d+/, (size) =>
          size.padStart(scale + 1, '0').replace(new RegExp(`\\d{${scale}}$`), '.$&'),
        ),
      );
  const rowIn = (page) =>
    fc.record({
      T: fc
        .uint8Array({ maxLength: 5 })
        .map(
          (bytes) => `${page.decode(Buffer.from(bytes.map((byte) => (page.name === 'ascii' ? byte & 0x7f : byte))))}x`,
        ),
      Z: scaled(15, 3),
      P: scaled(29, 9),
      Q: fc.nat(999).map((units) => `0.${String(units).padStart(5, '0')}`),
      B: scaled(15, 2),
      C: fc.nat(2 ** 32 - 1).map(String),
      F: fc.integer().map((value) => String(value / 64)),
      E: scaled(6, 2),
      W: fc.constantFrom('', 'Ωμ', '漢字', '🚚'),
    });
  for (const encoding of codePageNames()) {
    const rows = fc.sample(rowIn(codePage(encoding)), { seed: SEED, numRuns: 60 }).map((row) => ({ ...row }));
    const options = { layout, format: { encoding } };
    const { bytes } = await convert(rows.map((row) => JSON.stringify(row)).join('\n'), {
      ...options,
      name: 'a.jsonl',
      as: 'binary',
    });
    expect((await convert(bytes, options)).rows).toEqual(rows);
    await expectRoundTrip(bytes, options);
  }
});

describe('JSON Lines', () => {
  const layout = layoutOf('05 BIG PIC 9(20).\n05 NOTE PIC XX.');
  const read = (text) => convert(text, { layout, name: 'a.jsonl', as: 'binary' });

  test('a bare JSON number keeps every digit', async () => {
    expect((await read('{"big": 12345678901234567891, "note": "1"}\n\n{"BIG":1.5e3,"NOTE":null}')).text).toBe(
      `123456789012345678911 ${'1500'.padStart(20, '0')}  `,
    );
  });

  test('every bad line is named', async () => {
    const { problems } = await refusal(
      read(
        ['{"BIG":1', '{"BIGG":1}', '{"BIG":1,"BIG":2}', '[1]', '{"BIG":true}', '{"NOTE":"ABC"}', '{"BIG":"x"}'].join(
          '\n',
        ),
      ),
    );
    expect(problems.map(({ at, code }) => `${at.line} ${code}`)).toEqual([
      '1 BAD_JSON',
      '2 UNKNOWN_FIELD',
      '3 BAD_JSON',
      '4 BAD_JSON',
      '5 BAD_JSON',
      '6 FIELD_OVERFLOW',
      '7 BAD_NUMBER',
    ]);
  });
});
