/** Makes schedules of a crontab. A line that runs a job becomes that job's schedule, and any other gets a job of its own. */
import { basename } from 'node:path';
import { stringify } from 'yaml';
import { sha256 } from '../../common/digest.js';
import { collect, type Place } from '../../common/errors.js';
import { isZone } from '../../common/wall-time.js';
import { shellQuoted } from '../../common/wording.js';
import { jobCalled } from '../../runner/jobs/job-list.js';
import { cronWarning, parseCron } from '../cron.js';
import { cronField, weekOf } from './days.js';
import { type Import, Remarks } from './import.js';

const SHORTHANDS = new Map([
  ['@yearly', '0 0 1 1 *'],
  ['@annually', '0 0 1 1 *'],
  ['@monthly', '0 0 1 * *'],
  ['@weekly', '0 0 * * 0'],
  ['@daily', '0 0 * * *'],
  ['@midnight', '0 0 * * *'],
  ['@hourly', '0 * * * *'],
]);
const FIELDS: readonly (readonly [least: number, most: number, names?: string])[] = [
  [0, 59],
  [0, 23],
  [1, 31],
  [1, 12, 'jan feb mar apr may jun jul aug sep oct nov dec'],
  [0, 7, 'sun mon tue wed thu fri sat'],
];
const SETTING = /^([A-Za-z_]\w*)\s*=\s*(.*)$/;
const LINE = /^(@\w+|(?:\S+\s+){4}\S+)\s+(\S.*)$/;
const SECRET = /PASS|SECRET|TOKEN|KEY/i;
const RUN =
  /^(?:cd\s+(\S+)\s*(?:&&|;)\s*)?(?:npx\s+)?(?:\S*\/)?jobstream(?:\.js)?\s+(?:--site\s+(\S+)\s+)?run\s+([A-Za-z@#$][\w@#$-]*)(?=\s|$)(.*)$/;
const REDIRECTION = /\s+(?:\d?>>?|&>>?)\s*(?:&\d|[^\s;&|]+)/g;

/** A field's values, as Linux reads it. */
function valuesOf(field: string, index: number): number[] | undefined {
  const [least, most, names = ''] = FIELDS[index] as (typeof FIELDS)[number];
  const numberOf = (word: string): number => {
    const named = names.split(' ').indexOf(word.toLowerCase().slice(0, 3));
    return /^\d+$/.test(word) ? Number(word) : named < 0 ? Number.NaN : named + least;
  };
  const values: number[] = [];
  for (const part of field.split(',')) {
    const [, star, first = '?', last, step] = /^(?:(\*)|([a-z\d]+)(?:-([a-z\d]+))?)(?:\/(\d+))?$/i.exec(part) ?? [];
    const from = star ? least : numberOf(first);
    const written = star ? most : numberOf(last ?? first);
    const to = index === 4 && written === 0 && from > 0 ? 7 : written;
    const by = Number(step ?? 1);
    if (!(from >= least && from <= to && to <= most && by > 0) || (step && !star && !last)) return undefined;
    for (let value = from; value <= to; value += by) values.push(index === 4 ? value % 7 : value);
  }
  return values;
}

/** The keys that give the same times here. */
function timesOf(into: Import, text: string): { cron: string; calendar?: string } | string {
  const fields = text.split(/\s+/);
  const [minutes, hours, days, months, weekdays] = fields.map(valuesOf);
  if (!minutes || !hours || !days || !months || !weekdays)
    return `'${text}' is not a time that every cron reads alike.`;
  const written = fields.join(' ');
  if (collect([], () => parseCron(written)) && !cronWarning(written)) return { cron: written };
  const ofMonth = cronField(days, 31);
  const ofWeek = cronField(weekdays, 7);
  const cronOf = (day: string, weekday: string): string =>
    [cronField(minutes, 60), cronField(hours, 24), day, cronField(months, 12), weekday].join(' ');
  const isFull = ofMonth === '*' || ofWeek === '*';
  const needsBoth = [fields[2], fields[4]].some((field) => field?.startsWith('*'));
  if (needsBoth === isFull) return { cron: cronOf(ofMonth, ofWeek) };
  if (isFull) return { cron: cronOf('*', '*') };
  // A calendar goes by the business date, which before the start of the day is the day before.
  const lags = new Set(
    hours.flatMap((hour) => minutes.map((minute) => Number(hour * 60 + minute < (into.target.dayStart ?? 0)))),
  );
  const [lag = 0] = lags;
  if (lags.size > 1)
    return `'${text}' needs both kinds of day, at times on both sides of the start of the business day.`;
  return { cron: cronOf(ofMonth, '*'), calendar: into.ownCalendar(weekOf(weekdays.map((day) => (day + 7 - lag) % 7))) };
}

class Crontab {
  private readonly settings = new Map<string, string>();

  /** `counts` says how often each command has come, in any of the files. */
  constructor(
    private readonly into: Import,
    private readonly hasUsers: boolean,
    private readonly counts: Map<string, number>,
  ) {}

  read(line: string, at: Place): void {
    const { into } = this;
    const ofLine = new Remarks(into, at);
    const [, variable, value = ''] = SETTING.exec(line) ?? [];
    if (variable !== undefined) {
      this.settings.set(variable, value.replace(/^(['"])(.*)\1$/, '$2'));
      if (/^(MAIL(TO|FROM)|RANDOM_DELAY)$/.test(variable))
        ofLine.leavesOut(
          `${variable} is left out. What a job prints is kept with its run, and alerts tell of failures.`,
        );
      return;
    }
    const [, when, rest = ''] = LINE.exec(line) ?? [];
    if (when === undefined) {
      ofLine.leavesOut('This is neither a setting nor five fields and a command.');
      return;
    }
    const text = when.startsWith('@') ? SHORTHANDS.get(when.toLowerCase()) : when;
    const times = text === undefined ? `${when} is not a time of the clock.` : timesOf(into, text);
    if (typeof times === 'string') {
      ofLine.leavesOut(times);
      return;
    }
    const [, user, command = rest] = (this.hasUsers || /^root\s/.test(rest) ? /^(\S+)\s+(.*)$/.exec(rest) : null) ?? [];

    const digest = sha256(command).slice(0, 8);
    const count = (this.counts.get(digest) ?? 0) + 1;
    this.counts.set(digest, count);
    const source = `crontab ${digest}${count > 1 ? ` (${count})` : ''}`;
    const run = RUN.exec(command);
    const job = run?.[3]?.toUpperCase() ?? into.importedAs(source)?.job ?? this.freeJobName(command);
    const name = into.nameFor(source, [job]);
    const remarks = new Remarks(into, at, name);
    const zone = this.settings.get('CRON_TZ');
    if (zone && !isZone(zone)) remarks.pauses(`CRON_TZ=${zone} is not a zone of the IANA list.`);
    if (user && !run) remarks.pauses(`It ran as ${user}, and here it would run as the server's user.`);
    const keys = run ? this.keysOfRun(run, remarks) : this.makeJob(job, command, remarks);
    into.drafts.push({ source, name, job, keys: { ...times, zone: zone && isZone(zone) ? zone : undefined, ...keys } });
  }

  private keysOfRun([, folder, site, , flags = '']: RegExpExecArray, remarks: Remarks): Record<string, unknown> {
    const params: Record<string, string> = {};
    const sites = [site ?? this.settings.get('JOBSTREAM_SITE') ?? folder];
    const keys: Record<string, unknown> = {};
    const rest = flags
      .replace(REDIRECTION, '')
      .replace(
        /\s--(set|site|class|priority)[\s=]+((?:[^\s'"$`%;&|\\]|'[^'%]*'|"[^"$`%\\]*")+)(?=\s|$)/g,
        (all, flag: string, word: string) => {
          const value = word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2');
          const [, name, given = ''] = /^(\w+)=(.*)$/.exec(value) ?? [];
          if (flag === 'site') sites.unshift(value);
          else if (flag !== 'set') keys[flag] = flag === 'priority' ? Number(value) : value;
          else if (name) params[name.toUpperCase()] = given;
          else return all;
          return '';
        },
      )
      .replace(/\s--(queue|json)\b/g, '')
      .trim();
    if (rest) remarks.pauses(`This part of its command is left out: ${rest}`);
    if (flags.match(REDIRECTION)) remarks.differs('Its output went to a file, and here is kept with its run.');
    if (sites[0] && sites[0].replace(/\/$/, '') !== this.into.target.site.root)
      remarks.differs(`It ran at the site ${sites[0]}, and now runs at this one.`);
    return { ...keys, params: Object.keys(params).length > 0 ? params : undefined };
  }

  /** After the script that it runs, or else its first word. */
  private freeJobName(command: string): string {
    const words = command
      .replace(REDIRECTION, '')
      .replace(/^cd\s+\S+\s*(&&|;)\s*/, '')
      .split(/\s+/);
    const word = words.find((each) => /\.(sh|py|pl|rb|php|m?js)$/.test(each)) ?? words[0] ?? '';
    const stem =
      basename(word)
        .replace(/\.\w+$/, '')
        .toUpperCase()
        .replace(/[^A-Z0-9]|^\d+/g, '')
        .replace(/^\d+/, '') || 'CRON';
    for (let number = 1; ; number++) {
      const ending = number > 1 ? String(number) : '';
      const name = stem.slice(0, 8 - ending.length) + ending;
      if (!this.into.madeJobs.has(name) && !jobCalled(this.into.target.site.root, name)) return name;
    }
  }

  private makeJob(job: string, written: string, remarks: Remarks): Record<string, unknown> {
    // To cron, a bare % ends the command, and what follows is its input with % for each line's end.
    const [command = '', ...input] = written.split(/(?<!\\)%/).map((part) => part.replaceAll('\\%', '%'));
    const settings = [...this.settings].filter(([name]) => !/^(MAIL(TO|FROM)|RANDOM_DELAY|CRON_TZ|SHELL)$/.test(name));
    const secrets = settings.filter(([name]) => SECRET.test(name)).map(([name]) => name);
    if (secrets.length > 0) remarks.pauses(`${secrets.join(', ')} may be secret, and is not copied into its script.`);
    const script = `programs/cron/${job.toLowerCase()}.sh`;
    const lines = [
      '# From a crontab, with its settings. As under cron, it starts in the home folder.',
      ...settings.filter(([name]) => !SECRET.test(name)).map(([name, value]) => `export ${name}=${shellQuoted(value)}`),
      'cd ~ || exit 12',
      ...(input.length > 0 ? [`printf '%s\\n' ${input.map(shellQuoted).join(' ')} | {`, command, '}'] : [command]),
    ];
    const steps = [{ name: 'COMMAND', run: [this.settings.get('SHELL') ?? '/bin/sh', `./${script}`] }];
    const text = stringify({ job, title: 'A command from a crontab', accept: 0, steps });
    if (!jobCalled(this.into.target.site.root, job))
      this.into.madeJobs.set(job, { [`jobs/${job}.yaml`]: text, [script]: `${lines.join('\n')}\n` });
    // cron never makes up for a time that it missed.
    return { catchUp: 'none' };
  }
}

/** `hasUsers` is for a system's crontab, which names a user before each command. */
export function importCrontabs(
  into: Import,
  files: readonly { text: string; file: string; hasUsers: boolean }[],
): void {
  const counts = new Map<string, number>();
  for (const { text, file, hasUsers } of files) {
    const crontab = new Crontab(into, hasUsers, counts);
    for (const [index, line] of text.split('\n').entries())
      if (!/^\s*(#|$)/.test(line)) crontab.read(line.trim(), { file, line: index + 1 });
  }
}
