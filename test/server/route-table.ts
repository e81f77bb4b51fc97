/**
 * Who may use each route, written apart from the routes so that the two must agree. roles.test.ts sends every row in turn
 * as each role and as nobody, and fails for a route that has no row.
 *
 * A row is a real request to the site that the test builds, who is let in, and a body if it needs one. It must
 * succeed, or be refused with 409 for the state of what it names.
 */
import { PASSWORD } from '../support/server.js';

/** A newcomer is an operator who still has a temporary password. */
export const ANYONE = ['nobody', 'newcomer', 'operator', 'submitter', 'auditor', 'admin'];
const USERS = ANYONE.slice(1);
const OPERATOR = ['operator'];
const SUBMITTER = ['submitter'];
const AUDITOR = ['auditor'];
const ADMIN = ['admin'];
const OVERSEERS = ['operator', 'auditor'];
const STAFF = [...OVERSEERS, 'submitter'];
const SECURITY = ['admin', 'auditor'];

const reason = 'a sample reason';
const J = '/zosmf/restjobs/jobs';
const D = '/zosmf/restfiles/ds';

/** These hold no business data, so a user needs no access list for them. */
export const OPEN_ROWS = [
  ['GET /health', ANYONE],
  ['GET /metrics', OVERSEERS],
  ['GET /api/openapi.json', ANYONE],
  ['GET /api/setup', ANYONE],
  ['GET /zosmf/info', USERS],
  ['GET /', ANYONE],
  ['GET /console/console.js', ANYONE],
  ['GET /api/business-date', STAFF],
  ['GET /api/schedule-choices', OPERATOR],
  ['POST /api/verify', AUDITOR],

  ['POST /api/users', ADMIN, { id: 'SAMPLE', roles: ['auditor'] }],
  ['GET /api/users', SECURITY],
  ['GET /api/users/SAMPLE', SECURITY],
  ['PATCH /api/users/SAMPLE', ADMIN, { name: 'Sample auditor' }],
  ['POST /api/users/SAMPLE/reset', ADMIN],
  ['POST /api/users/SAMPLE/revoke', ADMIN, { reason }],
  ['POST /api/users/SAMPLE/resume', ADMIN, { reason }],
  ['POST /api/access-lists', ADMIN, { name: 'SAMPLE' }],
  ['GET /api/access-lists', SECURITY],
  ['PATCH /api/access-lists/SAMPLE', ADMIN, { entries: [] }],
  ['DELETE /api/access-lists/SAMPLE', ADMIN],
  ['GET /api/audit', SECURITY],
  ['GET /api/audit/actions', SECURITY],
  ['GET /api/audit/listing', SECURITY],
  ['GET /api/audit/users', SECURITY],

  // Last, since they end sessions.
  ['POST /api/session', ANYONE, { user: 'OPER', password: PASSWORD }],
  ['GET /api/session', USERS],
  ['POST /api/session/password', USERS, { old: PASSWORD, new: 'harbour walnut eleven quilt' }],
  ['DELETE /api/session', USERS],
];

/** These are also sent by users who have the role and no access list. They must learn nothing and change nothing. */
export const GUARDED_ROWS = [
  ['GET /api/attention', OVERSEERS],
  ['GET /api/night', OVERSEERS],
  ['GET /api/network', OVERSEERS],
  ['GET /api/schedules/NIGHT/why', OVERSEERS],
  ['GET /api/schedules/NIGHT-2/waive?date=2020-03-01&need=LOOK', OPERATOR],
  ['POST /api/schedules/NIGHT-2/waive', OPERATOR, { date: '2020-03-01', need: 'LOOK', reason }],
  ['POST /api/attention/ITEM/acknowledge', OPERATOR],
  ['GET /api/runs', OVERSEERS],
  ['GET /api/runs/JOB00001', OVERSEERS],
  ['GET /api/runs/JOB00001/log', OVERSEERS],
  ['GET /api/runs/JOB00002/preview?action=cancel', OPERATOR],
  ['GET /api/jobs', STAFF],
  ['GET /api/jobs/NIGHT', STAFF],
  ['GET /api/jobs/NIGHT/preview', OPERATOR],
  ['GET /api/jobs/NIGHT/template', STAFF],
  ['GET /api/schedules', OVERSEERS],
  ['GET /api/forecast?from=2030-03-01&to=2030-03-02', OVERSEERS],
  ['GET /api/schedules/NIGHT/backfill?from=2020-03-01&to=2020-03-01', OPERATOR],
  ['GET /api/decks', STAFF],
  ['GET /api/decks/DECK00001', STAFF],
  ['GET /api/decks/DECK00001/cards', STAFF],
  ['GET /api/decks/DECK00001/fates', STAFF],
  ['POST /api/decks/DECK00001/again', SUBMITTER],
  ['GET /api/reports?logs=true', STAFF],
  ['GET /api/report-names', STAFF],
  ['GET /api/expired-reports', STAFF],
  ['GET /api/search?text=added', STAFF],
  ['GET /api/reports/2', STAFF],
  ['GET /api/reports/2/pages', STAFF],
  ['GET /api/reports/2/text', STAFF],
  ['GET /api/reports/2/pdf', STAFF],
  ['GET /api/reports/2/lineage', OVERSEERS],
  ['GET /api/datasets', OVERSEERS],
  ['GET /api/datasets/TOY.PLAIN', OVERSEERS],
  ['GET /api/datasets/TOY.PLAIN/records', OVERSEERS],
  ['GET /api/datasets/TOY.PLAIN/export?as=csv', OVERSEERS],
  ['GET /api/datasets/TOY.PLAIN/lineage', OVERSEERS],
  ['GET /api/datasets?deleted=true', OVERSEERS],
  ['GET /api/datasets/TOY.PLAIN/find?where=amount>0', OVERSEERS],
  ['GET /api/datasets/TOY.PLAIN/find/workbook?where=amount>0', OVERSEERS],
  ['GET /api/comparison?before=TOY.BOOK&after=TOY.PLAIN', OVERSEERS],
  ['GET /api/comparison/workbook?before=TOY.BOOK&after=TOY.PLAIN', OVERSEERS],
  ['GET /api/query?sql=from+TOY.PLAIN', OVERSEERS],
  ['GET /api/query/workbook?sql=from+TOY.PLAIN', OVERSEERS],
  ['GET /api/datasets/TOY.SPARE/changes', OVERSEERS],
  ['POST /api/runs/JOB00001/replay', AUDITOR],
  ['POST /api/jobs/NIGHT/card', SUBMITTER, { values: { 'CODE-NAME': 'CCCC', AMOUNT: '3' } }],
  ['POST /api/jobs/NIGHT/check?name=deck.txt', SUBMITTER, 'CCCC0003\n'],
  ['POST /api/jobs/NIGHT/decks?name=deck.txt', SUBMITTER, 'CCCC0003\n'],
  ['POST /api/decks/DECK00002/withdraw', ['operator', 'submitter']],
  ['POST /api/jobs/LOOK/runs', OPERATOR],
  ['POST /api/queue/hold', OPERATOR],
  ['POST /api/queue/release', OPERATOR],
  ['POST /api/runs/JOB00002/reply', OPERATOR, { value: 'YES' }],
  ['POST /api/runs/JOB00002/release', OPERATOR],
  ['POST /api/runs/JOB00002/hold', OPERATOR],
  ['POST /api/runs/JOB00003/cancel', OPERATOR],
  ['POST /api/runs/JOB00001/restart', OPERATOR],
  ['POST /api/runs/JOB00003/complete', OPERATOR, { reason }],
  ['POST /api/runs/JOB00002/backout', OPERATOR],
  ['POST /api/runs/JOB00003/purge', OPERATOR, { reason }],
  ['POST /api/schedules', OPERATOR, { job: 'LOOK', cron: '0 3 * * *', zone: 'UTC' }],
  ['POST /api/schedules/NIGHT/backfill', OPERATOR, { from: '2020-03-01', to: '2020-03-01' }],
  ['GET /api/schedules/NIGHT', OPERATOR],
  ['GET /api/schedule-preview?name=NIGHT&keys={}', OPERATOR],
  ['PATCH /api/schedules/NIGHT', OPERATOR, { deadline: '06:00' }],
  ['POST /api/schedules/NIGHT/pause', OPERATOR],
  ['POST /api/schedules/NIGHT/resume', OPERATOR],
  ['POST /api/schedules/NIGHT/remove', OPERATOR],

  [`GET ${J}?owner=*`, OVERSEERS],
  [`GET ${J}/NIGHT/JOB00001?step-data=Y`, OVERSEERS],
  [`GET ${J}/NIGHT/JOB00001/files`, OVERSEERS],
  [`GET ${J}/NIGHT/JOB00001/files/2/records`, OVERSEERS],
  [`GET ${D}?dslevel=**`, OVERSEERS],
  [`GET ${D}/TOY.LIB/member`, OVERSEERS],
  [`GET ${D}/TOY.PLAIN`, OVERSEERS],
  [`POST ${D}/TOY.NEW`, OPERATOR, { lrecl: 8 }],
  [`PUT ${D}/TOY.NEW`, OPERATOR, 'A RECORD\n'],
  [`DELETE ${D}/TOY.NEW`, OPERATOR],
  ['PUT /zosmf/restfiles/ams', OPERATOR, { input: ['DELETE TOY.SPARE'] }],
  [`PUT ${J}`, OPERATOR, '//SAMPLE JOB\n//S1 EXEC PGM=IEFBR14\n'],
  [`PUT ${J}/NIGHT/JOB00002`, OPERATOR, { request: 'cancel' }],
  [`DELETE ${J}/NIGHT/JOB00002`, OPERATOR],
];
