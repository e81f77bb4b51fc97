import { describe, expect, test } from 'vitest';
import { dsntep2, withDb2 } from '../../support/db2.js';
import { HAS_POSTGRES } from '../../support/hosts.js';

const db2Site = withDb2();
const TABLES = `CREATE TABLE P (K CHAR(4) NOT NULL PRIMARY KEY, N DECIMAL(7,2) CHECK (N <> 13), D DATE,
  V VARCHAR(5) NOT NULL WITH DEFAULT, I SMALLINT);
CREATE TABLE C (ID INTEGER GENERATED ALWAYS AS IDENTITY, K CHAR(4), FOREIGN KEY (K) REFERENCES P);
CREATE TABLE KEPT (A INT) WITH RESTRICT ON DROP;
CREATE VIEW LOW AS SELECT K, I FROM P WHERE I < 5 WITH CHECK OPTION;
CREATE VIEW SUMS (S) AS SELECT SUM(I) FROM P;
CREATE SEQUENCE ONE START WITH 1 MAXVALUE 2;
INSERT INTO P VALUES ('A', 1.239, '31.01.2024', 'x ', 1);
INSERT INTO P (K, N, I) VALUES ('1', 10, 2);
INSERT INTO P (K, I) VALUES ('a', 2);
INSERT INTO C (K) VALUES ('A');`;
const value = (expression) => `SELECT ${expression} FROM SYSIBM.SYSDUMMY1`;

/** Each statement's rows as DSNTEP2 prints them, or its SQLCODE if that is not 0. */
async function expectResults(cases: Record<string, string | number>) {
  const site = await db2Site();
  const statements = Object.keys(cases);
  const run = await site.jcl(
    dsntep2('MAKE', TABLES) + dsntep2('TRY', `--#SET MAXERRORS -1\n${statements.join(';\n')};`),
  );
  const printed = run.report('TRY.SYSPRINT').split('***INPUT STATEMENT:').slice(1);
  const resultOf = (text = '') =>
    Number(/SQLCODE = (-?\d+)/.exec(text)?.[1]) ||
    [...text.matchAll(/\d_\|(.*)\|/g)].map(([, row]) => row.replace(/ *\| */g, ',').trim()).join(';');
  expect(Object.fromEntries(statements.map((each, at) => [each, resultOf(printed[at])]))).toEqual(cases);
}

const values = (cases) =>
  Object.fromEntries(Object.entries<string | number>(cases).map(([text, result]) => [value(text), result]));

describe.skipIf(!HAS_POSTGRES)("Db2's SQL", () => {
  test("numbers, strings and dates mean what they mean in Db2, where PostgreSQL's would differ", () =>
    expectResults({
      ...values({
        '7 / 2, -7 / 2, MOD(-7, 2)': '3,-3,-1',
        '2.00 / 3': '0.66666666666666',
        'DECIMAL(1.999, 5, 2), INTEGER(2.9), CAST(-2.9 AS SMALLINT)': '1.99,2,-2',
        'ROUND(2.345, 2), TRUNC(2.349, 2)': '2.350,2.340',
        "DIGITS(DECIMAL(-6.2, 5, 2)), LENGTH(CHAR('A', 4)), CHAR('A', 3) || 'B'": '00620,4,A  B',
        "SUBSTR('ABCD', 2, 2), POSSTR('ABCD', 'C'), STRIP('00A0', L, '0'), HEX('A1')": 'BC,3,A0,C1F1',
        "X'C1', TRANSLATE('ABC', 'X', 'AB'), VALUE(NULLIF(1, 1), 2)": 'A,X C,2',
        "CASE WHEN 'A' = 'A  ' AND 'a' < 'A' AND 'Z' < '0' THEN 'Y' END": 'Y',
        "DATE('2024-01-31') + 1 MONTH, DATE('03/01/2024') - 1 DAY": '2024-02-29,2024-02-29',
        "DATE('2000-03-15') - DATE('1999-12-31'), DAYS('0001-01-01'), DAYOFWEEK('2024-03-01')": '215,1,6',
        "CHAR(DATE('2024-03-01'), EUR), TIMESTAMP('2024-03-01-10.11.12') + 1 HOUR":
          '01.03.2024,2024-03-01-11.11.12.000000',
        'CURRENT SQLID': 'NIGHT',
        "CHAR(001.50) || '*', '*' || CHAR9(001.50), CHAR9(-12.)": '1.50   *,* 001.50,-12.',
        'DECIMAL(2, 31, 0) * DECIMAL(3, 31, 0)': '6',
        'CASE WHEN 1E0 + 1E-15 > 1E0 AND 1E300 > 1E299 THEN 1 END': '1',
        "HEX(X'00'), CASE WHEN X'00' < ' ' THEN 1 END": '00,1',
        'CASE WHEN 1 = 1 OR 1 = 2 AND NOT 1 = 1 THEN 2 + 3 * 4 END': '14',
      }),
      "SELECT K FROM P WHERE K BETWEEN 'a' AND 'Z' ORDER BY 1": 'a;A',
      'SELECT K FROM P WHERE N NOT IN (10) OR N IS NULL ORDER BY 1': 'a;A',
      'SELECT K, COUNT(*) FROM P GROUP BY K': 'a,1;A,1;1,1',
      'SELECT DISTINCT K FROM P': 'a;A;1',
      "SELECT COUNT(*) FROM P WHERE REPEAT('A', 254) || X'05' < REPEAT('A', 254)": '3',
      "SELECT COUNT(*) FROM P WHERE REPEAT('A', 300) || 'a' < REPEAT('A', 300) || '1'": '3',
      'SELECT K FROM P UNION SELECT K FROM C': 'a;A;1',
      'CREATE TABLE U (K CHAR(1), AT TIMESTAMP NOT NULL WITH DEFAULT) CCSID UNICODE': '',
      'INSERT INTO U (K) SELECT K FROM P': '',
      'SELECT K FROM U ORDER BY K': '1;A;a',
      'GRANT CREATE IN COLLECTION X TO PUBLIC': '',
      'GRANT DROP, LOAD ON DATABASE X TO PUBLIC': '',
      'REVOKE SELECT, DELETE ON P FROM NIGHT': '',
      'SELECT K FROM P ORDER BY K WITH UR': 'a;A;1',
      'SELECT MIN(K), MAX(K), AVG(I), COUNT(*) FROM P': 'a,1,1,3',
      "SELECT N, D, LENGTH(V) FROM P WHERE V = 'x' FETCH FIRST 1 ROW ONLY": '1.23,2024-01-31,2',
      "SELECT K FROM P WHERE K LIKE 'A'": 100,
      "SELECT K FROM P WHERE K LIKE 'A___' OPTIMIZE FOR 1 ROW": 'A',
      'SELECT N FROM P ORDER BY N DESC': '?;10.00;1.23',
      'WITH R (N) AS (SELECT 1 FROM SYSIBM.SYSDUMMY1 UNION ALL SELECT N + 1 FROM R WHERE N < 3) SELECT SUM(N) FROM R':
        '6',
      'SELECT P.K, ROW_NUMBER() OVER (ORDER BY P.K DESC) FROM P LEFT JOIN C ON C.K = P.K WHERE ID IS NULL ORDER BY 2':
        '1,1;a,2',
      "MERGE INTO P USING (VALUES ('B', 4)) AS S (K, I) ON P.K = S.K WHEN MATCHED THEN UPDATE SET I = S.I WHEN NOT MATCHED THEN INSERT (K, I) VALUES (S.K, S.I)":
        '',
      'SAVEPOINT S ON ROLLBACK RETAIN CURSORS': '',
      'DELETE FROM P WHERE I = 2': '',
      'ROLLBACK TO SAVEPOINT S': '',
      'SELECT I, COUNT(*) FROM P GROUP BY I ORDER BY I': '1,1;2,2;4,1',
      "SET CURRENT PRECISION = 'DEC31'": '',
      // DECIMAL(3,2) by DECIMAL(5,0) has 30 - 5 - 1 decimals.
      [value('1.00 / 3')]: `0.${'3'.repeat(24)}`,
    }));

  test('a statement that fails has its SQLCODE, and undoes only itself', () =>
    expectResults({
      "INSERT INTO P (K) VALUES ('KEEP')": '',
      ...values({
        "CAST('ABC' AS CHAR(2))": 445,
        "SUBSTR('AB', 2, 5)": -138,
        'ABS(1, 2)': -170,
        'YEAR(1.5)': -171,
        "DATE('SOON')": -180,
        "DATE('2023-02-29')": -181,
        "TIMESTAMP('9999-12-31-24.00.00')": -181,
        'CURRENT DATE + 1': -182,
        "DATE('9999-12-31') + 1 DAY": -183,
        '(SELECT K, N FROM P)': -412,
        'DECIMAL(1000, 3, 0)': -413,
        'DECIMAL(1, 31, 0) / DECIMAL(1, 15, 15)': -419,
        "INTEGER('X')": -420,
        '1 / 0': -802,
        '2147483647 + 1': -802,
        '(SELECT K FROM P)': -811,
        'PREVIOUS VALUE FOR ONE': -845,
        ':HOST': -312,
      }),
      'SELECT NEXT VALUE FOR ONE FROM P': -359,
      'OPEN C1': -84,
      'SELECT FROM WHERE': -104,
      "INSERT INTO P (K) VALUES ('B', 1)": -117,
      'UPDATE P SET I = 1, I = 2': -121,
      'SELECT K, COUNT(*) FROM P': -122,
      'SELECT K FROM P ORDER BY 2': -125,
      "SELECT K FROM P WHERE K LIKE 'A' ESCAPE 'XY'": -130,
      "SELECT K FROM P WHERE D LIKE 'A'": -131,
      'DELETE FROM SUMS': -150,
      'CREATE VIEW W (A, B) AS SELECT K FROM P': -158,
      'UPDATE LOW SET I = 9': -161,
      'SELECT K FROM P, C': -203,
      'SELECT * FROM NOWHERE': -204,
      'CREATE INDEX X ON P (NOPE)': -205,
      'SELECT NOPE FROM P': -206,
      'SELECT K FROM P UNION SELECT K FROM C ORDER BY N': -208,
      'SELECT K FROM P WHERE D = 1': -401,
      'SELECT -D FROM P': -402,
      "UPDATE P SET V = 'TOO LONG'": -404,
      'UPDATE P SET N = N * 100000': -406,
      'UPDATE P SET V = NULL': -407,
      'UPDATE P SET D = 1': -408,
      'SELECT D FROM P UNION SELECT I FROM P': -415,
      'SELECT K, I FROM P UNION SELECT K FROM C': -421,
      'SELECT DISTINCT I FROM P FOR UPDATE OF I': -511,
      "INSERT INTO C (K) VALUES ('NONE')": -530,
      "UPDATE P SET K = 'Z' WHERE K = 'A'": -531,
      'DELETE FROM P': -532,
      'CREATE TABLE W (A INT, PRIMARY KEY (A))': -542,
      'ALTER TABLE P ADD CHECK (I > 1)': -544,
      'UPDATE P SET N = 13': -545,
      'CREATE TABLE W (A SMALLINT REFERENCES P (I))': -573,
      'CREATE TABLE P (A INT)': -601,
      'CREATE UNIQUE INDEX X ON P (I)': -603,
      'CREATE TABLE W (A DECIMAL(32))': -604,
      'CREATE TABLE W (A INT, A INT)': -612,
      'ALTER TABLE P ADD PRIMARY KEY (V)': -624,
      'ALTER TABLE P ADD FOREIGN KEY (V) REFERENCES P': -667,
      'DROP TABLE KEPT': -672,
      'MERGE INTO C USING (SELECT I FROM P) AS S ON 1 = 1 WHEN MATCHED THEN UPDATE SET K = NULL': -788,
      "INSERT INTO C VALUES (5, 'A')": -798,
      "INSERT INTO P (K) VALUES ('A')": -803,
      'ROLLBACK TO SAVEPOINT NONE': -880,
      'TRUNCATE TABLE P': -4731,
      'CREATE TABLE NAMES (V VARCHAR(3) NOT NULL PRIMARY KEY, W VARCHAR(3) REFERENCES NAMES)': '',
      "INSERT INTO NAMES VALUES ('A', 'A ')": -530,
      'CREATE SEQUENCE WIDE AS DECIMAL(11) START WITH 50000000000': '',
      [value('NEXT VALUE FOR WIDE')]: '50000000000',
      'CREATE DATABASE D': '',
      'CREATE TABLESPACE S IN D PRIQTY 100': '',
      'CREATE TABLE STORED (A INT) IN D.S': '',
      'DROP DATABASE D': '',
      'SELECT A FROM STORED': -204,
      'UPDATE P SET I = 0 WHERE I = 99': 100,
      'SELECT K, I FROM P ORDER BY K': 'a,2;A,1;KEEP,?;1,2',
    }));

  test('an UPDATE repeats a unique key only if the rows that it leaves do, and then changes nothing', () =>
    expectResults({
      "CREATE TABLE R (A INT NOT NULL PRIMARY KEY, B VARCHAR(2) NOT NULL UNIQUE, D DATE, E CHAR(1) WITH DEFAULT 'E')":
        '',
      'CREATE UNIQUE INDEX RD ON R (D)': '',
      'CREATE TABLE KIN (A INT, FOREIGN KEY (A) REFERENCES R ON DELETE CASCADE)': '',
      "INSERT INTO R VALUES (1, 'X', '2024-01-01', 'P'), (2, 'Y', '2024-01-02', 'Q'), (3, 'Z', NULL, 'R')": '',
      'UPDATE R SET A = A + 1': '',
      'SELECT A, B FROM R ORDER BY B': '2,X;3,Y;4,Z',
      'UPDATE R SET A = A + 1 WHERE A < 4': -803,
      'UPDATE R SET A = 3': -803,
      'UPDATE R SET A = 6 - A, E = DEFAULT': '',
      'SELECT A, B, E FROM R ORDER BY B': '4,X,E;3,Y,E;2,Z,E',
      'INSERT INTO KIN VALUES (2), (3), (4)': '',
      'UPDATE R AS O SET (B, D) = (SELECT B, D FROM R WHERE A = MOD(O.A - 1, 3) + 2)': '',
      'SELECT A, B, D FROM R ORDER BY A': '2,Y,2024-01-02;3,X,2024-01-01;4,Z,?',
      'SELECT COUNT(*) FROM KIN': '3',
      'UPDATE R SET A = 6 - A': -531,
      'CREATE TABLE MANY (A DECIMAL(7,1) NOT NULL PRIMARY KEY, WAS INT)': '',
      'INSERT INTO MANY WITH N (I) AS (VALUES 1 UNION ALL SELECT I + 1 FROM N WHERE I < 2500) SELECT I, I FROM N': '',
      'UPDATE MANY SET A = A + 2': '',
      'SELECT COUNT(*) FROM MANY WHERE A = WAS + 2': '2500',
    }));

  test('rows that exchange keys where no value is spare are refused, and not given -803', async () => {
    const site = await db2Site();
    const table = 'CREATE TABLE T (A INT NOT NULL PRIMARY KEY CHECK (A < 3));\nINSERT INTO T VALUES (1), (2);';
    const run = await site.ends(dsntep2('A', `${table}\nUPDATE T SET A = 3 - A;`), '12');
    expect(run.log).toMatch(/TEST.jcl:\d+.*UPDATE that exchanges unique keys/);
  });

  test("every row of a query has one time, on the business date, in the subsystem's form and precision", async () => {
    const site = await db2Site({}, 'DEC(31) DATE(EUR)');
    const rows = 'WITH R (N) AS (VALUES 1 UNION ALL SELECT N + 1 FROM R WHERE N < 99) SELECT CURRENT TIMESTAMP FROM R';
    const run = await site.ends(dsntep2('A', `${rows};\n${value('CURRENT DATE, 2.00 / 3')};`), '0', {
      date: '2024-03-01',
    });
    const report = run.report('A.SYSPRINT');
    expect(new Set(report.match(/2024-03-01-[\d.]+/g)).size).toBe(1);
    expect(report).toMatch(/01\.03\.2024 .* 0\.6{24} /);
  });

  test('a statement after a GRANT that lacks its semicolon is not passed over with it', async () => {
    const site = await db2Site();
    const run = await site.ends(dsntep2('A', 'GRANT SELECT ON P TO PUBLIC\nUPDATE P SET I = 1;'), '8');
    expect(run.log).toMatch(/-104.*UPDATE/);
  });

  test('a comment that is never closed does not silently take the statements after it', async () => {
    const site = await db2Site();
    const run = await site.ends(dsntep2('A', 'COMMIT; /* OPEN\nCREATE TABLE T (A INT);'), '8');
    expect(run.log).toMatch(/-104.*never closed/);
  });

  test('check names what cannot be translated, with its line, and a run changes nothing', async () => {
    const site = await db2Site();
    const run = await site.ends(dsntep2('A', 'CREATE TABLE T (A INT);\nSELECT A FROM T GROUP BY ROLLUP (A);'), '12');
    expect(run.log).toMatch(/TEST.jcl:\d+.*ROLLUP/);
    expect(await site.rows("select count(*) from pg_tables where tablename = 't'")).toEqual(['0']);
    expect(JSON.stringify(await site.command(['check', 'TEST']))).toMatch(/TEST.jcl:\d+.*ROLLUP/);
  });
});
