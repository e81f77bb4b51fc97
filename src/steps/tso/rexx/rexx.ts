/** Runs an exec, with those that it calls, and does what they ask: commands, functions, SAY and PULL. */
import { MEMBER_NAME } from '../../../catalog/attributes.js';
import { isDiskFault, type Problem, UserError, unsupported } from '../../../common/errors.js';
import { ebcdicFor, type Page, pageOf } from '../../files/latin1-page.js';
import { FAILED, type Profile, type Terminal } from '../command.js';
import type { Line } from '../language.js';
import type { Exec } from '../options.js';
import { type Exchange, Execio } from './execio.js';
import { tsoFunction } from './functions.js';
import { Host, optional, present } from './host.js';
import { ENVIRONMENTS, reviewExec } from './review.js';
import { inRegina } from './source.js';
import { sourceOf } from './tokens.js';

export interface Environment extends Terminal {
  readonly profile: Profile;
  /** IRXJCL has no TSO commands. */
  readonly hasTso: boolean;
  /** What is left of SYSTSIN. */
  readonly lines: Line[];
  perform(line: Line): Promise<number | undefined>;
  find(name: string): Exec | undefined;
}

const AS_COMMAND = '0';
const AS_FUNCTION = '2';
const SEVERE = 20;
const ALL = String(2 ** 31 - 1);
const DEEPEST = 100;

interface Trap {
  readonly stem: string;
  readonly most: number;
  readonly isAdded: boolean;
  count: number;
}

export class Rexx implements Exchange {
  private readonly host: Host;
  private readonly page: Page;
  private readonly execio: Execio;
  private readonly sources = new Map<string, string>();
  /** The stacks that NEWSTACK has covered. */
  private readonly covered: string[][] = [];
  private buffers = 0;
  private depth = 0;
  private trap: Trap | undefined;
  private showsMessages = true;
  /** Regina traces a command that gives any code but 0, and TSO one that fails. So such lines are held, and then dropped. */
  private traced: string[] = [];

  constructor(private readonly environment: Environment) {
    const { step } = environment;
    const ebcdic = ebcdicFor(step.usualPage);
    this.page = pageOf(ebcdic);
    this.host = new Host(step.request, this.page.toPage);
    this.execio = new Execio(step, this, ebcdic);
  }

  isOpen(dd: string): boolean {
    return this.execio.isOpen(dd);
  }

  /** Says whether OUTTRAP or MSG has taken a line that a command printed. */
  traps(line: string): boolean {
    const { trap } = this;
    if (trap && trap.count < trap.most) this.set([trap.stem + ++trap.count, line, `${trap.stem}0`, String(trap.count)]);
    return trap !== undefined || (!this.showsMessages && /^(IKJ|IDC|TSO )/.test(line));
  }

  /** Runs an exec as a command, and gives its return code. */
  async command(name: string, exec: Exec, parameters: string): Promise<number> {
    const { fault, result = '0' } = await this.run(
      name,
      exec,
      AS_COMMAND,
      parameters === '' ? [] : [optional(parameters)],
    );
    if (fault > 0) return this.environment.hasTso ? FAILED : 20_000 + fault;
    if (/^\s*[+-]?\s*\d+(\.0*)?\s*$/.test(result)) return Number(result.replaceAll(' ', ''));
    this.environment.step.messages.push(`${exec.file} ended with ${result}, which is not a whole number.`);
    return FAILED;
  }

  /** Closes its files, and gives what is left on the stack. */
  end(): Promise<string[]> {
    this.execio.closeAll();
    return this.ask(['PULL', ALL]);
  }

  stop(): Promise<void> {
    return this.host.stop();
  }

  set(pairs: readonly string[]): void {
    this.host.send(['SET', ...pairs]);
  }

  async get(names: readonly string[]): Promise<(string | undefined)[]> {
    return (await this.ask(['GET', ...names])).map(present);
  }

  stack(how: 'PUSH' | 'QUEUE', lines: readonly string[]): void {
    this.host.send([how, ...lines]);
  }

  /** Undefined when the stack is empty. */
  async pull(): Promise<string | undefined> {
    return (await this.ask(['PULL', '1']))[0];
  }

  async read(): Promise<string | undefined> {
    return (await this.pull()) ?? this.environment.lines.shift()?.text;
  }

  private async run(
    name: string,
    exec: Exec,
    how: string,
    parameters: readonly string[],
  ): Promise<{ fault: number; result?: string }> {
    const { step, hasTso } = this.environment;
    const problems: Problem[] = [];
    if (!this.sources.has(exec.text)) reviewExec(exec, problems, []);
    if (this.depth >= DEEPEST)
      problems.push({ code: 'BAD_PROGRAM', message: `execs call each other more than ${DEEPEST} deep` });
    if (problems.length > 0) throw new UserError(problems);
    const source = this.sources.get(exec.text) ?? inRegina(sourceOf(exec), this.page.fromPage);
    this.sources.set(exec.text, source);
    const { trap } = this;
    this.trap = undefined;
    this.depth++;
    const [fault, result] = await this.ask(['RUN', name, hasTso ? 'TSO' : 'MVS', how, source, ...parameters]);
    this.depth--;
    this.trap = trap;
    if (fault !== '0')
      step.messages.push([`${exec.file} stopped with REXX error ${fault}.`, ...this.traced].join('\n'));
    this.printTraced();
    return { fault: Number(fault), result: present(result) };
  }

  /** Gives an order, and serves the exec until it is done. */
  private async ask(order: readonly string[]): Promise<string[]> {
    const { host, environment } = this;
    host.send(order);
    for (;;) {
      const [verb, first = '', ...rest] = await host
        .receive()
        .then((parts) => (parts[0] === 'DONE' ? ['DONE', '', ...parts.slice(1)] : parts));
      if (verb === 'DONE') return rest;
      if (verb === 'TRACE') {
        this.traced = /^\s*\+\+\+ RC=/.test(first) ? this.traced.slice(0, -1) : [...this.traced.slice(-1000), first];
        if (this.traced.length > 1000) this.printTraced();
        continue;
      }
      this.printTraced();
      if (verb === 'SAY') environment.step.print('SYSTSPRT', [first]);
      else if (verb === 'COMMAND') {
        const code = await this.perform(first.toUpperCase(), rest[0] ?? '');
        host.send(['RETURN', optional(String(code)), code === 0 ? '0' : '1']);
      } else if (verb === 'FUNCTION') host.send(['RETURN', ...(await this.call(first.toUpperCase(), rest))]);
      else host.send(['RETURN', optional((verb === 'READ' && environment.lines.shift()?.text) || ''), '0']);
    }
  }

  private printTraced(): void {
    if (this.traced.length > 0) this.environment.step.print('SYSTSPRT', this.traced.splice(0));
  }

  /** Gives the result, and whether it failed. */
  private async call(name: string, [how = AS_FUNCTION, ...given]: readonly string[]): Promise<[string, string]> {
    const { environment } = this;
    const values = given.map(present);
    const [first, second, third] = values.map((value) => value?.trim().toUpperCase());
    let result = tsoFunction(name, values, { ...environment, set: (pairs) => this.set(pairs) });
    if (name === 'MSG') {
      result = this.showsMessages ? 'ON' : 'OFF';
      this.showsMessages = (first ?? result) === 'ON';
    } else if (name === 'OUTTRAP') {
      result = first || (this.trap?.stem ?? 'OFF');
      if (first)
        this.trap =
          first === 'OFF'
            ? undefined
            : { stem: first, most: Number(second?.replace('*', ALL) || ALL), isAdded: third !== 'NOCONCAT', count: 0 };
      if (first && this.trap) this.set([`${first}0`, '0']);
    }
    if (result !== undefined) return [optional(result), '0'];
    const exec = MEMBER_NAME.test(name) ? environment.find(name) : undefined;
    if (!exec)
      throw unsupported(
        `REXX's function ${name}`,
        undefined,
        'If it is an exec, put it in a library of SYSEXEC, or under programs/ with the ending .rexx.',
      );
    const ended = await this.run(name, exec, how, given);
    return [optional(ended.result), ended.fault > 0 ? '1' : '0'];
  }

  private async perform(address: string, text: string): Promise<number> {
    const { environment } = this;
    const [, verb = '', rest = ''] = /^\s*(\S*)\s?(.*)$/s.exec(text) ?? [];
    if (!ENVIRONMENTS.test(address) || (address === 'TSO' && !environment.hasTso))
      throw unsupported(`REXX's ADDRESS ${address}${environment.hasTso ? '' : ' under IRXJCL'}`);
    if (/^(LINK|ATT)/.test(address)) return this.link(address, verb.toUpperCase(), rest);
    const code = verb === '' ? 0 : await this.ownCommand(verb.toUpperCase(), text, rest.trim().toUpperCase());
    if (code !== undefined) return code;
    if (this.trap?.isAdded === false) this.trap.count = 0;
    return (await environment.perform({ text: address === 'TSO' ? text : `%${text.trim().replace(/^%/, '')}` })) ?? 0;
  }

  /** LINKMVS takes the names of variables, and LINK the parameter itself. */
  private async link(address: string, name: string, rest: string): Promise<number> {
    const variables = address.endsWith('MVS') ? (rest.toUpperCase().match(/\S+/g) ?? []) : undefined;
    if ((variables?.length ?? 0) > 1) throw unsupported(`REXX's ${address} with several parameters`);
    const parm = variables ? ((await this.get(variables))[0] ?? '') : rest;
    return this.environment.call({ kind: 'program', name, libraries: this.environment.profile.libraries }, parm);
  }

  /** Those of REXX itself. Undefined for any other. */
  private async ownCommand(verb: string, text: string, rest: string): Promise<number | undefined> {
    const evaluated = async (expression: string): Promise<number> =>
      Number(present((await this.ask(['RUN', verb, 'MVS', AS_FUNCTION, `return ${expression}`]))[1]));
    switch (verb) {
      case 'EXECIO':
        return this.execio.run(text).catch((error: unknown) => {
          if (!(error instanceof UserError) || isDiskFault(error)) throw error;
          this.environment.step.print('SYSTSPRT', error.message.split('\n'));
          this.environment.step.messages.push(`EXECIO gave ${SEVERE}: ${error.message}`);
          return SEVERE;
        });
      case 'NEWSTACK':
        this.covered.push(await this.ask(['PULL', ALL]));
        this.buffers = 0;
        return 0;
      case 'DELSTACK':
        await this.ask(['PULL', ALL]);
        this.stack('QUEUE', this.covered.pop() ?? []);
        this.buffers = 0;
        return 0;
      case 'QSTACK':
        return this.covered.length + 1;
      case 'MAKEBUF':
        this.buffers = await evaluated('makebuf()');
        return this.buffers;
      case 'DROPBUF': {
        const number = rest === '' ? this.buffers : Number(rest);
        if (!(number >= 0 && number <= this.buffers)) return Number.isInteger(number) ? 2 : 1;
        await evaluated(`dropbuf(${number})`);
        this.buffers = Math.max(0, number - 1);
        return 0;
      }
      case 'QBUF':
        return this.buffers;
      case 'SUBCOM':
        return Number(!ENVIRONMENTS.test(rest) || (rest === 'TSO' && !this.environment.hasTso));
      default:
        return undefined;
    }
  }
}
