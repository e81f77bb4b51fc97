import { Argument, type Command } from 'commander';
import { AGAIN_FLAG, businessDate, choice, JSON_FLAG, lazily, REASON_FLAG, RUN_HELP, SET_FLAG } from '../arguments.js';
import { addReadingOptions } from '../file-options.js';

const decks = (): Promise<typeof import('../actions/decks.js')> => import('../actions/decks.js');
const INPUT_FLAG = ['--input <name>', 'which input, where the job has several'] as const;
const DATE_FLAG = [
  '--date <YYYY-MM-DD>',
  "the business date that the edit goes by (default: the site's)",
  businessDate,
] as const;

export function addDeckCommands(parent: Command): void {
  parent.commandsGroup('Decks:');
  const submit = parent
    .command('submit')
    .summary("hand in a deck for a job's next run")
    .description(
      "Checks a deck with the job's own edit, prints the listing, and gives a receipt. The deck waits for the job's next run.",
    )
    .argument('<job>', "a job's name")
    .argument('<file>', 'the deck, as text, CSV or a workbook')
    .option(...INPUT_FLAG)
    .option(...DATE_FLAG)
    .option(...SET_FLAG)
    .option('--trial', 'only check the deck')
    .option(...AGAIN_FLAG)
    .option('--corrects <receipt>', 'the deck whose rejected cards these take the place of')
    .option('--cards <numbers>', 'with --corrects: just these of its cards, like 1,4-6')
    .option('--replaces <receipt>', 'a deck that is still to be run, to withdraw as this one is taken')
    .option(...JSON_FLAG)
    .action(lazily(decks, 'submit'));
  addReadingOptions(submit);

  const deck = parent
    .command('deck')
    .description('follow and withdraw decks, get rejected cards back, or make a template');
  deck
    .command('list')
    .description('list the decks that are waiting')
    .argument('[job]', 'only for this job')
    .option('--all', 'also those that were taken or withdrawn')
    .option(...JSON_FLAG)
    .action(lazily(decks, 'list'));
  deck
    .command('show')
    .description('say what became of each card')
    .argument('<receipt>', 'DECK00012 or 12')
    .option('--all', 'also list the cards that have no reason given')
    .option(...JSON_FLAG)
    .action(lazily(decks, 'show'));
  deck
    .command('again')
    .description('hand in again, as they were, the cards that a run did not post')
    .argument('<receipt>', 'DECK00012 or 12')
    .option(...DATE_FLAG)
    .option(...SET_FLAG)
    .option(...JSON_FLAG)
    .action(lazily(decks, 'again'));
  deck
    .command('withdraw')
    .description('take a waiting deck out of the line')
    .argument('<receipt>', 'DECK00012 or 12')
    .option(...REASON_FLAG)
    .action(lazily(decks, 'withdraw'));
  deck
    .command('intake')
    .description('open or close a job to submitted decks')
    .argument('<job>', "a job's name")
    .addArgument(new Argument('<state>').choices(['open', 'close']))
    .option(...REASON_FLAG)
    .action(lazily(decks, 'intake'));
  deck
    .command('rejects')
    .description('write the cards that a run rejected, to correct and hand in again')
    .argument('<run>', RUN_HELP)
    .argument('[file]', 'where to write them (default: standard output)')
    .addOption(choice('--as <form>', "the form (default: by the file's ending, else text)", ['text', 'csv', 'xlsx']))
    .option('--step <name>', 'only those of this step')
    .action(lazily(decks, 'rejects'));
  deck
    .command('template')
    .description("write a blank CSV file or workbook with the headers of a job's input")
    .argument('<job>', "a job's name")
    .argument('[file]', 'where to write it (default: standard output)')
    .option(...INPUT_FLAG)
    .addOption(choice('--as <form>', "the form (default: by the file's ending, else csv)", ['csv', 'xlsx']))
    .action(lazily(decks, 'template'));
}
