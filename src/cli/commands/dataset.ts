import { type Command, Option } from 'commander';
import {
  assignment,
  choice,
  JSON_FLAG,
  lazily,
  nameList,
  OVERRIDE_FLAG,
  REASON_FLAG,
  wholeNumber,
  within,
} from '../arguments.js';
import { addFieldOptions, addReadingOptions, addWritingOptions, BOM_FLAG, lineEndOption } from '../file-options.js';

const contents = (): Promise<typeof import('../actions/datasets/contents.js')> =>
  import('../actions/datasets/contents.js');
const versions = (): Promise<typeof import('../actions/datasets/history.js')> =>
  import('../actions/datasets/history.js');
const DSN_HELP = 'a data set: FLEET.TABLES, FLEET.MASTER(-1), FLEET.MASTER.G0003V00, or any version as NAME@7';
const WHERE_FLAG = [
  '--where <condition>',
  `only the records that meet it, as in "on_hand < 10 and item like 'B%'"`,
] as const;
const LAYOUT_FLAG = ['--layout <layout>', "a layout's name, or a copybook (default: the data set's own)"] as const;

const amending = (): Promise<typeof import('../actions/datasets/amend.js')> => import('../actions/datasets/amend.js');
const KEEP_NOTHING_FLAG = ['--preview', 'show what would change, and keep nothing'] as const;

function addAmendingCommands(dataset: Command): void {
  dataset
    .command('edit')
    .description('change, add or delete records, as a new version that logs each old and new value')
    .argument('<dsn>', "a data set, a generation, a deck, or a stopped run's temporary such as JOB00012.SORTED")
    .option(...WHERE_FLAG)
    .option('--set <FIELD=VALUE>', 'give a field a value; may be repeated', assignment)
    .option('--delete', 'delete the records')
    .option('--add', 'add a record with the values of --set')
    .option(
      '--after <record>',
      'put it after this record (default: by its key, else last)',
      within(0, Number.MAX_SAFE_INTEGER),
    )
    .option(...REASON_FLAG)
    .option(...KEEP_NOTHING_FLAG)
    .option(...LAYOUT_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(amending, 'edit'));
  dataset
    .command('changes')
    .description("show who edited a version, why, and each field's old and new value")
    .argument('<dsn>', DSN_HELP)
    .option(...JSON_FLAG)
    .action(lazily(amending, 'changes'));
  dataset
    .command('migrate')
    .description("carry a data set to today's copybook by field name, never cutting a value")
    .argument('<dsn>', 'a data set or a generation')
    .option('--default <FIELD=VALUE>', 'the value of a new field; may be repeated', assignment)
    .option('--rename <OLD=NEW>', 'a field that has another name now; may be repeated', assignment)
    .option('--drop <fields>', 'let the values of these earlier fields go, separated by commas', nameList)
    .option('--layout <layout>', 'the layout to carry it to (default: the one declared for it, else its own)')
    .option('--from-layout <layout>', 'the copybook that it was written by, if it kept none')
    .option('--all', 'every generation of a group')
    .option(...REASON_FLAG)
    .option(...KEEP_NOTHING_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(amending, 'migrate'));
  dataset
    .command('copy')
    .description('copy records to another data set, masking fields for test data')
    .argument('<from>', DSN_HELP)
    .argument('<to>', 'the data set that gets them as a new version')
    .option(...WHERE_FLAG)
    .option('--mask <fields>', 'mask these fields, separated by commas', nameList)
    .option('--secret <name>', "the site's secret that keys the masking (default: MASKING_KEY)")
    .option(...LAYOUT_FLAG)
    .option(...REASON_FLAG)
    .option(...OVERRIDE_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(amending, 'copy'));
  dataset
    .command('uses')
    .description('list the jobs and programs that read or write a data set or a layout')
    .argument('<name>', "a data set, a pattern such as 'FLEET.*', or a layout")
    .option(...JSON_FLAG)
    .action(lazily(() => import('../actions/datasets/uses.js'), 'uses'));
}

export function addDatasetCommand(parent: Command): void {
  const dataset = parent
    .command('dataset')
    .description('list, show, compare, edit, migrate, copy, import, export and delete data sets');
  dataset
    .command('list')
    .description('list the data sets, each group by its newest generation')
    .argument('[pattern]', "such as 'FLEET.*'")
    .option('--generations', 'list every generation')
    .option(...JSON_FLAG)
    .action(lazily(versions, 'list'));
  dataset
    .command('usage')
    .description('show what takes the disk, and what keeps it there')
    .argument('[pattern]', "only these data sets, such as 'FLEET.*'")
    .option(...JSON_FLAG)
    .action(lazily(() => import('../actions/upkeep/retention.js'), 'usage'));
  const showing = dataset
    .command('show')
    .description('show records under a column ruler, or by field')
    .argument('<dsn>', DSN_HELP)
    .option(...WHERE_FLAG)
    .option('--fields', 'one field to a line, by name')
    .option('--hex', 'add the bytes in hex')
    .option('--from <record>', 'start at this record', wholeNumber)
    .option('--count <records>', 'show this many (default: 20 on a terminal, else all)', wholeNumber)
    .option(...LAYOUT_FLAG)
    .addOption(
      new Option('--json', 'print every record as a line of JSON').conflicts(['from', 'count', 'hex', 'fields']),
    )
    .action(lazily(contents, 'show'));
  addFieldOptions(showing);
  dataset
    .command('layout')
    .description('print the copybook that a version was written by, and those that it copies')
    .argument('<dsn>', DSN_HELP)
    .option(...JSON_FLAG)
    .action(lazily(contents, 'showLayout'));
  dataset
    .command('history')
    .description('list the versions of a data set, each with the run, programs and inputs that made it')
    .argument('<dsn>', `${DSN_HELP}; with a generation or version, that one and those before it`)
    .option('--limit <count>', 'list at most this many', wholeNumber, 100)
    .option(...JSON_FLAG)
    .action(lazily(versions, 'history'));
  const comparing = dataset
    .command('diff')
    .description('compare two versions, or a version and a file, by key and field name')
    .argument('<before>', `${DSN_HELP}; or a file`)
    .argument('<after>', 'the version or the file to compare it with')
    .option(
      '--key <fields>',
      'pair records by these fields, separated by commas (default: its key, else by position)',
      nameList,
    )
    .addOption(new Option('--by-position', 'pair records by position, even if there is a key').conflicts('key'))
    .option('--ignore <fields>', 'leave out these fields, separated by commas', nameList)
    .option('--tolerance <FIELD=AMOUNT>', 'let a number differ by this much; may be repeated', assignment)
    .option('--summary', 'print only the counts')
    .option('--exit-code', 'end with status 1 if they differ')
    .option('--binary', 'the file holds records, not lines')
    .option('--recfm <format>', "the file's format, FB or VB (default: as the version's)")
    .option('--lrecl <bytes>', "the file's record length", wholeNumber)
    .option('--encoding <page>', "the code page of the file's records")
    .option(...LAYOUT_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(() => import('../actions/datasets/diff.js'), 'diff'));
  addReadingOptions(comparing);

  addAmendingCommands(dataset);

  const importing = dataset
    .command('import')
    .description('load a file as a new version, or as a new generation of a group')
    .argument('<dsn>', 'the data set')
    .argument('<file>', 'text lines, CSV, a workbook or JSON Lines; with --binary, records; a folder, as a library')
    .option('--binary', 'the file holds records, not lines')
    .option('--recfm <format>', 'FB or VB')
    .option('--lrecl <bytes>', 'the record length', wholeNumber)
    .option('--encoding <page>', 'the code page that the records are stored in (default: latin1)')
    .option(...LAYOUT_FLAG)
    .option(...REASON_FLAG)
    .option(...OVERRIDE_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(contents, 'importFile'));
  addFieldOptions(addReadingOptions(importing));
  const exporting = dataset
    .command('export')
    .description('write a version to a file')
    .argument('<dsn>', DSN_HELP)
    .argument('<file>', 'the file, CONNECTION:PATH on a server, or - for standard output; .gz packs it')
    .addOption(
      choice('--as <form>', "the form (default: by the file's ending, else text)", [
        'text',
        'binary',
        'csv',
        'xlsx',
        'jsonl',
        'pdf',
      ]),
    )
    .option('--fixed', "every line of text has the record's full length")
    .addOption(lineEndOption())
    .option('--overwrite', 'replace a file on a server')
    .option('--no-overwrite', 'do not replace a file on this machine')
    .option(...LAYOUT_FLAG)
    .option(...BOM_FLAG)
    .action(lazily(contents, 'exportFile'));
  addFieldOptions(addWritingOptions(exporting));
  dataset
    .command('delete')
    .description('take a data set or a generation out of the catalog; its history stays')
    .argument('<dsn>', 'the data set')
    .option('--all', 'every generation of a group')
    .option(...REASON_FLAG)
    .option(...OVERRIDE_FLAG)
    .action(lazily(contents, 'remove'));
}
