import type { Command } from 'commander';
import { choice, JSON_FLAG, lazily } from '../arguments.js';

const layouts = (): Promise<typeof import('../actions/layout.js')> => import('../actions/layout.js');
const COPYBOOK = "a layout's name, such as fleet/master, or the path of a copybook";

export function addLayoutCommand(parent: Command): void {
  const layout = parent.command('layout').description("show copybooks' positions, and write their record types");

  layout
    .command('list')
    .description('list the layouts that jobs can name')
    .option(...JSON_FLAG)
    .action(lazily(layouts, 'list'));

  layout
    .command('show')
    .description("print each field's columns, length and picture")
    .argument('<layout>', COPYBOOK)
    .option(...JSON_FLAG)
    .action(lazily(layouts, 'show'));

  layout
    .command('template')
    .description('print the header row of a CSV file for this layout')
    .argument('<layout>', COPYBOOK)
    .addOption(choice('--as <form>', 'xlsx is a workbook, with a guide to the fields', ['csv', 'xlsx']))
    .action(lazily(layouts, 'printTemplate'));

  layout
    .command('types')
    .description("write .types/layouts.d.ts, the TypeScript types of the site's records")
    .action(lazily(layouts, 'writeTypes'));
}
