import { type Command, InvalidArgumentError, Option } from 'commander';
import { calendarDate, DATABASE_FLAG, JSON_FLAG, lazily, REASON_FLAG, RUN_HELP, wholeNumber } from '../arguments.js';

const auditing = (): Promise<typeof import('../actions/upkeep/audit.js')> => import('../actions/upkeep/audit.js');
const keeping = (): Promise<typeof import('../actions/upkeep/retention.js')> =>
  import('../actions/upkeep/retention.js');
const backups = (): Promise<typeof import('../actions/upkeep/backup.js')> => import('../actions/upkeep/backup.js');

function head(value: string): string {
  if (/^[0-9a-f]{64}$/i.test(value)) return value.toLowerCase();
  throw new InvalidArgumentError('Give all 64 characters that `jobstream verify` printed.');
}

export function addAuditCommands(parent: Command): void {
  parent.commandsGroup('Proof and upkeep:');
  parent
    .command('replay')
    .description('run a past run again in a scratch area, and compare its results')
    .argument('<run>', RUN_HELP)
    .option('--as-recorded', 'use the programs and copybooks that the run had, not the present ones')
    .option(...JSON_FLAG)
    .action(lazily(auditing, 'replay'));
  parent
    .command('verify')
    .description("check every data set and report against the event log's hash chain")
    .option('--head <hash>', 'also check that the log still holds this head from an earlier verify', head)
    .option(...JSON_FLAG)
    .action(lazily(auditing, 'verify'));
  parent
    .command('events')
    .description('list who changed what, when and why')
    .argument('[run]', 'only for this run')
    .option('--limit <count>', 'list at most this many of the newest', wholeNumber, 100)
    .option(...JSON_FLAG)
    .action(lazily(auditing, 'events'));

  parent
    .command('purge')
    .description('list what has expired, and with --apply remove it')
    .option('--apply', 'remove it')
    .option('--run <run>', "this run's reports and job logs instead, whatever their age")
    .option('--as-of <YYYY-MM-DD>', 'preview what will have expired by this day', calendarDate)
    .option(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(keeping, 'purge'));
  const hold = parent.command('legal-hold').description('keep runs, reports and data sets from expiring');
  const covering = ['<pattern>', "a run, job, report or data set, or a pattern such as 'FLEET.*'"] as const;
  hold
    .command('add')
    .description('place a hold')
    .argument(...covering)
    .requiredOption(...REASON_FLAG)
    .action(lazily(keeping, 'addHold'));
  hold
    .command('lift')
    .description('lift a hold')
    .argument(...covering)
    .requiredOption(...REASON_FLAG)
    .action(lazily(keeping, 'removeHold'));
  hold
    .command('list')
    .description('list the holds in force')
    .option(...JSON_FLAG)
    .action(lazily(keeping, 'listHolds'));

  parent
    .command('backup')
    .description('write the whole site to a tar file, even while jobs run')
    .argument('<file>', 'compressed if its name ends in .gz or .tgz')
    .action(lazily(backups, 'backup'));
  parent
    .command('restore')
    .description('bring a site back from a backup, into --site or this folder')
    .argument('<file>', 'a file that `backup` wrote')
    .option('--replace', "move the site's present runs and data sets aside")
    .option(...DATABASE_FLAG)
    .option('--despite-damage', 'restore a backup that does not verify')
    .addOption(
      new Option('--damaged', 'put back only the files that `verify` names as missing or altered').conflicts([
        'replace',
        'database',
        'despiteDamage',
      ]),
    )
    .option(...REASON_FLAG)
    .action(lazily(backups, 'restoreSite'));
  parent
    .command('accept-catalog')
    .description(
      'go on with a catalog that is refused as older than its site, and set aside the files that it does not know',
    )
    .requiredOption(...REASON_FLAG)
    .action(lazily(backups, 'accept'));
  parent
    .command('move-catalog')
    .description("move the site's catalog from SQLite to PostgreSQL, so that several hosts can share the site")
    .argument('<url>', 'an empty database, as postgres://USER@HOST/NAME')
    .action(lazily(() => import('../actions/upkeep/move-catalog.js'), 'moveCatalog'));
}
