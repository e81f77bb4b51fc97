import type { Command } from 'commander';
import { calendarDate, choice, lazily, repeated } from '../arguments.js';

const NOTES = `
With DD= in front, --recfm, --lrecl and --layout describe that one file; without it, every input.

Examples:
  jobstream sort --control sort.ctl --in sales.txt --out sorted.txt --recfm TEXT
  jobstream sort --key region --key 'amount desc' --layout sale.cpy --encoding cp037 --in sales.bin --out sorted.bin
  jobstream sort --control join.ctl --in SORTJNF1=parts --in SORTJNF2=stock --lrecl SORTJNF1=80 --lrecl SORTJNF2=40 \\
    --out MATCHED=matched --out MISSING=missing`;

export function addSortCommand(parent: Command): void {
  parent
    .command('sort')
    .description('sort, merge, join or copy files by DFSORT control statements or by keys')
    .option('--control <[DD=]file>', 'the statements; also DFSPARM=, JNF1CNTL= or JNF2CNTL= (repeatable)', repeated)
    .option(
      '--key <key>',
      "in place of SORT: a field or columns, like 'amount desc' or '10-14 PD' (repeatable)",
      repeated,
    )
    .requiredOption('--in <[DD=]file>', 'an input, SORTIN unless named; - is standard input (repeatable)', repeated)
    .requiredOption('--out <[DD=]file>', 'an output, SORTOUT unless named; - is standard output (repeatable)', repeated)
    .option('--recfm <[DD=]format>', 'FB, VB, or TEXT lines (default: FB)', repeated)
    .option(
      '--lrecl <[DD=]bytes>',
      "the record length; for VB the longest, with its RDW (default: the layout's)",
      repeated,
    )
    .option(
      '--layout <[DD=]layout>',
      "a copybook's path or a layout's name, whose fields then work as symbols",
      repeated,
    )
    .option('--symnames <file>', 'symbols for fields and constants')
    .option('--encoding <page>', "the records' code page, such as cp037 (default: latin1)")
    .option(
      '--text-encoding <name>',
      'the characters of TEXT files, such as utf-8 or latin1 (default: found by looking)',
    )
    .addOption(choice('--collate <order>', "the order of text (default: the data's own)", ['data', 'ebcdic']))
    .option('--memory <size>', 'how much to use before spilling to work files (default: 256M)')
    .option('--work <dir>', 'where work files go (default: TMPDIR)')
    .option('--date <YYYY-MM-DD>', 'the date that DATE1 and its kin give (default: today)', calendarDate)
    .option('--json', 'print the return code, record counts and notes as JSON')
    .addHelpText('after', NOTES)
    .action(lazily(() => import('../actions/sort.js'), 'sort'));
}
