/** Adds, replaces and deletes customers' own rates, and lists all that are then on file. */
import { counted, defineProgram, input, isBlank, match, output, rejects, report, showNumber, single } from 'jobstream';
import { customerNameIn, type Fault, rejections } from '../../receivables/face.js';
import { CUSTOMERS_BY_KEY, ITEMS_BY_KEY } from '../masters.js';
import { TIME_UNITS } from '../pricing/best-rate.js';
import { type Agreement, type Card, CODES, numberOr } from '../records.js';
import { readTables, TABLES } from '../tables.js';

const BASES: Readonly<Record<string, string>> = { S: '% OF STANDARD', C: '% OF COST', P: '% OF PRICE' };
const CHANGES: Readonly<Record<string, string>> = { A: 'ADDED', C: 'REPLACED', D: 'DELETED' };

export default defineProgram('ERF410', {
  title: "Keep customers' own rates",
  files: {
    CARDS: input('rental/card'),
    ...TABLES,
    ITEM: ITEMS_BY_KEY,
    CUST: CUSTOMERS_BY_KEY,
    RATES: input('rental/agreement'),
    NEWRATES: output('rental/agreement'),
    REJECTS: rejects('rental/card'),
    ERRORS: report('Rejected rate cards', { empty: 'NO CARD WAS REJECTED' }),
    RATELIST: report("Customers' own rates", { empty: 'NO CUSTOMER HAS RATES OF ITS OWN' }),
  },
  totals: ['applied', 'added', 'deleted'],
  codes: CODES,
  run(step) {
    const { files, totals } = step;
    const { warehouses } = readTables(step);
    const errors = rejections(files);
    const list = files.RATELIST.table<{ agreement: Agreement; change: string }>({
      columns: [
        {
          heading: 'CUSTOMER',
          value: ({ agreement: { cust } }) => customerNameIn(files.CUST, cust),
          width: 30,
        },
        { heading: 'ITEM', value: 'agreement.item' },
        ...TIME_UNITS.map((unit, index) => ({
          heading: unit.toUpperCase(),
          value: ({ agreement }: { agreement: Agreement }) =>
            agreement.given[index] === 'Y' ? showNumber(agreement[unit]) : 'STANDARD',
          width: 9,
          right: true,
        })),
        { heading: 'GIVEN IN', value: ({ agreement }) => BASES[agreement.basis] ?? 'MONEY', width: 13 },
        { heading: 'UNTIL', value: 'agreement.until' },
        { heading: 'CHANGE', value: 'change', width: 8 },
      ],
      counts: ({ change }) => change !== CHANGES.D,
      total: (count) => `${counted(count, 'AGREEMENT')} ON FILE`,
    });

    const faultIn = (card: Card, old: Agreement | undefined): Fault<Card> | undefined => {
      const given = card.agreementCard;
      if (given.action === 'A' ? old : !old)
        return [card, old ? 'ALREADY ON FILE' : 'NOT ON FILE', 'agreementCard.cust', 'agreementCard.item'];
      if (given.action === 'D') return undefined;
      if (!files.CUST.has(given.cust)) return [card, 'NO SUCH CUSTOMER', 'agreementCard.cust'];
      if (!warehouses.rows.some(({ whse }) => files.ITEM.has(whse, given.item)))
        return [card, 'NO SUCH ITEM', 'agreementCard.item'];
      const rates = TIME_UNITS.filter((unit) => !isBlank(given, unit));
      const zero = rates.find((unit) => unit !== 'hour' && given[unit].isZero());
      if (zero) return [card, 'A RATE OF ZERO: LEAVE IT BLANK FOR THE STANDARD', `agreementCard.${zero}`];
      return rates.length === 0 ? [card, 'NO RATE'] : undefined;
    };
    const agreementOf = (given: Card['agreementCard']): Agreement => {
      const { cust, item, basis } = given;
      const agreement = files.NEWRATES.create({ cust, item, basis, until: numberOr(given, 'until', 0) });
      agreement.given = TIME_UNITS.map((unit) => (isBlank(given, unit) ? 'N' : 'Y')).join('');
      for (const unit of TIME_UNITS) if (!isBlank(given, unit)) agreement[unit] = given[unit];
      return agreement;
    };

    for (const { cards, rates } of match({
      cards: files.CARDS.groupBy('agreementCard.cust', 'agreementCard.item'),
      rates: files.RATES.groupBy('cust', 'item'),
    })) {
      let agreement = single(rates);
      let change = '';
      for (const card of cards) {
        const fault = faultIn(card, agreement);
        if (fault) {
          errors.reject(...fault);
          continue;
        }
        const { action } = card.agreementCard;
        change = CHANGES[action] ?? '';
        if (action === 'D' && agreement) list.add({ agreement, change });
        agreement = action === 'D' ? undefined : agreementOf(card.agreementCard);
        errors.note(card, change);
        totals.applied.add();
        if (action !== 'C') totals[action === 'A' ? 'added' : 'deleted'].add();
      }
      if (!agreement) continue;
      files.NEWRATES.write(agreement);
      list.add({ agreement, change });
    }
  },
});
