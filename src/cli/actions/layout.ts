import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { collect, type Problem, UserError } from '../../common/errors.js';
import { table } from '../../common/table.js';
import { deckTemplate, type TemplateForm } from '../../records/convert/deck-template.js';
import { layoutFacts, layoutLines, lengthInWords } from '../../records/display/show-layout.js';
import { Layouts } from '../../records/layout/layouts.js';
import { listLayouts, locateSite, SETTINGS_FILE } from '../../site/library.js';
import type { CommonFlags } from '../arguments.js';
import { note, print, printJson } from '../output.js';
import { writeSiteTypes } from '../site-types.js';

/** The site's layouts and the shipped ones. No site is needed. */
export function layoutsInReach({ site }: CommonFlags): Layouts {
  return new Layouts(listLayouts(locateSite(site)));
}

export function list(flags: CommonFlags): void {
  const layouts = layoutsInReach(flags);
  const problems: Problem[] = [];
  const read = layouts.names().flatMap((name) => collect(problems, () => layouts.get(name)) ?? []);
  if (flags.json) printJson(read.map(({ name, length, minLength }) => ({ name, length, minLength })));
  else
    print(
      ...table(
        ['LAYOUT', 'LENGTH'],
        read.map((layout) => [layout.name, lengthInWords(layout)]),
      ),
    );
  if (problems.length > 0) throw new UserError(problems);
}

export function show(name: string, flags: CommonFlags): void {
  const layout = layoutsInReach(flags).open(name);
  if (flags.json) printJson(layoutFacts(layout));
  else print(layoutLines(layout).join('\n'));
}

export async function printTemplate(name: string, flags: CommonFlags & { as?: TemplateForm }): Promise<void> {
  process.stdout.write(await deckTemplate(layoutsInReach(flags).open(name), flags.as));
}

export function writeTypes({ site }: CommonFlags): void {
  const root = locateSite(site);
  if (!root || !existsSync(join(root, SETTINGS_FILE)))
    throw new UserError({
      code: 'NO_SITE',
      message: root ? `${root} has no ${SETTINGS_FILE}` : 'there is no site here',
      remedy: 'Run this in a site, name one with --site, or make one with jobstream init.',
    });
  note(`Wrote ${writeSiteTypes(resolve(root))}`);
}
