import type { Command } from 'commander';
import { calendarDate, choice, JSON_FLAG, lazily, REASON_FLAG, repeated, wholeNumber } from '../arguments.js';

const users = (): Promise<typeof import('../actions/access/users.js')> => import('../actions/access/users.js');
const lists = (): Promise<typeof import('../actions/access/access-lists.js')> =>
  import('../actions/access/access-lists.js');

function names(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...value.split(/[\s,]+/).filter(Boolean)];
}

const ID = ['<id>', 'the user ID'] as const;
const NAME_FLAG = ['--name <text>', "the person's name"] as const;
const ROLE_FLAG = ['--role <roles>', 'operator, submitter, both with a comma, auditor or admin', names] as const;
const ACCESS_FLAG = ['--access <lists>', 'access lists, with commas; ALL is built in', names] as const;
const SSN_FLAG = ['--ssn <digits>', 'their own, about which they may hand in no card, or `none`'] as const;
const DAYS_FLAG = [
  '--password-days <days>',
  'a shorter life for the password where expiry is on, or `default`',
  (value: string): number | 'default' => (value === 'default' ? value : wholeNumber(value)),
] as const;

function addUserCommand(parent: Command): void {
  const user = parent.command('user').description('add and maintain the users of the console and the API');
  user
    .command('add')
    .description('add a user, and show their temporary password this once')
    .argument('<id>', '3 to 8 letters or digits, starting with a letter')
    .requiredOption(...ROLE_FLAG)
    .option(...ACCESS_FLAG)
    .option(...NAME_FLAG)
    .option(...SSN_FLAG)
    .option(...DAYS_FLAG)
    .option(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(users, 'add'));
  user
    .command('change')
    .description("replace a user's roles, access lists, name, SSN or password interval")
    .argument(...ID)
    .option(...ROLE_FLAG)
    .option(...ACCESS_FLAG)
    .option(...NAME_FLAG)
    .option(...SSN_FLAG)
    .option(...DAYS_FLAG)
    .option(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(users, 'change'));
  user
    .command('list')
    .description('print the user listing')
    .option(...JSON_FLAG)
    .action(lazily(users, 'list'));
  user
    .command('show')
    .description('show a user, with what has been done to them')
    .argument(...ID)
    .option(...JSON_FLAG)
    .action(lazily(users, 'show'));
  user
    .command('reset')
    .description('unlock a user, and show their new temporary password this once')
    .argument(...ID)
    .option(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(users, 'reset'));
  user
    .command('password')
    .description('change a password, given the old one; from a pipe, the old and the new on a line each')
    .argument(...ID)
    .action(lazily(users, 'password'));
  for (const verb of ['revoke', 'resume'] as const)
    user
      .command(verb)
      .description(verb === 'revoke' ? 'shut a user out, and end their sessions' : 'let a revoked user in again')
      .argument(...ID)
      .option('--on <YYYY-MM-DD>', 'at the start of this day in UTC (default: now)', calendarDate)
      .requiredOption(...REASON_FLAG)
      .option(...JSON_FLAG)
      .action(lazily(users, verb));
}

function addAccessListCommand(parent: Command): void {
  const access = parent.command('access').description('say which jobs, data sets and reports users may reach');
  const name = ['<list>', "the access list's name"] as const;
  const describing = ['--description <text>', 'what it is for'] as const;
  const granting = [
    '--grant <entry>',
    "like 'JOB EMIJ* UPDATE': JOB, DATASET or REPORT, a pattern, and READ or UPDATE; may be repeated",
    repeated,
  ] as const;
  access
    .command('add')
    .description('add an access list')
    .argument(...name)
    .option(...granting)
    .option('--copy <list>', 'start with the entries of this one')
    .option(...describing)
    .option(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(lists, 'add'));
  access
    .command('change')
    .description('change an access list, for all its users')
    .argument(...name)
    .option(...granting)
    .option('--remove <entry>', "like 'JOB EMIJ*'; may be repeated", repeated)
    .option(...describing)
    .option(...REASON_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(lists, 'change'));
  access
    .command('list')
    .description('show the access lists, with their entries and users')
    .argument('[list]', 'only this one')
    .option(...JSON_FLAG)
    .action(lazily(lists, 'list'));
  access
    .command('delete')
    .description('delete an access list that no user holds')
    .argument(...name)
    .option(...REASON_FLAG)
    .action(lazily(lists, 'remove'));
}

export function addAccessCommands(parent: Command): void {
  parent.commandsGroup('Users and access:');
  addUserCommand(parent);
  addAccessListCommand(parent);
  parent
    .command('audit')
    .description('print the audit listing: logons, reads, actions and denials, newest first')
    .option('--from <YYYY-MM-DD>', 'from this day in UTC', calendarDate)
    .option('--to <YYYY-MM-DD>', 'to the end of this day', calendarDate)
    .option('--user <id>', "only this user's")
    .option('--action <name>', 'an action, or the part of one before its dot')
    .option('--object <name>', 'an object, or how its name begins')
    .addOption(choice('--result <result>', 'only with this result', ['done', 'allowed', 'denied', 'failed']))
    .option('--limit <count>', 'list at most this many of the newest (default: all)', wholeNumber)
    .option(...JSON_FLAG)
    .action(lazily(() => import('../actions/access/audit-listing.js'), 'audit'));
}
