/** Runs the SQL of a COBOL program as it asks, over a channel of its own. */
import type { Duplex } from 'node:stream';
import { formatPlace, placed } from '../../../common/errors.js';
import { readField } from '../fields.js';
import { parse } from '../language/parse.js';
import type { Embedded, Parsed, QueryStatement } from '../language/syntax.js';
import type { Cursor } from '../session/cursor.js';
import type { Request, Values } from '../session/requests.js';
import type { Thread } from '../session/thread.js';
import type { Reply } from '../session/wire.js';
import { DONE, NOT_FOUND, type Outcome, SqlError } from '../sqlcodes.js';
import type { ResultColumn } from '../translation/setting.js';
import { LOW_VALUE } from '../translation/values.js';
import { Assigner, PROGRAM_PAGE, plainAnswer } from './answers.js';
import { cursorKeyOf, type EmbeddedStatement, KEY_LENGTH } from './precompile.js';

type Of<Kind extends Embedded['kind']> = Extract<Embedded, { kind: Kind }>;

interface Site {
  readonly embedded: EmbeddedStatement;
  readonly request: Request;
  /** For an OPEN. */
  readonly declared?: { readonly request: Request; readonly statement: Of<'cursor'> };
  /** The key of the cursor that it names. */
  readonly cursor?: string;
  assigning?: { readonly columns: readonly ResultColumn[]; readonly assigner: Assigner };
}

interface Opened {
  readonly cursor: Cursor;
  /** The rows that the program was last given. */
  block?: Reply;
  /** The next block, converted while the program worked on that one. */
  ready?: { readonly block: Reply; readonly assigner: Assigner; readonly answer: Buffer };
}

/** The job log names so many statements that failed, since a program may not say which did. */
const MOST_TOLD = 20;
const QUESTION_HEADER = 4 + KEY_LENGTH + 4;

async function convertAhead(opened: Opened, ahead: Promise<Reply>, assigner: Assigner): Promise<void> {
  try {
    const block = await ahead;
    if (opened.cursor.isOpen && opened.block !== block)
      opened.ready = { block, assigner, answer: assigner.answer(block, 0, block.length) };
  } catch {
    // The FETCH that wants these rows meets the same fault.
  }
}

export class SqlServer {
  private readonly embedded = new Map<string, readonly [EmbeddedStatement, module: string]>();
  private readonly sites = new Map<string, Site>();
  private readonly cursors = new Map<string, Opened>();
  private readonly prepared = new Map<string, { readonly parsed: Parsed; readonly requests: Map<Site, Request> }>();
  private readonly told = new Set<string>();
  /** What to do once the program has its answer. */
  private meanwhile: (() => void) | undefined;

  constructor(
    private readonly thread: Thread,
    modules: readonly { readonly name: string; readonly sql?: readonly EmbeddedStatement[] }[],
  ) {
    for (const { name, sql = [] } of modules)
      for (const statement of sql) this.embedded.set(statement.key, [statement, name]);
  }

  /** `fail` hears of a fault that has no SQLCODE, after which the program gets no answer. */
  serve(channel: Duplex, fail: (error: unknown) => void): void {
    let held: Buffer | undefined;
    channel.on('error', () => undefined);
    channel.on('data', (piece: Buffer) => {
      const question = held ? Buffer.concat([held, piece]) : piece;
      held = question.length < 4 || question.length < question.readUInt32BE(0) ? question : undefined;
      if (!held) this.answer(question).then((answer) => channel.write(answer, this.meanwhile), fail);
    });
  }

  private siteOf(key: string): Site {
    const known = this.sites.get(key);
    if (known) return known;
    const [embedded, module] = this.embedded.get(key) as readonly [EmbeddedStatement, string];
    const { text, declaration, variables, options, program } = embedded;
    const hosts = variables.map(({ type, hasIndicator }) => ({ type, nullable: hasIndicator }));
    const requestOf = (own: string): Request => ({
      parsed: parse(own),
      hosts,
      program: { names: [module, program], options },
      isDynamic: false,
    });
    const request = requestOf(text);
    const { statement } = request.parsed;
    const opening = declaration === undefined ? undefined : requestOf(declaration);
    const site: Site = {
      embedded,
      request,
      declared: opening && { request: opening, statement: opening.parsed.statement as Of<'cursor'> },
      cursor:
        'cursor' in statement && statement.cursor !== undefined ? cursorKeyOf(program, statement.cursor) : undefined,
    };
    this.sites.set(key, site);
    return site;
  }

  private async answer(question: Buffer): Promise<Buffer> {
    const site = this.siteOf(question.toString('latin1', 4, 4 + KEY_LENGTH));
    const { embedded } = site;
    this.meanwhile = undefined;
    let result: Outcome | Buffer;
    try {
      result = await this.perform(site, this.valuesIn(question, embedded), question.readUInt32BE(4 + KEY_LENGTH));
    } catch (error) {
      if (!(error instanceof SqlError)) throw placed(embedded.at, error);
      const key = `${embedded.key} ${error.code}`;
      if (this.told.size < MOST_TOLD && !this.told.has(key))
        this.thread.subsystem.tell(`${formatPlace(embedded.at)}: the program was given ${error.message}`);
      if (this.told.size < MOST_TOLD) this.told.add(key);
      result = error;
    }
    if (Buffer.isBuffer(result)) return result;
    const closed: string[] = [];
    for (const [key, { cursor }] of this.cursors) if (!cursor.isOpen && this.cursors.delete(key)) closed.push(key);
    return plainAnswer(embedded, result, closed);
  }

  /** By the number of each host variable. */
  private valuesIn(question: Buffer, { variables, into }: EmbeddedStatement): Values {
    let at = QUESTION_HEADER;
    return variables.map(({ field, hasIndicator }, index) => {
      if (into.includes(index)) return null;
      const start = at;
      at += field.length + (hasIndicator ? 2 : 0);
      return hasIndicator && question.readInt16BE(at - 2) < 0 ? null : readField(field, question, start, PROGRAM_PAGE);
    });
  }

  private perform(site: Site, values: Values, unread: number): Promise<Outcome | Buffer> {
    const { request } = site;
    const { statement } = request.parsed;
    switch (statement.kind) {
      case 'query':
        return this.selectInto(site, statement, values);
      case 'open':
        return this.open(site, statement, values);
      case 'fetch':
        return this.fetch(site, statement, unread);
      case 'close':
        return this.opened(site, statement.cursor)
          .cursor.close()
          .then(() => DONE);
      case 'prepare':
        return this.prepare(site, statement, values[statement.from] ?? '');
      case 'execute':
        return this.dynamically(
          this.preparedFor(site, statement.name, statement.using, -518),
          site,
          statement.using.map((index) => values[index] ?? null),
          -518,
        );
      case 'immediate': {
        const { from } = statement;
        const text = from.kind === 'host' ? values[from.index] : from.kind === 'string' ? from.text : '';
        return this.dynamically(
          { ...request, parsed: this.parsedNow(text), hosts: [], isDynamic: true },
          site,
          [],
          -84,
        );
      }
      default:
        return this.thread.execute(request, values, this.cursors.get(site.cursor ?? '')?.cursor);
    }
  }

  private parsedNow(text: string | null | undefined): Parsed {
    return parse((text ?? '').replaceAll(LOW_VALUE, ' '));
  }

  private dynamically(request: Request, { embedded }: Site, values: Values, ofQuery: number): Promise<Outcome> {
    const { statement, verb } = request.parsed;
    if (statement.kind === 'query') throw new SqlError(ofQuery, verb);
    const named = 'cursor' in statement ? statement.cursor : undefined;
    return this.thread.execute(
      request,
      values,
      named === undefined ? undefined : this.cursors.get(cursorKeyOf(embedded.program, named))?.cursor,
    );
  }

  private async prepare({ embedded, request }: Site, { name }: Of<'prepare'>, text: string): Promise<Outcome> {
    const key = cursorKeyOf(embedded.program, name);
    this.prepared.delete(key);
    const parsed = this.parsedNow(text);
    await this.thread.prepare({ ...request, parsed, hosts: [], isDynamic: true });
    this.prepared.set(key, { parsed, requests: new Map() });
    return DONE;
  }

  /** With the types of the variables that this statement gives its markers. */
  private preparedFor(site: Site, name: string, using: readonly number[], unprepared: number): Request {
    const found = this.prepared.get(cursorKeyOf(site.embedded.program, name));
    if (!found) throw new SqlError(unprepared, name);
    const { parsed, requests } = found;
    if (unprepared === -514 && parsed.statement.kind !== 'query') throw new SqlError(-517, name);
    if (parsed.markers > using.length) throw new SqlError(-313, name);
    const request = requests.get(site) ?? {
      ...site.request,
      parsed,
      hosts: using.flatMap((index) => site.request.hosts[index] ?? []),
      isDynamic: true,
    };
    requests.set(site, request);
    return request;
  }

  private assignerOf(site: Site, columns: readonly ResultColumn[]): Assigner {
    const { embedded } = site;
    if (site.assigning?.columns !== columns)
      site.assigning = {
        columns,
        assigner: new Assigner(embedded, columns, { ...this.thread.subsystem.options, ...embedded.options }),
      };
    return site.assigning.assigner;
  }

  private async selectInto(site: Site, { query }: QueryStatement, values: Values): Promise<Outcome | Buffer> {
    const { columns, reply } = await this.thread.one(site.request, query, values);
    if (reply.length === 0) return NOT_FOUND;
    return this.assignerOf(site, columns).answer(reply, 0, 1, reply.length > 1 ? { code: -811 } : undefined);
  }

  private async open(site: Site, { cursor: name, using }: Of<'open'>, given: Values): Promise<Outcome> {
    const { request: own, statement: declared } = site.declared as NonNullable<Site['declared']>;
    const { over, isHeld } = declared;
    if (this.cursors.has(site.cursor ?? '')) throw new SqlError(-502, name);
    const request = typeof over === 'string' ? this.preparedFor(site, over, using, -514) : own;
    const query = typeof over === 'string' ? (request.parsed.statement as QueryStatement) : over;
    const values = typeof over === 'string' ? using.map((index) => given[index] ?? null) : given;
    const cursor = await this.thread.open(request, query, values, { isHeld, isUpdated: site.embedded.isUpdated });
    this.cursors.set(site.cursor ?? '', { cursor });
    return DONE;
  }

  private opened({ cursor = '' }: Site, name: string): Opened {
    const opened = this.cursors.get(cursor);
    if (!opened) throw new SqlError(-501, name);
    return opened;
  }

  /** `unread` is how many rows the program still holds, in a form for other variables than these. */
  private async fetch(site: Site, { cursor: name }: Of<'fetch'>, unread: number): Promise<Outcome | Buffer> {
    const opened = this.opened(site, name);
    if (unread === 0) opened.block = await this.thread.fetch(opened.cursor);
    const { block, cursor, ready } = opened;
    if (!block) return NOT_FOUND;
    const assigner = this.assignerOf(site, cursor.columns);
    const { ahead } = cursor;
    if (ahead && unread === 0) this.meanwhile = () => void convertAhead(opened, ahead, assigner);
    if (unread === 0 && ready?.block === block && ready.assigner === assigner) return ready.answer;
    const count = unread || block.length;
    return assigner.answer(block, block.length - count, count);
  }
}
