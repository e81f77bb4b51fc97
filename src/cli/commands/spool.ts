import { type Command, InvalidArgumentError, Option } from 'commander';
import type { PageIndex } from '../../spool/search.js';
import { calendarDate, JSON_FLAG, LABEL_FLAG, lazily, RUN_HELP, repeated, wholeNumber, within } from '../arguments.js';

const spool = (): Promise<typeof import('../actions/spool/reports.js')> => import('../actions/spool/reports.js');
const REPORT_HELP = "a report's name, a step's, or JOBLOG (default: all of the run's output)";

function pageIndex(text: string): PageIndex {
  const [, line, column, length, value] = /^([1-9]\d*),([1-9]\d*),([1-9]\d*)=(.*\S.*)$/.exec(text) ?? [];
  if (value !== undefined) return { line: Number(line), column: Number(column), length: Number(length), value };
  throw new InvalidArgumentError('Give it as LINE,COLUMN,LENGTH=VALUE, like 4,14,6=410000.');
}

const INDEX_FLAG = [
  '--index <LINE,COLUMN,LENGTH=VALUE>',
  'only the pages that show this value there',
  pageIndex,
] as const;

function withFilters(command: Command): Command {
  return command
    .option('--job <pattern>', 'only these jobs')
    .option('--report <pattern>', 'only these reports')
    .option('--addressee <pattern>', 'only reports that go to them')
    .option(...LABEL_FLAG)
    .addOption(
      new Option('--date <YYYY-MM-DD>', 'only this business date').argParser(calendarDate).conflicts(['from', 'to']),
    )
    .option('--from <YYYY-MM-DD>', 'only from this business date', calendarDate)
    .option('--to <YYYY-MM-DD>', 'only up to this business date', calendarDate)
    .option('--limit <count>', 'list at most this many', wholeNumber, 1000)
    .option(...JSON_FLAG);
}

function withChoice(command: Command): Command {
  return command
    .argument('<run>', RUN_HELP)
    .argument('[report]', REPORT_HELP)
    .option('--attempt <number>', "an earlier attempt's output", wholeNumber)
    .option('--page <number>', 'only this page of the report', wholeNumber)
    .option(...INDEX_FLAG);
}

export function addSpoolCommand(parent: Command): void {
  const command = parent.command('spool').description('list, read, search, compare and print reports');
  withFilters(command.command('list').description('list output, newest run first').argument('[run]', RUN_HELP)).action(
    lazily(spool, 'list'),
  );
  withChoice(command.command('show').description("print a run's output")).action(lazily(spool, 'show'));
  withFilters(command.command('search').description('find text in all output, giving page and line'))
    .argument('<text>', 'plain text, in any case')
    .option('--run <run>', 'only this run')
    .option(...INDEX_FLAG)
    .action(lazily(spool, 'search'));
  withChoice(
    command.command('export').description("write a run's output as a landscape PDF with a banner page and bookmarks"),
  )
    .requiredOption('--pdf <file>', 'the file to write')
    .option('--addressee <pattern>', 'only the reports that go to them, each in its number of copies')
    .option('--green-bars', 'shade the sheets like continuous paper')
    .action(lazily(spool, 'exportPdf'));
  command
    .command('diff')
    .description("compare a report with another run's, or with a listing from another system")
    .argument('<run>', RUN_HELP)
    .argument('<report>', "a report's name")
    .argument('<other>', 'another run, or a file')
    .option('--ignore <pattern>', 'leave out what this regular expression matches; may be repeated', repeated)
    .option('--ignore-spacing', 'take any run of blanks for one')
    .option(
      '--heading <lines>',
      'leave out so many lines at the top of each page (default: found by looking)',
      within(0, 99),
    )
    .option('--exit-code', 'end with status 1 if they differ')
    .option('--encoding <name>', "the file's characters: utf-8, cp1252, cp037, … (default: found by looking)")
    .option('--lrecl <bytes>', 'the file has lines of this length, with no line ends', wholeNumber)
    .option('--asa', 'its first column is carriage control (default: found by looking)')
    .option('--no-asa', 'it is not')
    .option(...JSON_FLAG)
    .action(lazily(() => import('../actions/spool/diff.js'), 'diff'));
  command
    .command('index')
    .description('bring the search index up to date, as a running server does by itself')
    .action(lazily(spool, 'index'));
}
