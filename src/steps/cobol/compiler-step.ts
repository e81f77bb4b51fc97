/** IGYCRCTL, for jobs that compile the program that they then link and run. */
import { reviewSource, writeDbrm } from '../db2/embedded/dsnhpc.js';
import { memberOf } from '../files/libraries.js';
import { linesOfRecords } from '../files/record-files.js';
import type { Utility } from '../utility.js';
import { checkSyntax } from './compile.js';
import { writeModules } from './decks.js';
import { preprocess, type Source } from './preprocess.js';
import { factsOf } from './source.js';

export const COMPILER: Utility = {
  failure: 12,
  listing: 'SYSPRINT',
  survey(cards, parm) {
    const source = /\bSQL\b/i.test(parm) ? cards('SYSIN') : undefined;
    return { writes: ['SYSLIN', 'DBRMLIB'], bringsCode: true, problems: source && reviewSource(source) };
  },
  run(step, siteOptions) {
    const lines = [...linesOfRecords(step.source('SYSIN'))];
    const { entry } = step.source('SYSIN');
    step.print('SYSPRINT', [...lines.map((line, row) => `${String(row + 1).padStart(6, '0')}  ${line}`), '']);
    const copybook = (name: string, library = 'SYSLIB'): Source | undefined => {
      const member = memberOf(step, library, name);
      return member && { text: member.lines.join('\n'), file: member.name };
    };
    const source = { text: lines.join('\n'), file: entry?.name ?? 'SYSIN' };
    const read = preprocess(source, copybook, [String(siteOptions ?? ''), step.request.parm]);
    const module = { ...read, name: factsOf(read.text).programId?.toUpperCase() ?? source.file };
    checkSyntax(module, step.request.folder);
    const [target] = step.has('SYSLIN') ? step.dd('SYSLIN').parts : [];
    if (target?.kind === 'dataset')
      step.store(
        target.name,
        writeModules(step.newFile(), target.name, [module]),
        {},
        target.append ? 'append' : 'replace',
      );
    if (module.sql) writeDbrm(step);
    step.print('SYSPRINT', [`${module.name} compiled with no errors`]);
    return 0;
  },
};
