/** Adds, changes and deletes items, and gives them warehouses, in the order of the cards. Only documents move stock. */
import {
  type CardEdit,
  CardListing,
  defineProgram,
  input,
  isBlank,
  keyed,
  type Layouts,
  output,
  rejects,
  report,
} from 'jobstream';
import { FieldCheck } from '../load/field-check.js';
import { INTERFACE_FILES } from '../load/interface-files.js';
import { itemFaults } from '../load/master-faults.js';
import { NO_DATE } from '../periods.js';
import { CODES } from '../step.js';
import { type Item, partsOfWarehouse, type Stock, warehouseOf } from '../stock.js';
import { ControlTables } from '../tables/control-tables.js';
import { AmendedMaster } from './amended-master.js';
import { ACTION, amended, applyCards, namedAmong, valuesIn } from './amendments.js';
import { Changes } from './changes.js';

type Edit = CardEdit<Layouts['ledger/item-card']>;

const isHeld = (stock: Stock): boolean => !stock.quantityOnHand.isZero() || !stock.valueOnHand.isZero();

export default defineProgram('DSMITEM', {
  title: 'Add, change and delete items',
  files: {
    CTL: input('ledger/ctl'),
    CARDS: input('ledger/item-card'),
    DSTR: input('ledger/dstr'),
    SALES: input('ledger/sale'),
    DSLOD: input('ledger/dslod'),
    OLDDSIM: keyed('ledger/dsim', 'itemCode'),
    DSIM: output('ledger/dsim'),
    OLDDSWH: keyed('ledger/dswh', 'itemCode', 'branch', 'warehouseNumber'),
    DSWH: output('ledger/dswh'),
    REJECTS: rejects('ledger/item-card'),
    ERRORS: report('Item cards in error', { empty: 'NO CARD IS IN ERROR' }),
    CHANGES: report('Changes to items', { empty: 'NO ITEM WAS CHANGED' }),
  },
  totals: ['added', 'changed', 'deleted'],
  codes: CODES,
  run(step) {
    const { files, totals, today } = step;
    const { CARDS, DSTR, SALES, DSLOD, REJECTS, ERRORS, CHANGES } = files;
    const DSIM = new AmendedMaster(files.OLDDSIM, files.DSIM, 'itemCode');
    const DSWH = new AmendedMaster(files.OLDDSWH, files.DSWH, 'itemCode', 'branch', 'warehouseNumber');
    const tables = new ControlTables(step);
    const check = new FieldCheck(DSIM.create(), INTERFACE_FILES.DLIM00P, tables.all);
    const listing = new CardListing(ERRORS, { rejects: REJECTS, errorsOnly: true });
    const changes = new Changes(CHANGES, 'ITEM');
    const before = DSIM.count;

    const asked = new Set<string>();
    for (const { action, stocked, itemCode } of CARDS)
      if (action === ACTION.delete || (action === ACTION.change && stocked)) asked.add(itemCode);
    const moved = namedAmong(
      asked,
      valuesIn(DSTR, 'itemCode'),
      valuesIn(SALES, 'itemCode'),
      valuesIn(DSLOD, 'itemCode'),
    );
    const isInUse = (itemCode: string): boolean => moved.has(itemCode) || DSWH.all(itemCode).some(isHeld);

    function remove(edit: Edit, { itemCode: key, description }: Item): void {
      if (isInUse(key)) edit.fail('IT HAS STOCK OR A HISTORY. CLOSE IT WITH STATUS C');
      if (edit.rejected) return;
      DSWH.delete(key);
      DSIM.delete(key);
      changes.add({ key, what: 'DELETED', was: description });
      totals.deleted.add();
    }

    function editStock(edit: Edit, item: Item, old: Item | undefined): void {
      const { card, punched } = edit;
      const stocks = DSWH.all(punched.itemCode);
      const isStocked = item.stocked === 'Y';
      const costFault = (): string | false => {
        if (card.unitCost.isZero()) return 'COST IS ZERO';
        return (
          stocks.some((stock) => warehouseOf(stock) === card.warehouse && isHeld(stock)) &&
          'STOCK IS ON HAND, SO ITS COST IS ITS AVERAGE'
        );
      };
      edit.fields(card, {
        stocked: {
          check: () =>
            old &&
            old.stocked !== item.stocked &&
            isInUse(old.itemCode) &&
            'IT HAS STOCK OR A HISTORY, SO THIS CANNOT CHANGE',
        },
        // A closed item's stock could never be sold or written off.
        status: { check: ({ status }) => status === 'C' && stocks.some(isHeld) && 'IT STILL HAS STOCK' },
        warehouse: {
          required: (isStocked && stocks.length === 0) || !isBlank(card, 'unitCost'),
          is: tables.table('DSWHM00P'),
          check: () => !isStocked && 'NOT A STOCK ITEM',
        },
        unitCost: { required: isStocked && punched.warehouse !== '', is: 'numeric', check: costFault },
      });
    }

    function stockIn({ card }: Edit, itemCode: string): void {
      const { warehouse, unitCost } = card;
      const old = DSWH.all(itemCode).find((stock) => warehouseOf(stock) === warehouse);
      changes.add({
        key: itemCode,
        what: `COST IN WAREHOUSE ${warehouse}`,
        was: old?.unitCost.toFixed(4),
        now: unitCost.toFixed(4),
      });
      const place = { itemCode, ...partsOfWarehouse(warehouse) };
      const stock = old ?? DSWH.create({ ...place, lastReceiptDate: NO_DATE, lastSaleDate: NO_DATE });
      DSWH.put(Object.assign(stock, { unitCost, costChangeDate: today }));
    }

    function put(edit: Edit, old: Item | undefined): void {
      const key = edit.card.itemCode;
      const item = amended(edit as unknown as CardEdit<Item>, {
        old,
        zeroed: DSIM.create(),
        check,
        moreFaults: itemFaults,
      });
      editStock(edit, item, old);
      if (edit.rejected) return;
      DSIM.put(item);
      if (old) {
        changes.fields(key, old, item);
        if (old.stocked === 'Y' && item.stocked !== 'Y') DSWH.delete(key);
      } else {
        changes.add({ key, what: 'ADDED', now: item.description });
      }
      if (edit.card.warehouse) stockIn(edit, key);
      totals[old ? 'changed' : 'added'].add();
    }

    applyCards(CARDS, listing, { find: (card) => DSIM.get(card.itemCode), remove, put });
    for (const master of [DSIM, DSWH]) master.write();
    CHANGES.totals({ 'CARDS READ': CARDS.count, 'CARDS REJECTED': REJECTS.count, 'ITEMS CHANGED': totals.changed });
    CHANGES.balance({
      'ITEMS BEFORE': before,
      ADDED: totals.added,
      'LESS DELETED': totals.deleted,
      'ITEMS NOW': DSIM.count,
    });
  },
});
