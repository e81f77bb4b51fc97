/** Takes over the fleet as it stood at the old system's last close. Nothing goes to the ledger, which has it already. */
import {
  addTo,
  CardEdit,
  counted,
  Decimal,
  dateIn,
  defineProgram,
  fieldNames,
  holdsNumber,
  input,
  isBlank,
  type Layouts,
  money,
  monthsBetween,
  moveFields,
  output,
  rejects,
  report,
  update,
} from 'jobstream';
import { readControl, rejections, stored, YES_OR_NO } from '../../receivables/face.js';
import { equipmentRules } from '../card-rules.js';
import { byWarehouse } from '../equipment-list.js';
import { METER_FIELDS, metersOf } from '../meters.js';
import { BY_ITEM, BY_KEY, CODES, type Equipment, isSerial } from '../records.js';
import { bookValue, monthlyShare } from '../stock.js';
import { readTables, TABLES } from '../tables.js';
import { takeReadings } from './first-readings.js';

type Row = Layouts['rental/opening-unit'];

const FIGURES = ['lost', 'shop', 'revenue', 'carried', 'maintained', 'repaired', 'available', 'rented'] as const;

const beyondValue = (row: Row): string | false =>
  holdsNumber(row, 'cost') &&
  holdsNumber(row, 'salvage') &&
  row.depreciated.gt(row.cost.minus(row.salvage)) &&
  'MORE THAN COST LESS SALVAGE';

export default defineProgram('ERLOADU', {
  title: 'Take over the fleet',
  files: {
    UNITS: input('rental/opening-unit'),
    CTL: input('rental/control'),
    ...TABLES,
    ITEM: update('rental/item', ...BY_ITEM),
    EQUIP: input('rental/equipment'),
    CONT: input('rental/contract'),
    NEWEQUIP: output('rental/equipment'),
    REJECTS: rejects('rental/opening-unit'),
    ERRORS: report('Rejected equipment', { empty: 'NO ROW WAS REJECTED' }),
    EQUIPMNT: report('Equipment taken over', { empty: 'NO EQUIPMENT WAS TAKEN OVER' }),
  },
  codes: CODES,
  run(step) {
    const { files } = step;
    const tables = readTables(step);
    const { control, period } = readControl(files.CTL, step);
    const [owned] = files.EQUIP;
    const [open] = files.CONT;
    if (owned || open || control.invoice > 0)
      step.stop(
        'The books already have equipment, contracts or invoices. To load them again, back out the runs that made those.',
        8,
      );
    step.headReports(`AS AT THE START OF ${period.name}`);

    const errors = rejections(files);
    // For comparison only: the old system may have used another method.
    const straightLine = (unit: Equipment): Decimal | undefined => {
      const { card } = unit;
      const months = Math.max(0, monthsBetween(dateIn(card, 'acquired'), period.first));
      const most = card.cost.minus(card.salvage);
      return card.life === 0 ? undefined : Decimal.min(most, monthlyShare(unit).times(months));
    };
    const list = files.EQUIPMNT.table({
      ...byWarehouse<{ unit: Equipment }>([
        { heading: 'UNITS', value: 'unit.card.units', picture: 'ZZZ,ZZ9', total: true },
        money('COST', 'unit.card.cost', 9),
        money('DEPRECIATED', 'unit.depreciated', 9),
        money('BY A STRAIGHT\nLINE', ({ unit }) => straightLine(unit), 9),
        money('BOOK VALUE', ({ unit }) => bookValue(unit), 9),
      ]),
      total: (count) => counted(count, 'RECORD'),
    });

    const rules = {
      ...equipmentRules(tables),
      cost: { required: true },
      checkin: YES_OR_NO,
      depreciated: { required: (row: Row) => holdsNumber(row, 'life') && row.life > 0, check: beyondValue },
    };
    const unitFrom = (edit: CardEdit<Row>): Equipment | undefined => {
      const row = edit.card;
      const item = files.ITEM.get(row.whse, row.item);
      if (!item) return void edit.fail('NO SUCH ITEM', row, ['item']);
      if (row.lost + row.shop > row.units) return void edit.fail('MORE THAN ARE OWNED', row, ['lost', 'shop']);
      if (row.checkin === 'Y' && !isSerial(row))
        return void edit.fail('NONSERIAL STOCK IS NOT CHECKED IN', row, ['checkin']);
      // A meter that started at zero would bill its whole life to the next customer.
      const unread = metersOf(item, row).find(
        ({ isMain, field }) => isBlank(row, field) && (!isMain || isBlank(row, 'reading')),
      );
      if (unread) return void edit.fail(`NO ${unread.name} READING`, row, [unread.field]);
      const unit = files.NEWEQUIP.create({ cardType: 'Q', status: row.checkin === 'Y' ? 'C' : 'A' });
      moveFields(
        row,
        unit.card,
        fieldNames(unit.card).filter((name) => !isBlank(row, name)),
      );
      moveFields(row, unit, isBlank(row, 'depreciated') ? FIGURES : [...FIGURES, 'depreciated']);
      if (unit.shop > 0) unit.shopSince = Math.min(control.lastClose, stored(period.first));
      const stray = takeReadings(row, item, unit);
      if (stray) return void edit.fail(`IT HAS NO ${stray.name} METER`, row, [stray.field]);
      if (!unit.maintained.isZero() || !unit.repaired.isZero()) {
        for (const spent of ['maintained', 'repaired'] as const) addTo(item, spent, unit[spent]);
        files.ITEM.replace(item);
      }
      return unit;
    };

    for (const rows of files.UNITS.groupBy(...BY_KEY)) {
      for (const [index, punched] of rows.entries()) {
        const edit = new CardEdit(punched);
        edit.allFields(edit.card, rules, { keepBlank: ['reading', 'depreciated', ...METER_FIELDS] });
        if (index > 0) edit.fail('EQUIPMENT REPEATED', edit.card, ['equip']);
        const unit = edit.rejected ? undefined : unitFrom(edit);
        errors.add(edit);
        if (!unit) continue;
        files.NEWEQUIP.write(unit);
        list.add({ unit });
      }
    }
    if (errors.counts.card > 0) step.stop('Nothing was loaded. Correct the rows that ERRORS lists.', 8);
  },
});
