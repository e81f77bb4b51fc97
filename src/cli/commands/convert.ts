import type { Command } from 'commander';
import { choice, lazily, wholeNumber } from '../arguments.js';
import { addFieldOptions, addReadingOptions, addWritingOptions, BOM_FLAG, lineEndOption } from '../file-options.js';

const EXAMPLES = `
Examples:
  jobstream convert tape.bin --layout master.cpy --encoding cp037 --to csv > master.csv
  jobstream convert master.csv --layout master.cpy --encoding cp037 --to binary > tape.bin
  jobstream convert deck.txt --layout fleet/transaction --recfm TEXT --blank-numbers null --to jsonl`;

export function addConvertCommand(parent: Command): void {
  const command = parent
    .command('convert')
    .description('turn records into CSV, a workbook or JSON Lines, or those into records, on standard output')
    .argument('<file>', 'binary records, unless it ends in .csv, .xlsx or .jsonl; - is standard input')
    .addOption(choice('--to <kind>', 'what to write', ['jsonl', 'csv', 'xlsx', 'binary', 'text']).makeOptionMandatory())
    .option('--layout <layout>', "the path of a copybook, or a layout's name")
    .option(
      '--recfm <format>',
      'the records are FB, VB, or TEXT lines (default: FB, unless the layout varies and --lrecl is not given)',
    )
    .option(
      '--lrecl <bytes>',
      "their length; for VB the longest, with its 4-byte RDW (default: the layout's)",
      wholeNumber,
    )
    .option('--encoding <page>', 'their code page, such as cp037 (default: latin1)')
    .option('--set-aside <file>', 'put bad records in this new file and go on; the exit status is then 1')
    .option(...BOM_FLAG)
    .addOption(lineEndOption())
    .addHelpText('after', EXAMPLES)
    .action(lazily(() => import('../actions/convert.js'), 'convert'));
  addFieldOptions(addReadingOptions(addWritingOptions(command)));
}
