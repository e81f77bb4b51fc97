/** The commands that write schedules: add, edit and import. */
import { type Command, InvalidArgumentError } from 'commander';
import {
  businessDate,
  choice,
  JSON_FLAG,
  lazily,
  PREVIEW_FLAG,
  REASON_FLAG,
  repeated,
  SET_FLAG,
  within,
} from '../arguments.js';

export const edits = (): Promise<typeof import('../actions/schedules/edit.js')> =>
  import('../actions/schedules/edit.js');

export const CLASS_FLAG = ['--class <name>', 'the class of initiators (default: A)'] as const;
export const PRIORITY_FLAG = ['--priority <0-15>', 'higher starts first (default: 7)', within(0, 15)] as const;

function every(value: string): { days: number; from: string } {
  const [, days, from] = /^(\d+),(.*)$/.exec(value) ?? [];
  if (days === undefined || from === undefined)
    throw new InvalidArgumentError('Give the days and a first date, like 14,2026-01-13.');
  return { days: Number(days), from: businessDate(from) };
}

const withKeys = (command: Command): Command =>
  command
    .option('--zone <zone>', "such as America/New_York (default: the file's)")
    .option('--cron <expression>', "when, as '30 2 * * 1-5'")
    .option('--at <time>', "once, at 'YYYY-MM-DD HH:MM'")
    .option('--after <names>', "what it waits for: JOB, or A,B, or a list as in the file, like '[A, {any: [B, C]}]'")
    .option('--in-order', 'a date waits for the one before')
    .option('--on-deck', 'when a deck is handed in')
    .option('--watch <folder>', 'when a file arrives there')
    .option('--match <pattern>', 'only such files (default: *)')
    .option('--input <name>', 'the input that takes them')
    .option('--settle <time>', 'how long a file must lie unchanged (default: 5s)')
    .option('--name <name>', "the schedule's name (default: the job's)")
    .option('--calendar <name>', 'its working days: us-federal, site, or one in the file')
    .addOption(choice('--closed-day <rule>', 'on a closed day (default: skip)', ['skip', 'next', 'previous', 'run']))
    .option('--business-day <n>', "only the month's nth working day; -1 is the last", within(-31, 31))
    .option('--every <days,YYYY-MM-DD>', 'only every so many days from that date', every)
    .option('--day-start <HH:MM>', 'earlier times belong to the business date before')
    .addOption(choice('--catch-up <rule>', 'after downtime (default: latest)', ['none', 'latest', 'all']))
    .option('--window <time>', 'how old a due time may be and still be caught up (default: 24h)')
    .addOption(
      choice('--overlap <rule>', 'while its last run is unfinished (default: queue)', ['queue', 'skip', 'allow']),
    )
    .option('--retry <times>', 'restart a failed run up to this often', within(1, 100))
    .option('--retry-wait <time>', 'between tries (default: 1m)')
    .option('--late-after <time>', 'alert if it has not started so long after its time')
    .option('--deadline <HH:MM>', 'alert if it has not succeeded by then')
    .option('--paused', 'let it not run until it is resumed')
    .option(...SET_FLAG)
    .option(...CLASS_FLAG)
    .option(...PRIORITY_FLAG)
    .option('--anyway', 'although another schedule runs the job at the same time')
    .option(...REASON_FLAG)
    .option(...PREVIEW_FLAG);

export function addEditCommands(schedule: Command): void {
  withKeys(schedule.command('add').description('add a schedule to schedules.yaml').argument('[job]', "a job's name"))
    .option('--sample <app>', "add a shipped application's sample schedules instead")
    .action(lazily(edits, 'add'));
  withKeys(
    schedule.command('edit').description("change some of a schedule's keys").argument('<name>', "the schedule's name"),
  )
    .option('--job <job>', 'run another job')
    .option('--unset <key>', 'take a key out, such as deadline or params.REGION; may be repeated', repeated)
    .action(lazily(edits, 'edit'));
  schedule
    .command('import')
    .description("add the schedules of Control-M's XML export or of a crontab, and list what could not be carried over")
    .argument('<files...>', "crontabs, or Control-M's folders and calendars")
    .option('--zone <zone>', "the old scheduler's, such as America/New_York (default: the file's)")
    .option('--day-start <HH:MM>', "Control-M's New Day time (default: the file's)")
    .option('--replace', 'write over what an earlier import made, and over calendars of the same names')
    .option('--system', 'the crontab names a user on each line, as /etc/crontab does')
    .option(...PREVIEW_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(() => import('../actions/schedules/import.js'), 'importFiles'));
}
