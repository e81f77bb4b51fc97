/** Checks what a site's settings lead to, its schedules, and the state of its catalog. */
import { accessSync, constants } from 'node:fs';
import { resolve } from 'node:path';
import { type Catalog, type Look, PRESENT_FORMAT } from '../../catalog/catalog.js';
import { awaitsResuming, ownerState } from '../../catalog/lease.js';
import { runName } from '../../catalog/names.js';
import { allLeases } from '../../catalog/queries/leases.js';
import { unsettledStops } from '../../catalog/queries/runs.js';
import { collect, explainFileError, type Problem } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import type { Site } from '../../runner/open-site.js';
import { ownerOfLease } from '../../runner/repair/recovery.js';
import { timetableAsItIs } from '../../scheduler/read-schedules.js';
import { tlsFor } from '../../server/tls.js';
import { passwordOf } from '../../site/connections.js';
import { readSecret } from '../../site/secret-source.js';
import { type Finding, fromProblem, ok } from './finding.js';

function checkReadable(path: string): void {
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw explainFileError(error);
  }
}

/** A secret that cannot be read is only a warning, since the server may be given what this terminal is not. */
export function settingsFindings(site: Site): Finding[] {
  const { root, settings } = site;
  const ofTls: Problem[] = [];
  const expired: string[] = [];
  if (settings.server.tls) collect(ofTls, () => tlsFor(site, 'localhost', (line) => expired.push(line)));
  const unread = (what: string, read: () => unknown): Finding[] => {
    const problems: Problem[] = [];
    collect(problems, read);
    const remedy = 'See that the process which runs the jobs can read it.';
    return problems.map((problem) => {
      const message = `${problem.message}, for ${what}`;
      return fromProblem('secrets', 'warning', { ...problem, message, remedy });
    });
  };
  return [
    ok('settings', `the site is ${root}`),
    ...ofTls.map((problem) => fromProblem('TLS', 'fault', problem)),
    ...expired.map(
      (message): Finding => ({ check: 'TLS', status: 'warning', message, remedy: 'Renew the certificate.' }),
    ),
    ...Object.entries(settings.secrets).flatMap(([name, source]) =>
      unread(`the secret ${name}`, () => readSecret(root, source)),
    ),
    ...Object.entries(settings.connections).flatMap(([name, connection]) =>
      unread(`the connection ${name}`, () => {
        passwordOf(root, connection);
        if (connection.keyFile) checkReadable(resolve(root, connection.keyFile));
      }),
    ),
  ];
}

export function scheduleFindings(site: Site): Finding[] {
  const { schedules, problems, warnings } = timetableAsItIs(site);
  return [
    ...(problems.length === 0 ? [ok('schedules', `${count(schedules.length, 'schedule')}, with no errors`)] : []),
    ...problems.map((problem) => fromProblem('schedules', 'fault', problem)),
    ...warnings.map((problem) => fromProblem('schedules', 'warning', problem)),
  ];
}

export function catalogFinding({ catalog, format }: Look): Finding {
  if (format === 0) return ok('catalog', 'there is none yet, and the first command that needs one will make it');
  const message = `it is in ${catalog.shared ? 'PostgreSQL' : 'SQLite'}, in format ${format}`;
  if (format === PRESENT_FORMAT) return ok('catalog', `${message}, and knows the files beside it`);
  return {
    check: 'catalog',
    status: 'warning',
    message: `${message}, so its runs were not looked at, and jobs were checked only for their syntax`,
    remedy: `The next command that opens the site upgrades it to format ${PRESENT_FORMAT}. Back it up first, with the jobstream that made it.`,
  };
}

export async function runFindings({ db }: Catalog): Promise<Finding[]> {
  const stopped = await unsettledStops(db, ['*']);
  if (stopped.length === 0) return [ok('runs', 'no stopped run is waiting')];
  return stopped.map(({ id, job, date, status, changed }) => ({
    check: 'runs',
    status: 'warning',
    message: `${runName(id)} (${job}, ${date}, ${status}) has stopped${changed ? ' after it changed data sets' : ''}`,
    remedy: `Go on with \`jobstream restart ${runName(id)}\`, or take it back with \`jobstream backout ${runName(id)}\`.`,
  }));
}

/** A dead process is cleared away by the next command. A silent one may wake, so it waits for an operator. */
export async function leaseFindings(catalog: Catalog): Promise<Finding[]> {
  const leases = await allLeases(catalog.db);
  const stale = leases.flatMap((lease): Finding[] => {
    const state = ownerState(catalog, lease);
    if (state === 'alive') return [];
    const message = `${ownerOfLease(lease)} (${lease.purpose}) is ${state}, and still holds its lease`;
    const warning = (remedy: string): Finding[] => [{ check: 'leases', status: 'warning', message, remedy }];
    if (awaitsResuming(lease)) return warning('Start a server or a worker, which will resume its run.');
    if (state === 'gone' || lease.on_loss !== null || (catalog.shared && lease.run_id === null))
      return warning('Run `jobstream runs`, which clears it away and shows any run that was interrupted.');
    const run = lease.run_id === null ? '' : ` ${runName(lease.run_id)}`;
    const remedy = `End that process. If it is on another host and is gone, run \`jobstream unlock${run} --reason TEXT\`.`;
    return [{ check: 'leases', status: 'fault', message, remedy }];
  });
  return stale.length > 0
    ? stale
    : [ok('leases', `${count(leases.length, 'process', 'processes')} at work, and none is stale`)];
}
