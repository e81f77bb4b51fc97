import { formatWarning, UserError } from '../../../common/errors.js';
import { definedOnly } from '../../../common/objects.js';
import { suggest } from '../../../common/wording.js';
import { describeEdit, nextRuns } from '../../../scheduler/editing/describe-edit.js';
import {
  adding,
  changeSchedule,
  changing,
  patched,
  sampleSchedules,
  schedulesOf,
} from '../../../scheduler/editing/edits.js';
import { type Edited, type Entry, makeEdit, tryEdit } from '../../../scheduler/editing/schedule-file.js';
import { whenOf } from '../../../scheduler/forecast.js';
import { isSchedulerRunning } from '../../../scheduler/presence.js';
import { type Schedule, scheduleSchema } from '../../../scheduler/schedule-schema.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { note, printText } from '../../output.js';

type Flags = CommonFlags &
  Entry & { sample?: string; anyway?: boolean; preview?: boolean; reason?: string; unset?: readonly string[] };

function keysOf(flags: Flags): Entry {
  const within = (keys: Entry): Entry | undefined =>
    Object.keys(definedOnly(keys)).length > 0 ? definedOnly(keys) : undefined;
  return definedOnly({
    ...Object.fromEntries(Object.keys(scheduleSchema.shape).map((key) => [key, flags[key]])),
    params: flags.set,
    watch: within({ folder: flags.watch, match: flags.match, input: flags.input, settle: flags.settle }),
    retry: within({ times: flags.retry, wait: flags.retryWait }),
  });
}

function nextLine(schedule: Schedule, { timetable }: Edited): string {
  if (schedule.paused) return 'It is paused.';
  if ((schedule.cron ?? schedule.at) === undefined) return `It runs ${whenOf(schedule)}.`;
  const [next] = nextRuns(schedule, timetable.graph, 1);
  return next ? `It next runs ${next}.` : 'It has no due time in the coming year.';
}

export function add(job: string | undefined, flags: Flags): Promise<void> {
  const { sample } = flags;
  if ((job === undefined) === (sample === undefined))
    throw new UserError({ code: 'BAD_USAGE', message: 'name a job, or give --sample APP' });
  const given = patched({}, { ...definedOnly({ job: job?.toUpperCase() }), ...keysOf(flags) });
  const edit = adding(
    sample === undefined ? [given] : sampleSchedules(sample).map((entry) => ({ ...entry, ...given })),
    flags,
  );
  return atSite(flags, async (session) => {
    if (flags.preview) return printText(describeEdit(tryEdit(session.site, edit)));
    const edited = await makeEdit(session, edit, flags.reason);
    printText(
      schedulesOf(edited).map((schedule) => `Added the schedule ${schedule.name}. ${nextLine(schedule, edited)}`),
    );
    for (const warning of edited.warnings) note(formatWarning(warning));
    if (!(await isSchedulerRunning(session.catalog.db))) note('Schedules run while `jobstream serve` does.');
  });
}

export function edit(name: string, flags: Flags): Promise<void> {
  const changes: Record<string, unknown> = { ...keysOf(flags) };
  const keys = Object.keys(scheduleSchema.shape);
  for (const path of flags.unset ?? []) {
    const [written = '', inner] = path.split('.');
    const key = written.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    if (!keys.includes(key))
      throw new UserError({
        code: 'BAD_USAGE',
        message: `a schedule has no key ${written}`,
        remedy: suggest(key, keys),
      });
    if (inner !== undefined && !['params', 'watch', 'retry'].includes(key))
      throw new UserError({ code: 'BAD_USAGE', message: `${key} can only be taken out whole` });
    changes[key] = inner === undefined ? null : { ...(changes[key] as Entry | undefined), [inner]: null };
  }
  if (Object.keys(changes).length === 0)
    throw new UserError({
      code: 'BAD_USAGE',
      message: 'nothing is to be changed',
      remedy: 'Give a key, such as --cron, or --unset KEY.',
    });
  const change = changing(name, changes, { anyway: flags.anyway });
  return atSite(flags, async (session) => {
    const edited = flags.preview ? tryEdit(session.site, change) : await makeEdit(session, change, flags.reason);
    printText([
      ...describeEdit(edited, name),
      ...(flags.preview ? [] : [`The schedule ${edited.names[0]} is edited.`]),
    ]);
  });
}

const switching =
  (verb: 'paused' | 'resumed' | 'removed') =>
  (name: string, flags: Flags): Promise<void> =>
    atSite(flags, async (session) => {
      const edited = await changeSchedule(session, name, verb, flags.reason);
      const [schedule] = schedulesOf(edited);
      const next = schedule ? nextLine(schedule, edited) : 'It is broken, as `jobstream schedule list` shows.';
      printText([`The schedule ${name.toUpperCase()} is ${verb}.${verb === 'resumed' ? ` ${next}` : ''}`]);
    });

export const pause = switching('paused');
export const resume = switching('resumed');
export const remove = switching('removed');
