import type { Command } from 'commander';
import { assignment, businessDate, choice, lazily } from '../arguments.js';
import { addFieldOptions } from '../file-options.js';

export function addQueryCommand(parent: Command): void {
  const query = parent
    .command('query')
    .description('ask data sets a question in SQL')
    .argument('<sql>', `such as 'select sum(on_hand) from "STOCK.MASTER(0)"', or - for standard input`)
    .addOption(
      choice('--as <form>', "the form (default: by the file's ending, else table)", [
        'table',
        'csv',
        'jsonl',
        'xlsx',
        'parquet',
      ]),
    )
    .option('--out <file>', 'write the result to this file')
    .option('--set <NAME=VALUE>', 'the text that :name stands for; may be repeated', assignment)
    .option('--date <date>', 'what :date stands for (default: the business date)', businessDate)
    .option('--layout <DSN=LAYOUT>', 'read a data set by another layout; may be repeated', assignment)
    .option('--time <limit>', 'stop after this long, such as 30m (default: 5m)')
    .option('--memory <size>', 'stop above this much, such as 4G (default: 1G)')
    .action(lazily(() => import('../actions/query.js'), 'query'));
  addFieldOptions(query);
}
