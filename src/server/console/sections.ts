/** The console's sections, in the order of its menu. The first that a user may open is their first page. */

import type { Role } from '../../access/roles.js';
import { OVERSEERS, SECURITY, STAFF } from '../../access/roles.js';
import { AccessListsPage } from './pages/access-lists.js';
import { ReportsPage, SearchPage } from './pages/archive.js';
import { AttentionPage } from './pages/attention.js';
import { AuditPage } from './pages/audit.js';
import { ComparePage } from './pages/data/compare.js';
import { DatasetPage, DatasetsPage } from './pages/data/datasets.js';
import { QueryPage } from './pages/data/query.js';
import { DeckPage, DecksPage } from './pages/decks.js';
import { HandInPage } from './pages/hand-in/hand-in.js';
import { JobsPage } from './pages/jobs.js';
import { NightPage } from './pages/night.js';
import { VerifyPage } from './pages/proof.js';
import { ReportPage } from './pages/report.js';
import { RunPage } from './pages/run.js';
import { RunsPage } from './pages/runs.js';
import { SchedulesPage } from './pages/schedules.js';
import { UserPage, UsersPage } from './pages/users.js';
import type { PageProps, View } from './parts/page.js';

export interface ConsoleSection {
  readonly path: string;
  readonly roles: readonly Role[];
  /** Its words in the menu, and the key that goes there after G. */
  readonly menu?: readonly [string, string];
  readonly list?: (props: PageProps) => View;
  readonly one?: (props: PageProps) => View;
}

export const SECTIONS: readonly ConsoleSection[] = [
  { path: 'attention', roles: OVERSEERS, menu: ['Attention', 'a'], list: AttentionPage },
  { path: 'night', roles: OVERSEERS, menu: ['Night', 'n'], list: NightPage },
  { path: 'runs', roles: OVERSEERS, menu: ['Runs', 'r'], list: RunsPage, one: RunPage },
  { path: 'schedules', roles: OVERSEERS, menu: ['Schedules', 'c'], list: SchedulesPage },
  { path: 'jobs', roles: STAFF, menu: ['Jobs', 'j'], list: JobsPage },
  { path: 'hand-in', roles: ['submitter'], one: HandInPage },
  { path: 'decks', roles: STAFF, menu: ['Decks', 'k'], list: DecksPage, one: DeckPage },
  { path: 'reports', roles: STAFF, menu: ['Reports', 'p'], list: ReportsPage, one: ReportPage },
  { path: 'search', roles: STAFF, menu: ['Search', 's'], list: SearchPage },
  { path: 'datasets', roles: OVERSEERS, menu: ['Data sets', 'd'], list: DatasetsPage, one: DatasetPage },
  { path: 'compare', roles: OVERSEERS, menu: ['Compare', 'm'], list: ComparePage },
  { path: 'query', roles: OVERSEERS, menu: ['Query', 'q'], list: QueryPage },
  { path: 'verify', roles: ['auditor'], menu: ['Verify', 'v'], list: VerifyPage },
  { path: 'users', roles: SECURITY, menu: ['Users', 'u'], list: UsersPage, one: UserPage },
  { path: 'access-lists', roles: SECURITY, menu: ['Access lists', 'l'], list: AccessListsPage },
  { path: 'audit', roles: SECURITY, menu: ['Audit log', 'o'], list: AuditPage },
];
