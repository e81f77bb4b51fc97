/** The subcommands of DSN. */
import { unsupported } from '../../common/errors.js';
import { type Binding, bind } from '../db2/session/packages.js';
import { controlError } from '../files/control-cards.js';
import { type Command, type Given, idle } from './command.js';
import { datasetOf, Keywords, operandsOf } from './language.js';

function run({ operands, profile, at }: Given): Command {
  const given = new Keywords(operandsOf(operands), 'PROGRAM PLAN LIBRARY PARMS', 'RUN', at);
  const name = given.word('PROGRAM');
  if (!name) throw controlError(at, 'RUN needs PROGRAM');
  const own = given.list('LIBRARY').map((each) => datasetOf(each, profile.prefix, at));
  const written = given.text('PARMS') ?? '';
  const parm = written.startsWith("'") ? (given.list('PARMS')[0]?.word ?? '') : written.toUpperCase();
  const call = { kind: 'program', name, libraries: [...own, ...profile.libraries] } as const;
  return {
    program: { call, parm },
    run(terminal) {
      terminal.attach('').plan = given.word('PLAN') ?? name;
      return terminal.call(call, parm);
    },
  };
}

const binding =
  (verb: string) =>
  ({ operands, at }: Given): Command => {
    const all = operandsOf(operands);
    const list = (start: string): string[] | undefined => {
      const { inner } = all.find(({ word }) => word.startsWith(start)) ?? {};
      return inner === undefined ? undefined : operandsOf(inner).map(({ word }) => word.toUpperCase());
    };
    const [plan] = list('PLAN') ?? [];
    const parts = (plan ? undefined : list('PACK'))?.[0]?.replace(/\.$/, '').split('.') ?? [];
    const isRebind = verb === 'REBIND';
    if (!plan && parts.length === 0) throw controlError(at, `${verb} needs PLAN or PACKAGE`);
    if (list('COPY')) throw unsupported('BIND with COPY', at);
    const [rules] = list('DYNAMICRULES') ?? [];
    const what: Binding = {
      plan,
      isRebind,
      collection: plan ? undefined : parts.at(isRebind ? -2 : -1),
      members: (isRebind && !plan ? parts.slice(-1) : (list('MEM') ?? [])).filter((name) => !name.includes('*')),
      collections: list('PKL')?.flatMap((entry) => entry.split('.').at(-2) ?? []),
      qualifier: (list('QUAL') ?? (isRebind ? undefined : list('OWNER')))?.[0],
      bindsDynamic: rules === undefined ? undefined : rules.endsWith('BIND'),
    };
    if (isRebind && what.qualifier && [plan, ...parts].some((name) => name?.includes('*')))
      throw unsupported('REBIND of a pattern with QUALIFIER', at);
    return {
      run: (terminal) =>
        terminal.attach('').run(async ({ subsystem: { dictionary, transaction } }) => {
          if (await bind(dictionary, what)) transaction.isChanged = true;
          return idle(
            terminal,
            `${verb} has no effect here${what.qualifier ? `, but that its qualifier ${what.qualifier} is kept` : ''}.`,
          );
        }),
    };
  };

/** Db2's own commands start with a hyphen. These show things, or concern states that no table has here. */
const IDLE_COMMANDS = /^-(DIS(PLAY)?|TERM(INATE)?|STA(RT)?|STOP?)$/;

/** Undefined for a command of TSO's own, which DSN passes on. */
export function subcommand(verb: string, given: Given): Command | undefined {
  if (verb === 'RUN') return run(given);
  if (verb === 'BIND' || verb === 'REBIND') return binding(verb)(given);
  if (verb === 'DCLGEN' || verb === 'SPUFI' || (verb.startsWith('-') && !IDLE_COMMANDS.test(verb)))
    throw unsupported(`DSN's ${verb}`, given.at);
  const isIdle = verb.startsWith('-') || (verb === 'FREE' && /^(PLAN|PACK)/i.test(given.operands));
  return isIdle ? { run: (terminal) => idle(terminal, `${verb} has no effect here.`) } : undefined;
}
