import { absent } from '../../access/denial.js';
import { OVERSEERS } from '../../access/roles.js';
import { amendmentOf, changesIn, type RecordChange } from '../../catalog/amendments.js';
import { versionName } from '../../catalog/names.js';
import { UserError } from '../../common/errors.js';
import { nameParams, recordRange } from '../inputs.js';
import { type Route, route } from '../route.js';
import { amendment } from '../shapes/datasets.js';
import type { Shaped } from '../shapes/parts.js';
import { versionNamed } from './look-up.js';

export const AMENDMENT_ROUTES: Route[] = [
  route({
    name: 'dataset.changes',
    method: 'GET',
    path: '/api/datasets/:name/changes',
    summary: "Give who made a version by hand, why, and each field's old and new value",
    roles: OVERSEERS,
    params: nameParams,
    query: recordRange,
    returns: amendment,
    async handle(call): Promise<Shaped<typeof amendment>> {
      const version = await versionNamed(call, call.params.name);
      const made = await amendmentOf(call.db, version.id);
      if (!made) throw new UserError(absent(`an edit that made ${versionName(version)}`));
      await call.audit({ object: versionName(version) });
      const { from, count } = call.query;
      const changes: RecordChange[] = [];
      let number = 0;
      for await (const change of changesIn(call.db, version.id))
        if (++number >= from && changes.push(change) > count) break;
      const { action, who, at, why } = made;
      return { action, who, at, why, changes: changes.slice(0, count), more: changes.length > count };
    },
  }),
];
