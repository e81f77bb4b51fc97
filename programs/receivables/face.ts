/**
 * All of receivables that another application may use. Rental imports from no other file here.
 *
 * It may read these data sets, and must change none of them:
 *   AR.TABLES (receivables/table), only through `readTables`;
 *   AR.CUST(0) (receivables/customer), in order of CUST.
 * It may add cards to ER.FEED (receivables/card) through `feedInvoice`. ARFEED opens their documents and passes their
 * tax to the sales tax register. It writes nothing in the ledger for them, so the caller journals its own invoices.
 * It may keep its journal in the layout receivables/ledger, and print it with the program ARGLD or the procedure ARDIST.
 * Its jobs may end a run whose update was declined with the program ARNOUPD.
 */

// Card edits and decks of tables.
export {
  type CardRules,
  CODE,
  CODE_OR_BLANK,
  editByType,
  editDeck,
  type Fault,
  inOurTime,
  KEY,
  REQUIRED,
  rejectAll,
  rejections,
  YES_OR_NO,
} from './cards.js';
// Invoices, credit memos and their tax, on the way to receivables.
export { feedInvoice, feedTotals } from './feed.js';
// The journal.
export { credit, debit, type JournalLine, writeJournal } from './journal.js';
// Papers that are mailed.
export { addressOf, dateInWords, dueInWords, printSeller, termsInWords } from './papers/wording.js';
// Periods are calendar months, and the tables say which of them ends the year.
export {
  advancePeriod,
  checkInPeriod,
  firstPeriod,
  type Period,
  placeInYear,
  readControl,
  stored,
} from './period.js';
// Customers.
export { type Customer, customerName, customerNameIn, type LedgerEntry, whyNoCredit } from './records.js';
// Sales tax, by authority.
export { isAgainst, sharesOf, type Tax, taxOn } from './sales-tax.js';
// Accounts, and the chart that they must be in.
export {
  accountAt,
  creditsByAuthority,
  inChart,
  missingCode,
  outsideChart,
  type Place,
  receivableAccount,
} from './tables/posting.js';
// The tables.
export { TableDeck } from './tables/table-deck.js';
export { readTables, type Tables } from './tables/tables.js';
// Due dates and discounts.
export { chargesOnTerms, isCash } from './terms.js';
