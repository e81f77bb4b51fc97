/** COBOL programs, and the compiler and binder for jobs that build their own. */
import { type Problem, withoutEffect } from '../../common/errors.js';
import { BINDER_NAMES, COMPILER_NAME } from '../../job/jcl/compiler-names.js';
import type { Step } from '../../job/model.js';
import { CONSOLE_REPORT } from '../files/printing.js';
import type { StepKind } from '../step-kind.js';
import { utility } from '../utility.js';
import type { CobolFacts, Compiling } from './programs.js';
import type { Preprocessing } from './unlinked.js';

const programs = (): Promise<typeof import('./programs.js')> => import('./programs.js');
const descriptions = (): Promise<typeof import('./bytes/descriptions.js')> => import('./bytes/descriptions.js');

/** On z/OS these give options to Language Environment, or to the sort that a program calls. */
const unreadDds = ({ files, at }: Step): Problem[] =>
  files
    .filter(({ dd }) => /^(CEEOPTS|IGZSRTCD|SORTCNTL|DFSPARM|\$ORTPARM)$/.test(dd))
    .map(({ dd }) => withoutEffect(dd, 'the COBOL run time does not read it', at));

export const cobol: StepKind<CobolFacts | undefined> = {
  effects: ({ options }) => (options?.runsCommands || options?.actsOutside ? 'outside' : 'catalog'),
  shelf: async (site) => new (await programs()).CobolPrograms(site),
  async survey({ program, step, site: { layouts } }) {
    const { options, code } = program;
    // The run must know these as they were compiled, however long it then waits for its data sets.
    for (const name of layouts.namesOfFiles(options?.sources ?? [])) layouts.today(name);
    return {
      writes: [...(options?.writes ?? []), CONSOLE_REPORT, 'CONSOLE'],
      db2: options?.hasSql ? {} : undefined,
      ownLayouts: (await descriptions()).ownLayoutsOf(program),
      names: options?.datasets?.map((name) => ({ name, written: false })),
      warnings: [...(options?.warnings ?? []), ...unreadDds(step)],
      foresee: async (files) => (await import('./foresee.js')).foreseeCobol(files, JSON.parse(code ?? '[]')),
    };
  },
  prepare: ({ code = '' }, site) =>
    site.compile({ kind: 'build', root: site.cacheRoot ?? site.root, code } satisfies Compiling),
  compile: async (request: Compiling) => (await programs()).compileCobol(request),
  async run(step, program) {
    const { code = '', options = { writes: [] }, wanted = [] } = program;
    const { runCobol } = await import('./run-cobol.js');
    const ownLayouts = (await descriptions()).ownLayoutsOf({ code, options });
    const linked = { ...(await programs()).built(step.request.site, code), calls: options, wanted, ownLayouts };
    if (!options.hasSql) return runCobol(step, linked);
    const { withDb2 } = await import('../db2/session/attachment.js');
    const { SqlServer } = await import('../db2/embedded/server.js');
    return withDb2(step, program, undefined, (attachment) =>
      attachment.run((thread) => runCobol(step, linked, new SqlServer(thread, linked.texts))),
    );
  },
};

const compiling = utility([COMPILER_NAME], async () => (await import('./compiler-step.js')).COMPILER);
const unlinked = (): Promise<typeof import('./unlinked.js')> => import('./unlinked.js');

export const compiler: StepKind = {
  ...compiling,
  survey: async (step) => ({
    ...(await compiling.survey(step)),
    compiles: { into: 'SYSLIN', survey: async (read) => (await unlinked()).surveyUnlinked(step.site, read) },
  }),
  compile: async (request: Preprocessing) => (await unlinked()).withCopybooks(request),
  identify: (program, { settings }) => ({ ...program, options: settings.jcl.cobol }),
};

export const binder: StepKind = utility(BINDER_NAMES, async () => (await import('./binder.js')).BINDER);
