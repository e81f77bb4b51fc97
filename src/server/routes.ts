/** Every route of the server. */

import type { Settings } from '../site/settings.js';
import { ACCESS_LIST_ROUTES } from './access/access-lists.js';
import { AUDIT_ROUTES } from './access/audit.js';
import { SESSION_ROUTES } from './access/session.js';
import { USER_ROUTES } from './access/users.js';
import { AMENDMENT_ROUTES } from './api/amendments.js';
import { ATTENTION_ROUTES } from './api/attention.js';
import { COMPARE_ROUTES } from './api/compare.js';
import { DATASET_ROUTES } from './api/datasets.js';
import { DECK_ROUTES } from './api/decks.js';
import { FIND_ROUTES } from './api/find.js';
import { HAND_IN_ROUTES } from './api/hand-in.js';
import { JOB_ROUTES } from './api/jobs.js';
import { NETWORK_ROUTES } from './api/network.js';
import { PROOF_ROUTES } from './api/proof.js';
import { QUERY_ROUTES } from './api/query.js';
import { REPORT_ROUTES } from './api/reports.js';
import { RUN_ACTION_ROUTES } from './api/run-actions.js';
import { RUN_ROUTES } from './api/runs.js';
import { SCHEDULE_EDIT_ROUTES } from './api/schedule-edits.js';
import { SCHEDULE_ROUTES } from './api/schedules.js';
import { CONSOLE_ROUTES } from './console-files.js';
import { monitoringRoutes } from './monitoring.js';
import { withOpenApi } from './openapi.js';
import type { Route } from './route.js';
import { ZOSMF_ROUTES } from './zosmf/routes.js';

export function routesOf({ openMetrics }: Pick<Settings['server'], 'openMetrics'>): Route[] {
  const routes = [
    ...monitoringRoutes(openMetrics),
    ...SESSION_ROUTES,
    ...USER_ROUTES,
    ...ACCESS_LIST_ROUTES,
    ...AUDIT_ROUTES,
    ...CONSOLE_ROUTES,
    ...ATTENTION_ROUTES,
    ...RUN_ROUTES,
    ...RUN_ACTION_ROUTES,
    ...JOB_ROUTES,
    ...SCHEDULE_ROUTES,
    ...SCHEDULE_EDIT_ROUTES,
    ...NETWORK_ROUTES,
    ...HAND_IN_ROUTES,
    ...DECK_ROUTES,
    ...REPORT_ROUTES,
    ...DATASET_ROUTES,
    ...FIND_ROUTES,
    ...COMPARE_ROUTES,
    ...QUERY_ROUTES,
    ...PROOF_ROUTES,
    ...AMENDMENT_ROUTES,
    ...ZOSMF_ROUTES,
  ];
  return withOpenApi(routes);
}
