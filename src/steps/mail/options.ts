/** A mail step as it is recorded: what the job says, and what the site adds. */
import type * as z from 'zod';
import { UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import type { Template } from '../../job/expressions/expression.js';
import type { StepFile } from '../../job/step-files.js';
import type { Reading } from '../../job/yaml/step-keys.js';
import { type Connection, connectionNamed } from '../../site/connections.js';
import { SETTINGS_FILE } from '../../site/library.js';
import type { mailKeys } from '../../site/mail-keys.js';
import type { Settings } from '../../site/settings.js';
import { fileNamed } from '../file-keys.js';
import { type Content, checkForm, filesOfContent } from '../transfer/form-keys.js';

export const MAIL_LOG = 'MAILLOG';

export interface EachCustomer {
  readonly kind: 'each';
  readonly index: string;
  /** Fields of the data set of addresses. */
  readonly key: string;
  readonly address: string;
  readonly otherPages: 'refuse' | 'skip';
}

export interface MailSite {
  readonly connection: Connection;
  readonly from: { readonly address: string; readonly name: string };
  readonly caFile?: string;
  /** The site's index fields of the name that the step gives. */
  readonly fields: Settings['indexFields'];
}

/** Its words are the subject, the text and then each attachment's name. */
export interface MailOptions {
  readonly audience: { readonly kind: 'list'; readonly to: readonly string[] } | EachCustomer;
  readonly reports: readonly string[];
  readonly as: 'pdf' | 'text';
  readonly attach: readonly Content[];
  readonly optional: boolean;
  readonly from?: string;
  readonly connection?: string;
  readonly site?: MailSite;
}

interface Written extends z.infer<typeof mailKeys> {
  readonly reports?: readonly string[];
  readonly attach?: readonly (Content & { readonly name: string })[];
  readonly optional?: boolean;
}

export const attachmentDd = (index: number): string => `ATTACH${index + 1}`;

function audienceOf({ to, index, addresses, otherPages, reports = [], attach = [] }: Written): MailOptions['audience'] {
  const refuse = (message: string, remedy: string): never => {
    throw new UserError({ code: 'BAD_KEY', message, remedy });
  };
  if (to && !(index ?? addresses ?? otherPages)) return { kind: 'list', to: [...new Set([to].flat())] };
  if (to || !index || !addresses)
    return refuse('a mail takes either to, or index and addresses', 'Say in one of those ways who gets it.');
  if (reports.length === 0) refuse('index needs reports to take the pages from', 'Add reports.');
  if (attach.length > 0)
    refuse('attach cannot stand with index, since every customer would get all of it', 'Leave it out.');
  return { kind: 'each', index, key: addresses.key, address: addresses.address, otherPages: otherPages ?? 'refuse' };
}

export function readMail(
  written: Written,
  reading: Reading,
): { options: MailOptions; words: Template[]; files: StepFile[] } {
  const { subject = '', text = '', as = 'pdf', attach = [], optional = false, addresses, from, connection } = written;
  const word = (value: string, ...path: PropertyKey[]): Template =>
    reading.template(value, reading.placeOf(['mail', ...path], 'content'));
  const audience = audienceOf(written);
  const reports = [...new Set(written.reports?.map((name) => name.toUpperCase()))];
  for (const each of attach) if (each.as || !each.name.endsWith('}')) checkForm(each.name, each);
  return {
    options: {
      audience,
      reports,
      as,
      attach: attach.map(({ name: _, ...content }) => content),
      optional,
      from,
      connection,
    },
    words: [
      word(subject, 'subject'),
      word(text, 'text'),
      ...attach.map(({ name }, index) => word(name, 'attach', index, 'name')),
    ],
    files: [
      ...attach.flatMap((each, index) => filesOfContent(attachmentDd(index), each, ['mail', 'attach', index], reading)),
      ...(addresses ? [fileNamed('ADDRESSES', addresses.from, ['mail', 'addresses', 'from'], reading)] : []),
    ],
  };
}

const lacks = (what: string, remedy: string): UserError =>
  new UserError({ code: 'NO_MAIL_SETTING', message: `${SETTINGS_FILE} ${what}`, remedy });

function serverFor(named: string | undefined, { connections }: Settings): Connection {
  const servers = Object.keys(connections).filter((name) => connections[name]?.url.startsWith('smtp'));
  const name = named ?? (servers.length === 1 ? servers[0] : undefined);
  if (name === undefined && servers.length > 1) throw lacks('has several mail servers', 'Name one as mail.connection.');
  if (name === undefined)
    throw lacks('has no mail server', "Add one under connections, such as post: { url: 'smtp://mail.example.org' }.");
  const connection = connectionNamed(connections, name, ['smtp', 'smtps']);
  const url = URL.canParse(connection.url) ? new URL(connection.url) : undefined;
  if (url?.hostname && Boolean(url.username) === Boolean(connection.passwordVariable ?? connection.passwordFile))
    return connection;
  throw lacks(
    `must give ${name} a host, and either both a user and a password or neither`,
    'Its url is like smtp://night@mail.example.org:587.',
  );
}

export function siteFor({ audience, from, connection: named }: MailOptions, settings: Settings): MailSite {
  const { mail = {}, indexFields } = settings;
  const connection = serverFor(named ?? mail.connection, settings);
  const address = from ?? mail.from;
  if (address === undefined) throw lacks('names no sender', 'Add mail: { from: ADDRESS }, or give the step a from.');
  const index = audience.kind === 'each' ? audience.index : undefined;
  const fields = indexFields.filter(({ name }) => name.toUpperCase() === index?.toUpperCase());
  if (index !== undefined && fields.length === 0)
    throw lacks(
      `has no index field ${index}`,
      indexFields.length > 0
        ? suggest(
            index,
            indexFields.map(({ name }) => name),
          )
        : 'Add it under indexFields.',
    );
  return { connection, from: { address, name: mail.name ?? '' }, caFile: mail.caFile, fields };
}
