/** The jobs of a Control-M export, each with its folders, the job that it runs here, and its schedule's name. */
import { asName, type Import, Remarks } from '../import.js';
import type { Element } from '../xml-tree.js';

/** Before version 8 a folder was a table. */
const SMART_FOLDERS = ['SMART_FOLDER', 'SUB_FOLDER', 'SMART_TABLE', 'SUB_TABLE', 'SCHED_GROUP'];
const FOLDERS = [...SMART_FOLDERS, 'FOLDER', 'TABLE', 'SCHED_TABLE'];

const DUMMY_JOB = 'CTMDUMMY';
const DUMMY_TEXT = `job: ${DUMMY_JOB}
title: Does nothing, in the place of a Control-M dummy job
steps:
  - { name: NOTHING, program: IEFBR14 }
`;
const LONGEST_PREFIX = 30;

export interface Task {
  readonly element: Element;
  /** Outermost first. */
  readonly folders: readonly Element[];
  /** Those of its folders that pass on their criteria, conditions and variables. */
  readonly smartFolders: readonly Element[];
  readonly source: string;
  readonly jobName: string;
  readonly job: string;
  readonly name: string;
  readonly remarks: Remarks;
}

export function folderName(folder: Element): string {
  const own = folder.get('JOBNAME');
  return folder.get('FOLDER_NAME', 'TABLE_NAME') ?? own ?? '';
}

type Found = Pick<Task, 'element' | 'folders'>;

function jobsUnder(into: Import, parent: Element, folders: readonly Element[]): Found[] {
  return parent.all('JOB', ...FOLDERS).flatMap((element) => {
    if (element.word('IS_CURRENT_VERSION') === 'N') {
      element.children.length = 0;
      new Remarks(into, element.at).leavesOut('An earlier version of a definition is left out.');
      return [];
    }
    return element.tag === 'JOB' ? { element, folders } : jobsUnder(into, element, [...folders, element]);
  });
}

/** The member if the site has it, or else the job's own name. */
function jobFor(into: Import, element: Element, jobName: string): string {
  const member = element.get('MEMNAME', 'FILE_NAME')?.replace(/\.\w+$/, '');
  if (element.word('TASKTYPE') === 'DUMMY' || element.word('MEMLIB') === 'DUMMY') {
    if (!into.job(DUMMY_JOB)) into.madeJobs.set(DUMMY_JOB, { [`jobs/${DUMMY_JOB}.yaml`]: DUMMY_TEXT });
    return DUMMY_JOB;
  }
  const names = [member ?? jobName, jobName].map((name) => asName(name).toUpperCase());
  const name = names.find((each) => into.job(each)) ?? (names[0] as string);
  const found = into.job(name);
  // Runs go by the name on the JOB statement, which will do as long as it leads to the same member.
  return found && into.job(found.name)?.file === found.file ? found.name : name;
}

export function tasksOf(into: Import, roots: readonly Element[]): Task[] {
  const found = roots.flatMap((root) => jobsUnder(into, root, []));
  const nameOf = (element: Element): string => element.get('JOBNAME') ?? element.get('MEMNAME') ?? '';
  const counts = new Map<string, number>();
  const tally = (key: string): number => counts.set(key, (counts.get(key) ?? 0) + 1).get(key) as number;
  for (const { element } of found) tally(nameOf(element).toUpperCase());

  return found.flatMap(({ element, folders }) => {
    const jobName = nameOf(element);
    if (jobName === '') {
      new Remarks(into, element.at).leavesOut('A job with neither JOBNAME nor MEMNAME is left out.');
      return [];
    }
    const path =
      folders.length > 0 ? folders.map(folderName) : [element.get('PARENT_FOLDER', 'FOLDER_NAME', 'TABLE_NAME') ?? ''];
    const place = `Control-M ${[...path, jobName].join('/').replace(/\s+/g, ' ')}`;
    const repeat = tally(place);
    const source = repeat > 1 ? `${place} (${repeat})` : place;
    const prefix = (path.at(-1) ?? '').slice(0, Math.max(0, Math.min(LONGEST_PREFIX, 39 - jobName.length)));
    const inFolder = prefix ? `${prefix.replace(/[-_]+$/, '')}-${jobName}` : jobName;
    const name = into.nameFor(source, counts.get(jobName.toUpperCase()) === 1 ? [jobName, inFolder] : [inFolder]);
    const smartFolders = folders.filter(({ tag }) => SMART_FOLDERS.includes(tag));
    const job = jobFor(into, element, jobName);
    return { element, folders, smartFolders, source, jobName, job, name, remarks: new Remarks(into, element.at, name) };
  });
}
