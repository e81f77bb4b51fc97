/** What a Control-M job says beside its days, times and conditions, and the list of whatever nothing has read. */
import { listOf } from '../../../common/wording.js';
import { type Import, Remarks } from '../import.js';
import type { Element } from '../xml-tree.js';
import { endingsOf } from './conditions.js';
import type { Task } from './tasks.js';
import { intervalOf } from './times.js';

/** These describe a definition or its history, or count only beside something that is read. */
const OF_NO_EFFECT = new RegExp(
  `^(${[
    'XMLNS.*|XSI:.*|JOBISN|(SUB_)?APPLICATION|GROUP|DESCRIPTION|AUTHOR|CREAT(ED|ION)_.*|CHANGE_.*|(JOB_)?VERSION.*|DOC(MEM|LIB)',
    'MODIFIED|LAST_UPLOAD|REAL_.*|TYPE|PLATFORM|PARENT_.*|(FOLDER|TABLE)_(NAME|DSN)|USED_BY.*|ENFORCE_VALIDATION|SITE_STANDARD_NAME',
    'JOBS_IN_GROUP|APPL_(FORM|VER)|CM_VER|AUTOARCH|SYSDB|MAXDAYS|MAXRUNS|DATACENTER|MEMLIB|LEVEL|TASKTYPE|ADJUST_COND|IND_CYCLIC',
    'INTERVAL|CYCLIC_.*|RULE_BASED_CALENDAR_RELATIONSHIP|TAG_RELATIONSHIP|REMOVEATONCE|DAYSKEEPINNOTOK',
  ].join('|')})$`,
);
const SAYS_NOTHING = /^([+-]?0+|N|NO|FALSE|OS)$/i;
const IN_THEIR_PLACE: readonly [RegExp, string][] = [
  [/^(SHOUT|DOSHOUT|DOMAIL|DOREMEDY)$/, 'Add a receiver under alerts.'],
  [/^(QUANTITATIVE|CONTROL)$/, "A class limits how many run at once, and a job's locks keep runs apart."],
  [/^(PRIORITY|CRITICAL)$/, 'Give the schedule a priority from 0 to 15.'],
  [/^MAXWAIT$/, 'A run waits until its conditions hold or it is cancelled.'],
  [/^(RUN_AS|OWNER|NODEID)$/, "Every job runs as the server's user, on its hosts."],
  [/^(CMDLINE|INSTREAM_JCL|USE_INSTREAM_JCL)$/, "Put it in the job's own file, under jobs/."],
];

function variablesOf({ smartFolders, element }: Task): Map<string, string> {
  const variables = [...smartFolders, element].flatMap((owner) => owner.all('VARIABLE', 'AUTOEDIT2', 'AUTOEDIT'));
  const pairs = variables.map((each): [string, string] => {
    const [, name = each.get('NAME') ?? '', value = each.get('VALUE') ?? ''] =
      /^(.*?)=(.*)$/s.exec(each.get('EXP') ?? '') ?? [];
    return [name.replace(/^%%/, '').trim().toUpperCase(), value];
  });
  return new Map(pairs);
}

/** The variables that the job takes. Values are never quoted in a remark, since one may be a password. */
export function paramsOf(into: Import, task: Task): Record<string, string> | undefined {
  const variables = variablesOf(task);
  const job = into.job(task.job);
  const isJcl = job?.listing !== undefined;
  const namesIn = (text: string): string[] =>
    [...text.matchAll(/%%([\w@#$]+)/g)].map(([, name = '']) => name.toUpperCase());
  // A job that is still to come may take any of them.
  const taken = new Set(!job ? variables.keys() : isJcl ? namesIn(job.text) : job.params.map(({ name }) => name));
  if (isJcl) for (const name of taken) for (const inner of namesIn(variables.get(name) ?? '')) taken.add(inner);
  const unused = [...variables.keys()].filter((name) => !taken.has(name));
  if (unused.length > 0)
    task.remarks.differs(`${task.job} does not use the variables ${listOf(unused)}, so they are left out.`);
  const params = [...variables].filter(([name, value]) => {
    if (!taken.has(name) || !job || isJcl || !value.includes('%%')) return taken.has(name);
    task.remarks.pauses(`The variable ${name} is left out, because %% terms are filled in only for JCL.`);
    return false;
  });
  return params.length > 0 ? Object.fromEntries(params) : undefined;
}

const MOST_TRIES = 99;

/** As in Control-M, MAXRERUN alone reruns nothing: it limits an action that does. */
export function retryOf({ element, remarks }: Task, isCyclic: boolean): { times: number; wait?: string } | undefined {
  let reruns = false;
  for (const on of element.all('ON')) {
    const actions = [
      ...on.all('DOACTION', 'DO').map((each) => each.word('ACTION')),
      ...on.all('DORERUN').map(() => 'RERUN'),
    ];
    const code = on.get('CODE') ?? '';
    for (const action of actions) {
      if (action === 'RERUN') reruns = true;
      if (action === 'RERUN' && endingsOf(on)?.join() === 'failure') continue;
      if (action === 'RERUN') remarks.differs(`It was rerun on ${code}, and here is restarted after any failure.`);
      else if (action === 'NOTOK')
        remarks.pauses(`It was set to fail on ${code}, and here only the job's own accepted code decides.`);
      else
        remarks.differs(
          `Its action ${action} on ${code} is left out. The job's own accepted code decides whether it succeeded.`,
        );
    }
  }
  const times = isCyclic ? 0 : Math.min(MOST_TRIES, Math.trunc(Number(element.get('MAXRERUN'))) || 0);
  if (times > 0 && !reruns)
    remarks.differs('MAXRERUN has no action that reruns the job, so it is not retried. Add retry if it should be.');
  if (times <= 0 && reruns) remarks.differs('Its action to rerun has no MAXRERUN, so it is not retried.');
  const wait = intervalOf(element);
  return times > 0 && reruns ? { times, wait: wait ? `${wait}m` : undefined } : undefined;
}

/** Lists every element and attribute that nothing has asked for, so that a new kind is never passed over unseen. */
export function listUnread(into: Import, roots: readonly Element[], tasks: readonly Task[]): void {
  const remarksOf = new Map(tasks.map(({ element, remarks }) => [element, remarks]));
  const passedOver = new Set<string>();
  const visit = (element: Element, above?: Remarks): void => {
    const ofTask = remarksOf.get(element) ?? above;
    const remarks = ofTask ?? new Remarks(into, element.at);
    const leaveOut = (name: string, what: string): void =>
      remarks.differs(`${what} is left out. ${IN_THEIR_PLACE.find(([names]) => names.test(name))?.[1] ?? ''}`.trim());
    for (const [name, value] of element.unread()) {
      if (OF_NO_EFFECT.test(name)) passedOver.add(name);
      else if (!SAYS_NOTHING.test(value)) leaveOut(name, element.tag === 'JOB' ? name : `${name} of ${element.tag}`);
    }
    for (const child of element.children) {
      if (child.isSeen) visit(child, ofTask);
      else leaveOut(child.tag, element.tag === 'ON' ? `${child.tag} on ${element.get('CODE')}` : child.tag);
    }
  };
  for (const root of roots) visit(root);
  const names = [...passedOver].filter((name) => !/^(XMLNS|XSI:)/.test(name)).sort();
  if (names.length > 0)
    into.remarks.push({
      effect: 'differs',
      message: `These have no effect on when a job runs, and are not kept: ${names.join(', ')}.`,
    });
}
