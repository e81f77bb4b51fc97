/** Who gets a report, in how many copies, and under which cover page. */

import { namesOfReport } from '../../catalog/names.js';
import { UserError } from '../../common/errors.js';
import { matchesPattern } from '../../common/name-pattern.js';
import { readSourceText } from '../../common/source-text.js';
import { suggest } from '../../common/wording.js';
import type { Job } from '../../job/model.js';
import { listShelf, SETTINGS_FILE } from '../../site/library.js';
import type { Settings } from '../../site/settings.js';
import type { Site } from '../open-site.js';

export interface Distribution {
  readonly to?: string;
  readonly copies?: number;
  /** The cover page's text. */
  readonly cover?: string;
}

export const siteRuleFor = (
  { distribution }: Settings,
  job: Job,
  report: string,
): Settings['distribution'][number] | undefined =>
  distribution.find(({ match }) => namesOfReport(job.name, report).some((name) => matchesPattern(match, name)));

/** The site's rule wins key by key, so that naming an addressee does not drop a privacy cover. */
export function distributionOf({ root, settings }: Site, job: Job, report: string): Distribution {
  const ofJob = job.reports.find(({ match }) => matchesPattern(match, report));
  const ofSite = siteRuleFor(settings, job, report);
  const { to, copies, cover } = { ...ofJob, ...ofSite };
  if (cover === undefined) return { to, copies };
  const covers = listShelf(root, 'jobs', /\.txt$/);
  const found = covers.find(({ name }) => name === cover);
  if (found)
    return { to, copies, cover: `${readSourceText(found.path, found.shownAs).replaceAll('\f', '').trimEnd()}\n` };
  throw new UserError({
    code: 'COVER_NOT_FOUND',
    at: ofSite?.cover === undefined ? ofJob?.at : { file: SETTINGS_FILE },
    message: `there is no cover page jobs/${cover}.txt`,
    remedy: suggest(
      cover,
      covers.map(({ name }) => name),
    ),
  });
}
