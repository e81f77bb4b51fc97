/** What `verify` found, and what to do about it. */

import type { Finding } from '../catalog/files/audit-log.js';
import { isStoredPath } from '../catalog/files/removal.js';

export const findingLine = ({ what, problem, detail }: Finding): string =>
  `${problem.toUpperCase().padEnd(7)}  ${what}: ${detail}`;

function remedyFor({ what, problem, detail }: Finding): string {
  if (isStoredPath(detail)) return '`jobstream restore BACKUP --damaged` puts back the missing and altered files.';
  if (problem === 'added' && /^(data|spool)\//.test(what)) return 'Move the added files out of the site.';
  return 'Damage to the catalog needs the whole site restored: `jobstream restore BACKUP --replace`.';
}

export const adviceOn = (findings: readonly Finding[]): string[] => [...new Set(findings.map(remedyFor))];
