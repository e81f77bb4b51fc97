/** EMRP01 lists every repair order card with what is wrong with it, and prices the labor of those that it passes. */
import {
  CardEdit,
  CardListing,
  defineProgram,
  groupsOf,
  type InputFile,
  input,
  type Layouts,
  lookup,
  match,
  output,
  type Report,
  rejects,
  report,
  type Step,
  textOf,
} from 'jobstream';
import { type Master, vehicleIn } from '../vehicle.js';
import {
  chargesOn,
  type Edit,
  type EditTables,
  editCostCard,
  editHeader,
  editKey,
  price,
  type RepairCard,
} from './card-rules.js';
import { loadShops } from './control-cards.js';
import { balanceCosts, Costs } from './costs.js';
import { FAULT_CODES } from './orders.js';

type Rate = Layouts['fleet/rate'];

const MOST_RATES = 200;

export default defineProgram('EMRP01', {
  title: 'Repair order edit',
  files: {
    CARDS: input('fleet/repair-card'),
    RATES: input('fleet/rate'),
    SHOPS: input('fleet/shops'),
    MASTER: input('fleet/master'),
    VALID: output('fleet/repair-card'),
    REJECTS: rejects('fleet/repair-card'),
    EMRR01: report('Repair order edit listing', { empty: 'NO CARDS WERE READ' }),
  },
  codes: FAULT_CODES,
  run({ files: { CARDS, RATES, SHOPS, MASTER, VALID, REJECTS, EMRR01 }, today, stop, prove }) {
    const tables = { today, rates: loadRates(RATES, EMRR01, stop), shops: loadShops(SHOPS, stop) };
    const listing = new CardListing(EMRR01, { rejects: REJECTS, dispositions: { card: 'REJECTED' } });
    const accepted = new Costs();
    const written = new Costs();
    const sets = { read: 0, accepted: 0, rejected: 0 };

    for (const { cards, masters } of match({
      cards: CARDS.inOrder('equipmentNumber', 'orderNumber', 'identifier').groupBy('equipmentNumber'),
      masters: MASTER.groupBy('equipmentNumber'),
    })) {
      for (const set of groupsOf(cards, 'orderNumber').values()) {
        const edits = editSet(set, vehicleIn(masters), tables);
        const before = VALID.count;
        for (const card of set) {
          const edit = edits.get(card);
          if (edit) listing.add(edit);
          else listing.bypass(card, 'NOT REQUIRED');
          if (!edit || edit.rejected) continue;
          price(edit, tables, accepted);
          VALID.write(edit.card);
          for (const { amounts } of chargesOn(edit.card)) written.add(amounts);
        }
        sets.read++;
        if (VALID.count > before) sets.accepted++;
        if ([...edits.values()].every(({ rejected }) => rejected)) sets.rejected++;
      }
    }

    EMRR01.balance({
      'CARDS ACCEPTED': VALID.count,
      'CARDS REJECTED': REJECTS.count,
      'CARDS BYPASSED': listing.counts.bypassed,
      'CARDS READ': CARDS.count,
    });
    EMRR01.balance({ 'ORDERS ACCEPTED': sets.accepted, 'ORDERS REJECTED': sets.rejected, 'ORDERS READ': sets.read });
    balanceCosts(EMRR01, prove, { ACCEPTED: accepted, WRITTEN: written });
  },
});

function loadRates(cards: InputFile<Rate>, report: Report, stop: Step['stop']): EditTables['rates'] {
  const listing = new CardListing<Rate>(report, { errorsOnly: true, dispositions: { card: 'SKIPPED' } });
  const rates = new Map<string, Rate>();
  for (const punched of cards) {
    const edit = new CardEdit(punched);
    const employee = textOf(punched, 'employee');
    const rules = {
      employee: {
        is: /^\d{9}$/,
        message: 'RATE CARD: INVALID EMPLOYEE NO',
        check: () => rates.has(employee) && 'RATE CARD: REPEATED',
      },
      rate: { is: /^\d{4}$/, message: 'RATE CARD: INVALID RATE' },
    };
    edit.fields(edit.card, rules, { required: true });
    listing.add(edit);
    if (!edit.rejected) rates.set(employee, edit.card);
    if (rates.size > MOST_RATES) stop(`The rate file has over ${MOST_RATES} rates. Remove those no longer used.`, 16);
  }
  if (rates.size === 0) stop('The rate file has no usable rate. Import its cards as FLEET.RATES.', 16);
  return lookup(rates.values(), { key: (rate) => textOf(rate, 'employee') });
}

/** Edits one order's cards. Those that follow its header as further headers get no edit. */
function editSet(set: readonly RepairCard[], vehicle: Master | undefined, tables: EditTables): Map<RepairCard, Edit> {
  const edits = new Map<RepairCard, Edit>();
  const costCards: Edit[] = [];
  let header: Edit | undefined;
  for (const punched of set) {
    if (punched.isHeader && header) continue;
    const edit = new CardEdit(punched);
    edits.set(punched, edit);
    editKey(edit);
    if (punched.isHeader) {
      editHeader(edit, vehicle, tables);
      if (!edit.rejected) header = edit;
    } else if (punched.isLabor || punched.isPurchase) {
      editCostCard(edit, tables);
      costCards.push(edit);
    }
  }
  if (!header) for (const edit of costCards) edit.fail('NO HEADER REC');
  else if (costCards.every(({ rejected }) => rejected)) header.fail('NO COST');
  return edits;
}
