/** The other systems that a site's steps may reach, and the passwords that open them. */
import * as z from 'zod';
import { UserError } from '../common/errors.js';
import { suggest } from '../common/wording.js';
import { about } from './about.js';
import { SETTINGS_FILE } from './library.js';
import { readSecret, type SecretSource } from './secret-source.js';

const SCHEMES = /^(postgres|postgresql|sqlite|sftp|smtp|smtps):/;
/** A user may hold an @, as mail accounts do, and a password anything. */
const HAS_PASSWORD = /^(?!sqlite)\w+:\/\/.*:.*@|[?&](ssl)?password=/i;

export const connectionSchema = z.lazy(() =>
  z
    .strictObject({
      url: about(
        'Its address, with no password. It starts with postgres://, sqlite:, sftp://, smtp:// or smtps://.',
        z
          .string()
          .regex(SCHEMES, 'must start with postgres://, sqlite:, sftp://, smtp:// or smtps://')
          .refine((url) => !HAS_PASSWORD.test(url), 'must hold no password: give passwordVariable or passwordFile'),
      ),
      passwordVariable: about('The environment variable that holds its password.', z.string().min(1).optional()),
      passwordFile: about(
        "The file that holds its password, by its path from the site's root.",
        z.string().min(1).optional(),
      ),
      keyFile: about("For SFTP, a private key, by its path from the site's root.", z.string().min(1).optional()),
      hostKey: about(
        "For SFTP, the fingerprint of one of the server's keys, as `ssh-keygen -l` prints it.",
        z.string().min(1).optional(),
      ),
    })
    .refine(({ passwordVariable, passwordFile }) => !(passwordVariable && passwordFile), 'must have one password'),
);
export type Connection = z.infer<typeof connectionSchema>;

/** `schemes` are those that the step can use, such as `sftp`. */
export function connectionNamed(
  connections: Readonly<Record<string, Connection>>,
  name: string,
  schemes: readonly string[],
): Connection {
  const suited = Object.entries(connections).filter(([, { url }]) => schemes.includes(SCHEMES.exec(url)?.[1] ?? ''));
  const found = suited.find(([each]) => each === name)?.[1];
  if (found) return found;
  throw new UserError({
    code: 'UNKNOWN_CONNECTION',
    message: `${SETTINGS_FILE} has no ${schemes[0]} connection ${name}`,
    remedy:
      suited.length > 0
        ? suggest(
            name,
            suited.map(([each]) => each),
          )
        : 'Add it under connections.',
  });
}

export function passwordSourceOf({
  passwordVariable: variable,
  passwordFile: file,
}: Connection): SecretSource | undefined {
  return variable ? { variable } : file ? { file } : undefined;
}

/** Undefined where the connection names none. */
export function passwordOf(root: string, connection: Connection): string | undefined {
  const source = passwordSourceOf(connection);
  return source && readSecret(root, source);
}
