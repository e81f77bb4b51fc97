// COBOL reads a million rows through a cursor beside psql's \copy, and updates rows one by one beside pgbench.
// BENCH_ROWS=100000 runs it on fewer.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { postgresPrograms, startPostgres } from '../scripts/throwaway-postgres.mjs';
import { figure, JOBSTREAM, newSite, race, ratio, roundsOr, run, runWatched, scratch } from './measure.mjs';

const ROWS = Number(process.env.BENCH_ROWS ?? 1_000_000);
const ROUNDS = roundsOr(3);
const UPDATES = Math.ceil(ROWS / 20);
const QUERY = 'SELECT ID, NAME, STREET, AMOUNT, DUE FROM BILL';
const program = (name, body, count) => ({
  [`programs/${name}.cbl`]: `IDENTIFICATION DIVISION.
PROGRAM-ID. ${name}.
DATA DIVISION.
WORKING-STORAGE SECTION.
    EXEC SQL INCLUDE SQLCA END-EXEC.
01  BILL.
    05 BILL-ID PIC S9(9) COMP.
    05 BILL-NAME PIC X(30).
    05 STREET PIC X(30).
    05 AMOUNT PIC S9(7)V99 COMP-3.
    05 DUE PIC X(10).
01  DONE PIC S9(9) COMP-5 VALUE 0.
    EXEC SQL DECLARE C CURSOR FOR
    ${QUERY} END-EXEC.
PROCEDURE DIVISION.
    ${body}
    IF DONE NOT = ${count} MOVE 16 TO RETURN-CODE END-IF
    GOBACK.`.replace(/^/gm, ' '.repeat(7)),
  [`jobs/${name}.jcl`]: `//${name} JOB\n//RUN EXEC PGM=IKJEFT1B\n//SYSTSIN DD *\n DSN\n RUN PROGRAM(${name}) PLAN(BENCH)\n`,
});
const READ = `EXEC SQL OPEN C END-EXEC
    PERFORM UNTIL SQLCODE NOT = 0
      EXEC SQL FETCH C INTO :BILL END-EXEC
      IF SQLCODE = 0 ADD 1 TO DONE END-IF
    END-PERFORM`;
const UPDATE = `PERFORM VARYING BILL-ID FROM 1 BY 20 UNTIL BILL-ID > ${ROWS}
      EXEC SQL UPDATE BILL SET AMOUNT = AMOUNT + 1
        WHERE ID = :BILL-ID END-EXEC
      ADD SQLERRD(3) TO DONE
    END-PERFORM`;

const folder = scratch('db2');
const server = await startPostgres({ synced: true });
// A step commits once, so pgbench is not made to wait for the disk after each of its updates.
const env = { ...process.env, PGPASSWORD: server.password, PGOPTIONS: '-c synchronous_commit=off' };
const client = (name, ...words) => run([join(postgresPrograms(), name), ...words, server.url], { env });
const psql = (command) => client('psql', '-Xq', '-c', command);
const site = newSite(join(folder, 'site'), {
  'jobstream.yaml': `connections: { cis: { url: '${server.url}', passwordFile: password } }\njcl: { db2: { DSN1: cis } }`,
  password: server.password,
  ...program('READS', READ, ROWS),
  ...program('UPDATES', UPDATE, UPDATES),
});
psql(`create table bill (id integer primary key, name char(30), street char(30), amount numeric(9,2), due date);
  insert into bill select n, 'CUSTOMER ' || n, n % 997 || ' RESERVOIR ROAD', n % 99991 / 100.0,
    date '2026-01-01' + n % 365 from generate_series(1, ${ROWS}) n`);
psql('vacuum analyze bill');
const script = join(folder, 'update.sql');
writeFileSync(script, `\\set id random(1, ${ROWS})\nupdate bill set amount = amount + 1 where id = :id;\n`);
const ours = (name) => () => runWatched([...JOBSTREAM, '--site', site.root, 'run', name]);

const reads = race(
  { peer: () => psql(`\\copy (${QUERY}) to '${join(folder, 'out.tsv')}'`), ours: ours('READS') },
  ROUNDS,
);
const updates = race(
  { peer: () => client('pgbench', '-n', '-f', script, '-t', String(UPDATES)), ours: ours('UPDATES') },
  ROUNDS,
);

ratio(`A cursor over ${ROWS} rows, against psql \\copy`, reads.ours, reads.peer, 3);
ratio(`${UPDATES} updates of one row, against pgbench`, updates.ours, updates.peer, 2);
figure('Peak memory, reading', reads.ours.megabytes, { atMost: 200, unit: ' MB' });
await server.stop();
