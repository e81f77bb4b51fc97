import { Argument, type Command } from 'commander';
import {
  businessDate,
  JSON_FLAG,
  lazily,
  OVERRIDE_FLAG,
  PREVIEW_FLAG,
  REASON_FLAG,
  RUN_HELP,
  wholeNumber,
  within,
} from '../arguments.js';
import { addEditCommands, edits } from './schedule-edits.js';

const schedules = (): Promise<typeof import('../actions/schedules/forecast.js')> =>
  import('../actions/schedules/forecast.js');
const queue = (): Promise<typeof import('../actions/queue.js')> => import('../actions/queue.js');
const workers = (): Promise<typeof import('../actions/worker.js')> => import('../actions/worker.js');
const network = (): Promise<typeof import('../actions/schedules/network.js')> =>
  import('../actions/schedules/network.js');
const morning = (): Promise<typeof import('../actions/night.js')> => import('../actions/night.js');

const DRAIN_FLAG = [
  '--drain <time>',
  'after SIGTERM, how long runs have to finish before they are cancelled',
  '60s',
] as const;

const withDates = (command: Command): Command =>
  command
    .requiredOption('--from <YYYY-MM-DD>', 'the first day', businessDate)
    .requiredOption('--to <YYYY-MM-DD>', 'the last day', businessDate);

function addScheduleCommand(parent: Command): void {
  const schedule = parent
    .command('schedule')
    .description('add, edit, import, list, pause, forecast and backfill schedules');
  addEditCommands(schedule);
  schedule
    .command('list')
    .description('list the schedules, each with its next run')
    .option(...JSON_FLAG)
    .action(lazily(schedules, 'list'));
  const changes = {
    pause: 'skip its due times until it is resumed',
    resume: 'run it again from now on',
    remove: 'take it out of the file',
  } as const;
  for (const [name, help] of Object.entries(changes)) {
    schedule
      .command(name)
      .description(help)
      .argument('<name>', "the schedule's name")
      .option(...REASON_FLAG)
      .action(lazily(edits, name as keyof typeof changes));
  }
  withDates(
    schedule.command('forecast').description('list the due times, with business dates and reasons for skipping'),
  )
    .argument('[name]', 'only this schedule or job')
    .option('--past', 'include the times that have passed')
    .option('--skipped', 'in JSON too, include the times that are skipped')
    .option(...JSON_FLAG)
    .action(lazily(schedules, 'forecast'));
  withDates(
    schedule
      .command('backfill')
      .description('list the past due times of these business dates, and with --apply queue those that never ran'),
  )
    .argument('<name>', "the schedule's name")
    .option('--apply', 'queue them, each to wait until the date before has succeeded')
    .option('--any-order', 'let a date run even if the one before has failed')
    .option(...JSON_FLAG)
    .action(lazily(schedules, 'fillBack'));
  schedule
    .command('why')
    .description('say what a schedule waits for, down to the root cause')
    .argument('<name>', "the schedule's name, or its job's")
    .option(
      '--date <YYYY-MM-DD>',
      'the business date (default: the earliest on which it waits, or else the present one)',
      businessDate,
    )
    .option(...JSON_FLAG)
    .action(lazily(network, 'why'));
  schedule
    .command('waive')
    .description('let a schedule go on without one of its dependencies, for one date')
    .argument('<name>', "the schedule's name")
    .argument('<dependency>', 'a predecessor, file or input as `after` has it, or its own name for its previous date')
    .requiredOption('--date <YYYY-MM-DD>', 'the business date', businessDate)
    .requiredOption(...REASON_FLAG)
    .option(...PREVIEW_FLAG)
    .action(lazily(network, 'waive'));
}

export function addSchedulerCommands(parent: Command): void {
  parent.commandsGroup('The night by itself:');
  parent
    .command('serve')
    .description('run the scheduler, the queue, the console and the HTTP API')
    .option('--port <number>', 'where to listen; 0 takes a free one', within(0, 65_535), 8370)
    .option('--host <address>', 'any but a loopback address needs server.tls in jobstream.yaml', '127.0.0.1')
    .option(
      '--initiators <count>',
      'on a shared site, how many runs it takes at once; 0 leaves them to workers',
      within(0, 64),
    )
    .option(...DRAIN_FLAG)
    .action(lazily(() => import('../actions/serve.js'), 'serve'));
  parent
    .command('worker')
    .description('take queued runs, on any host of a shared site')
    .option('--initiators <count>', 'how many runs it takes at once', within(1, 64), 1)
    .option(...DRAIN_FLAG)
    .action(lazily(workers, 'worker'));
  parent
    .command('hosts')
    .description('list the servers and workers that are up, and their runs')
    .option(...JSON_FLAG)
    .action(lazily(workers, 'hosts'));
  addScheduleCommand(parent);
  parent
    .command('night')
    .description('show last night: what failed, what is late and what to type next')
    .option('--date <YYYY-MM-DD>', 'the business date (default: the latest)', businessDate)
    .option(...JSON_FLAG)
    .action(lazily(morning, 'night'));
  parent
    .command('acknowledge')
    .description('take items off the list of what needs attention')
    .argument('<ids...>', 'as `jobstream night` gives them')
    .option(...REASON_FLAG)
    .action(lazily(morning, 'acknowledge'));
  parent
    .command('alerts')
    .description('list alerts and whether they were delivered')
    .option('--limit <count>', 'list at most this many of the newest', wholeNumber, 100)
    .option(...JSON_FLAG)
    .action(lazily(morning, 'alerts'));
  parent
    .command('queue')
    .description('list the queue, or hold or release all of it')
    .addArgument(new Argument('[change]').choices(['hold', 'release']))
    .option(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(queue, 'queue'));
  const operations = {
    hold: 'keep a queued run from starting',
    release: 'let a held run start',
    cancel: 'stop a run that is waiting or going, or the restart, reply or backout that waits for it',
  } as const;
  for (const [name, help] of Object.entries(operations)) {
    parent
      .command(name)
      .description(help)
      .argument('<run>', RUN_HELP)
      .option(...REASON_FLAG)
      .action(lazily(queue, name as keyof typeof operations));
  }
  parent
    .command('reply')
    .description('answer a run that waits on an operator, and go on with it')
    .argument('<run>', RUN_HELP)
    .argument('<value>', 'the answer')
    .option(...OVERRIDE_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(() => import('../actions/run.js'), 'reply'));
}
