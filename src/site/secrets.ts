/** The secrets of a site's settings: where each comes from, and which a step may ask for. */
import { collect, type Problem } from '../common/errors.js';
import { suggest } from '../common/wording.js';
import { passwordSourceOf } from './connections.js';
import { SETTINGS_FILE } from './library.js';
import { readSecret, type SecretSource } from './secret-source.js';
import type { Settings } from './settings.js';

type Named = Pick<Settings, 'connections' | 'secrets'>;

function sourcesOf({ connections, secrets }: Named): SecretSource[] {
  return [...Object.values(secrets), ...Object.values(connections).flatMap((each) => passwordSourceOf(each) ?? [])];
}

export const secretVariablesOf = (settings: Named): string[] =>
  sourcesOf(settings).flatMap((source) => ('variable' in source ? source.variable : []));

export const secretFilesOf = (settings: Named): string[] => [
  ...sourcesOf(settings).flatMap((source) => ('file' in source ? source.file : [])),
  ...Object.values(settings.connections).flatMap(({ keyFile }) => keyFile ?? []),
];

/** Every secret and password that this process can read. */
export const readableSecretsOf = (root: string, settings: Named): string[] =>
  sourcesOf(settings).flatMap((source) => collect([], () => readSecret(root, source)) ?? []);

export function unknownSecrets({ secrets }: Named, names: readonly string[]): Problem[] {
  const known = Object.keys(secrets);
  return names
    .filter((name) => !known.includes(name))
    .map((name) => ({
      code: 'UNKNOWN_SECRET',
      message: `${SETTINGS_FILE} has no secret ${name}`,
      remedy: known.length > 0 ? suggest(name, known) : `Add it under secrets, as ${name}: { variable: ${name} }.`,
    }));
}
