/** Prints the letters, and writes the customers as they will be if the operator confirms the print. */
import { defineProgram, documents as mailed, money, output } from 'jobstream';
import { ageOf } from '../documents.js';
import { everyAccount } from '../masters.js';
import { addressOf, dateInWords, printSeller, termsInWords } from '../papers/wording.js';
import { stored } from '../period.js';
import { type Document, documentName, typeName } from '../records.js';
import { chosen, ORDERED } from '../reports/ordered.js';
import { isChosen, SELECTION } from '../selection.js';
import { readTables, type Tables } from '../tables/tables.js';
import { DUNNING_FILES, Dunning } from './dunning.js';

function textOfLetter({ letters }: Tables, letter: number): string[] {
  const lines = letters.rows.filter((row) => row.letter === letter);
  const length = Math.max(...lines.map(({ line }) => line));
  return Array.from({ length }, (_, index) => lines.find(({ line }) => line === index + 1)?.text ?? '');
}

export default defineProgram('ARP410', {
  title: 'Print overdue letters',
  files: {
    ...DUNNING_FILES,
    ORDERED,
    NEWCUST: output('receivables/customer'),
    LETTERS: mailed('Overdue account', { empty: 'NO CUSTOMER IS DUE A LETTER' }),
  },
  params: SELECTION,
  totals: ['letters'],
  run(step) {
    const { params, today } = step;
    const { TABLES, NEWCUST, LETTERS } = step.files;
    const tables = readTables(TABLES, step);
    const dunning = new Dunning(tables, today);
    const list = LETTERS.table<Document>({
      columns: [
        { heading: 'DOCUMENT', value: documentName, width: 9 },
        { heading: 'DESCRIPTION', value: typeName, width: 15 },
        { heading: 'DATE', value: 'date' },
        { heading: 'DUE', value: 'due' },
        {
          heading: dunning.basis === 'I' ? 'DAYS OLD' : 'DAYS OVERDUE',
          value: (document) => (document.balance.gt(0) ? ageOf(document, dunning.basis, today) : undefined),
          picture: 'ZZZZ9',
        },
        money('AMOUNT', 'balance', 8),
      ],
    });
    for (const { customer, documents } of chosen(params, step.files, everyAccount(step))) {
      const overdue = dunning.of(customer, documents);
      if (!overdue?.letter) continue;
      LETTERS.begin({ to: addressOf(customer), about: { Customer: customer.cust, Date: dateInWords(today) } });
      printSeller(LETTERS, tables);
      LETTERS.print(...textOfLetter(tables, overdue.letter), '');
      for (const document of overdue.documents) list.add(document);
      LETTERS.totals({ 'Overdue, and due now': overdue.amount, 'Balance of your account': customer.balance });
      const terms = tables.terms.find(customer.terms);
      if (terms) LETTERS.print('', `Terms: ${termsInWords(terms)}`);
      step.totals.letters.add();
    }
    for (const { customer, documents } of everyAccount(step)) {
      const letter = isChosen(params, customer) && dunning.of(customer, documents)?.letter;
      if (letter) Object.assign(customer, { letter, letterDate: stored(today) });
      NEWCUST.write(customer);
    }
  },
});
