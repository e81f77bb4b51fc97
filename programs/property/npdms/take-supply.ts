/** NDM100 opens a case for each turn-in from the supply system, and answers each with its case or its error. */
import { CardEdit, CardListing, copyOf, defineProgram, input, output, rejects, report, textOf } from 'jobstream';
import { CODES } from '../common.js';
import { Tables } from '../tables.js';
import { caseList, SCREENING } from './case-list.js';
import { fillAboveZero, rejectFirst } from './checks.js';
import { NewCases } from './new-cases.js';

const TURN_IN = '1';
const ACCEPTED = '2';
const REJECTED = '3';
const FOUR_DIGITS = /^\d{4}$/;

export default defineProgram('NDM100', {
  title: 'Open cases for excess supplies',
  files: {
    SUPPLY: input('property/supply'),
    CASES: input('property/case'),
    TABLES: input('property/table'),
    NEW: output('property/case'),
    REPLY: output('property/supply'),
    REJECTS: rejects('property/supply'),
    ND024: report('Supply turn-ins accepted', { empty: 'NO TURN-IN WAS ACCEPTED' }),
    ND025: report('Supply turn-ins rejected', { empty: 'NO TURN-IN WAS REJECTED' }),
  },
  totals: ['turnIns'],
  codes: CODES,
  run(step) {
    const { SUPPLY, CASES, TABLES, NEW, REPLY, REJECTS, ND024, ND025 } = step.files;
    const { turnIns } = step.totals;
    const tables = new Tables(TABLES);
    const newCases = new NewCases(NEW, tables, step);
    const unused = new Set<string>();
    for (const { recordType, doc } of SUPPLY) {
      if (recordType !== TURN_IN) continue;
      turnIns.add();
      unused.add(doc);
    }
    for (const disposal of CASES) {
      newCases.note(disposal);
      if (!disposal.deleted) unused.delete(disposal.doc);
    }

    const accepted = caseList(ND024, SCREENING);
    const listing = new CardListing(ND025, { rejects: REJECTS, errorsOnly: true });
    for (const punched of SUPPLY) {
      if (punched.recordType !== TURN_IN) {
        listing.note(punched, 'NOT A TURN-IN', { used: false });
        continue;
      }
      const edit = new CardEdit(punched);
      const { card } = edit;
      const supplyClass = textOf(card, 'fsc');
      const error = rejectFirst(edit, [
        [4189, 'doc', !card.doc],
        [4250, 'doc', !unused.has(card.doc)],
        [4004, 'itemName', !card.itemName],
        [4038, 'fsc', !FOUR_DIGITS.test(supplyClass) || !tables.codes('groups').has(supplyClass)],
        [4183, 'yearMade', !FOUR_DIGITS.test(textOf(card, 'yearMade'))],
        [4007, 'cond', !tables.codes('conditions').has(card.cond)],
        [4017, 'exch', card.exch !== 'Y' && card.exch !== ''],
        [4010, 'qty', !fillAboveZero(card, 'qty')],
        [4009, 'unitCost', !fillAboveZero(card, 'unitCost')],
      ]);
      listing.add(edit);
      const reply = (recordType: string, caseNo: string, errorNo: string): void =>
        REPLY.write(Object.assign(copyOf(punched), { recordType, caseNo, errorNo }));
      if (error) {
        reply(REJECTED, '', String(error));
        continue;
      }
      const { doc, itemName, fsc, yearMade, cond, exch, qty, unitCost } = card;
      const disposal = newCases.open(
        { doc, itemName, fsc, yearMade, cond, exch, qty, unitCost },
        'Hand in the rest of the supply deck on another day.',
      );
      unused.delete(doc);
      accepted.add(disposal);
      reply(ACCEPTED, disposal.caseNo, '');
    }

    ND024.balance({ ACCEPTED: NEW.count, 'PLUS REJECTED': REJECTS.count, 'TURN-INS READ': turnIns });
    ND024.totals({ 'RECORDS OF OTHER TYPES, IGNORED': SUPPLY.count - turnIns.value.toNumber(), REPLIES: REPLY.count });
  },
});
