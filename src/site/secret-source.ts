/** Where a secret is found, and reading it from there. A secret is named, never written. */

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import * as z from 'zod';
import { explainFileError, UserError } from '../common/errors.js';
import { about } from './about.js';

export const secretName = z.lazy(() =>
  z.string().regex(/^[A-Z][A-Z0-9_]*$/, 'must be capitals, digits and _, starting with a capital'),
);

export const secretSchema = z.lazy(() =>
  z.union([
    z.strictObject({ variable: about('The environment variable that holds it.', z.string().min(1)) }),
    z.strictObject({
      file: about(
        "In place of `variable`: the file that holds it, by its path from the site's root.",
        z.string().min(1),
      ),
    }),
  ]),
);

export type SecretSource = z.infer<typeof secretSchema>;

const withheld = new Map<string, string | undefined>();

/** Takes variables out of this process's environment, where any program could print them. `readSecret` still finds them. */
export function withhold(variables: readonly string[]): void {
  for (const name of variables) {
    if (!withheld.has(name)) withheld.set(name, process.env[name]);
    delete process.env[name];
  }
}

/** A file's last line end is not part of the secret. */
export function readSecret(root: string, source: SecretSource): string {
  let value: string | undefined;
  try {
    value =
      'variable' in source
        ? (withheld.get(source.variable) ?? process.env[source.variable])
        : readFileSync(resolve(root, source.file), 'utf8').replace(/\r?\n$/, '');
  } catch (error) {
    throw explainFileError(error, 'file' in source ? source.file : undefined);
  }
  if (value) return value;
  const message =
    'variable' in source ? `the environment variable ${source.variable} is not set` : `${source.file} is empty`;
  throw new UserError({
    code: 'NO_SECRET',
    message,
    remedy: 'Give it to the process that runs the job, and restart the run.',
  });
}
