/** The keys by which a kind of step names its own data sets in a YAML job. */

import * as z from 'zod';
import type { Place } from '../common/errors.js';
import type { StepFile } from '../job/step-files.js';
import type { Reading } from '../job/yaml/step-keys.js';
import { about } from '../site/about.js';
import type { YamlPath } from '../site/yaml-file.js';

export function fileAt(dd: string, name: string, at: Place, { template }: Reading, append?: true): StepFile {
  return { dd, at, parts: [{ kind: 'name', at, name: template(name, at), append }] };
}

export const fileNamed = (dd: string, name: string, path: YamlPath, reading: Reading, append?: true): StepFile =>
  fileAt(dd, name, reading.placeOf(path, 'content'), reading, append);

/** A data set that is written anew, or added to. */
export type Target = string | { readonly append: string };

export const targetKey = (name: () => z.ZodString): z.ZodType<Target> =>
  z.union([
    name(),
    z.strictObject({ append: about('A data set that keeps its records, and gets these after them.', name()) }),
  ]);

export const targetNamed = (dd: string, to: Target, path: YamlPath, reading: Reading): StepFile =>
  typeof to === 'string'
    ? fileNamed(dd, to, path, reading)
    : fileNamed(dd, to.append, [...path, 'append'], reading, true);
