import { type Command, Option } from 'commander';
import { RUN_STATUSES } from '../../catalog/statuses.js';
import {
  AGAIN_FLAG,
  assignment,
  businessDate,
  calendarDate,
  choice,
  instant,
  JSON_FLAG,
  LABEL_FLAG,
  lazily,
  OVERRIDE_FLAG,
  PREVIEW_FLAG,
  REASON_FLAG,
  RUN_HELP,
  reason,
  repeated,
  SET_FLAG,
  wholeNumber,
} from '../arguments.js';
import { addReadingOptions } from '../file-options.js';
import { CLASS_FLAG, PRIORITY_FLAG } from './schedule-edits.js';

type Running = typeof import('../actions/run.js');
const running = (): Promise<Running> => import('../actions/run.js');
const looking = (): Promise<typeof import('../actions/status.js')> => import('../actions/status.js');
const checking = (): Promise<typeof import('../actions/check/check.js')> => import('../actions/check/check.js');
const listingJobs = (): Promise<typeof import('../actions/jobs.js')> => import('../actions/jobs.js');

/** The steps' process is started, or taken over from the launcher, before the engine is loaded. */
async function runningSoon(): Promise<Running> {
  (await import('../step-host.js')).stepHost.start();
  return running();
}

export function addRunCommands(parent: Command): void {
  parent.commandsGroup('Jobs and runs:');
  const run = parent
    .command('run')
    .summary('run a job')
    .description('Runs a job on the decks that are waiting for it and those given here.')
    .argument('<job>', "a job's name, or its file")
    .option('--date <YYYY-MM-DD>', "the business date (default: the site's)", businessDate)
    .option('--in <NAME=FILE>', 'give a deck, as text or CSV, to an input; may be repeated', assignment)
    .option(...SET_FLAG)
    .option('--like <run>', "start from an earlier run's parameters")
    .option('--trial', 'print the reports and keep no data')
    .option('--queue', 'leave it in the queue for `jobstream serve`')
    .addOption(new Option('--hold', 'queue it held').implies({ queue: true }))
    .addOption(
      new Option('--at <time>', 'queue it to start at a time such as 2026-12-24T18:00-05:00')
        .argParser(instant)
        .implies({ queue: true }),
    )
    .addOption(new Option(...CLASS_FLAG).implies({ queue: true }))
    .addOption(new Option(PRIORITY_FLAG[0], PRIORITY_FLAG[1]).argParser(PRIORITY_FLAG[2]).implies({ queue: true }))
    .option(...OVERRIDE_FLAG)
    .option(...AGAIN_FLAG)
    .option(...JSON_FLAG)
    .addHelpText('after', '\nExample:\n  jobstream run EMIJ01 --in CARDS=deck.txt --date 1977-03-01')
    .action(lazily(runningSoon, 'run'));
  addReadingOptions(run);

  parent
    .command('check')
    .description("find a job's errors without running it")
    .argument('<jobs...>', "jobs' names or files, schedules.yaml, or a folder of JCL for a migration report")
    .option('--syntax-only', "look up nothing outside the file's own text")
    .option(...JSON_FLAG)
    .action(lazily(checking, 'check'));

  parent
    .command('jobs')
    .description('list the jobs that can be run, with their inputs and parameters')
    .option('--schema', 'print the JSON Schema of a job file instead')
    .option(...JSON_FLAG)
    .action(lazily(listingJobs, 'jobs'));

  parent
    .command('runs')
    .description('list runs, newest first')
    .option('--job <name>', 'only this job')
    .addOption(choice('--status <status>', 'only runs in this state', RUN_STATUSES))
    .option('--date <YYYY-MM-DD>', 'only this business date', calendarDate)
    .option(...LABEL_FLAG)
    .option('--limit <count>', 'list at most this many', wholeNumber, 100)
    .option('--all', 'list every one')
    .option(...JSON_FLAG)
    .action(lazily(looking, 'runs'));

  parent
    .command('status')
    .description("show a run's steps, and the programs, decks and versions behind it")
    .argument('<run>', RUN_HELP)
    .option('--job-text', "print the job's text as the run had it")
    .option(...JSON_FLAG)
    .action(lazily(looking, 'status'));

  parent.commandsGroup('After a failure:');
  parent
    .command('restart')
    .summary('go on with a run from the step that failed')
    .description(
      'Goes on with a run, keeping its date, generations, decks and earlier codes. It says first what it will do.',
    )
    .argument('<run>', RUN_HELP)
    .option('--from <step>', 'start at this earlier step, taking back what it and later steps wrote')
    .option(...SET_FLAG)
    .option(...PREVIEW_FLAG)
    .option('--job <file>', 'use this corrected job file')
    .option('--repeat <step>', 'run again a step that has already acted outside the site; may be repeated', repeated)
    .option('--skip <step>', 'count such a step as done; may be repeated', repeated)
    .option('--force <reason>', 'restart a run that succeeded', reason)
    .option(...OVERRIDE_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(running, 'restart'));

  parent
    .command('backout')
    .description('return every data set to its state before a run')
    .argument('<run>', RUN_HELP)
    .option(...PREVIEW_FLAG)
    .option(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(running, 'backout'));

  parent
    .command('complete')
    .description('count a stopped run as a success, keeping its real codes')
    .argument('<run>', RUN_HELP)
    .option(...PREVIEW_FLAG)
    .requiredOption(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(running, 'complete'));

  parent
    .command('unlock')
    .summary('free the locks of a process that has stopped answering')
    .description(
      'Frees the locks of a process on another host, or in another container, that has been silent for a minute. ' +
        'Make sure first that it is gone. A dead process on this host needs no such help.',
    )
    .argument('[run]', 'its run; leave it out for an import or other command')
    .requiredOption(...REASON_FLAG)
    .action(lazily(running, 'unlock'));
}
