import {
  addMonths,
  cents,
  copyOf,
  dateIn,
  defineProgram,
  input,
  isBlank,
  match,
  money,
  rejects,
  report,
  single,
} from 'jobstream';
import { type Fault, readControl, rejectAll, rejections } from '../../receivables/face.js';
import { FLEET, NEW_FLEET } from '../masters.js';
import { METERS, metersOf, withLetter } from '../meters.js';
import { BY_EQUIPMENT, BY_ITEM, type Card, CODES, type Equipment, type Item, keyText } from '../records.js';
import { type Options, readTables, TABLES } from '../tables.js';
import { takeReadings } from './first-readings.js';

/** Fills in each blank rate from the one before it. Only the hourly rate may then be zero. */
function deriveRates(card: Card, rates: Card['ratesCard'], { hours, days, weeks }: Options): Fault<Card> | undefined {
  if (isBlank(rates, 'day')) rates.day = cents(rates.hour.times(hours));
  if (isBlank(rates, 'week')) rates.week = cents(rates.day.times(days));
  if (isBlank(rates, 'month')) rates.month = cents(rates.week.times(weeks));
  const zero = (['day', 'week', 'month'] as const).find((unit) => rates[unit].isZero());
  return zero && [card, `NO ${zero.toUpperCase()} RATE`, `ratesCard.${zero}`];
}

/** The I card sorts before the J card. */
function faultInPair([first, second, ...more]: readonly [Card, ...Card[]]): Fault<Card> | undefined {
  if (!second) return [first, first.cardType === 'I' ? 'NO VALID J CARD' : 'NO VALID I CARD'];
  return more.length > 0 || first.cardType === second.cardType ? [second, 'ITEM REPEATED', 'itemCard.item'] : undefined;
}

/** The readings on file would be taken for those of another meter. */
function faultInMeter(card: Card, old: Item | undefined): Fault<Card> | undefined {
  const { meter } = card.itemCard;
  const isOther = old && meter && meter !== old.card.meter && (old.card.meter || old.moreMeters.includes(meter));
  return isOther ? [card, 'AN M CARD GIVES IT ANOTHER METER', 'itemCard.meter'] : undefined;
}

function setMeter(card: Card, item: Item): Fault<Card> | undefined {
  const { meter, meterRate, free, action } = card.meterCard;
  if (meter === item.card.meter) return [card, 'ITS I CARD HAS THIS METER', 'meterCard.meter'];
  if (action === 'D' && !item.moreMeters.includes(meter)) return [card, 'IT HAS NO SUCH METER', 'meterCard.meter'];
  const slot = METERS.findIndex(({ kind }) => kind === meter);
  item.moreMeters = action === 'D' ? item.moreMeters.replace(meter, '') : withLetter(item.moreMeters, meter);
  item.moreRate[slot] = meterRate;
  item.moreFree[slot] = free;
  return undefined;
}

function setReadings(card: Card, item: Item, unit: Equipment | undefined): Fault<Card> | undefined {
  if (!unit) return [card, 'NO SUCH EQUIPMENT', 'readingsCard.equip'];
  if (unit.out > 0) return [card, 'IT IS OUT', 'readingsCard.equip'];
  const stray = takeReadings(card.readingsCard, item, unit);
  return stray && [card, `IT HAS NO ${stray.name} METER`, `readingsCard.${stray.field}`];
}

export default defineProgram('ERF920', {
  title: 'Set up items and equipment',
  files: {
    CARDS: input('rental/card'),
    CTL: input('rental/control'),
    ...TABLES,
    ...FLEET,
    ...NEW_FLEET,
    REJECTS: rejects('rental/card'),
    ERRORS: report('Rejected setup cards', { empty: 'NO CARD WAS REJECTED' }),
    ITEMS: report('Item changes', { empty: 'NO ITEM WAS ADDED OR REPLACED' }),
    EQUIPMNT: report('Equipment added', { empty: 'NO EQUIPMENT WAS ADDED' }),
  },
  fallbacks: { files: { CTL: 'ER.CTL(0)', ARTABLES: 'AR.TABLES' } },
  totals: ['applied', 'newItems', 'newEquipment'],
  codes: CODES,
  run(step) {
    const { files, totals } = step;
    const { options } = readTables(step);
    const { period } = readControl(files.CTL, step);
    const errors = rejections(files);
    const equipmentFile = files.EQUIP.inOrder(...BY_EQUIPMENT);
    const itemList = files.ITEMS.table<{ change: string; item: Item }>({
      columns: [
        {
          heading: 'WAREHOUSE\nAND ITEM',
          value: ({ item: { card } }) => [`${card.whse} ${card.item}`, card.desc],
          width: 30,
        },
        { heading: 'CHANGE', value: 'change', width: 8 },
        { heading: 'HOUR', value: 'item.rates.hour' },
        { heading: 'DAY', value: 'item.rates.day' },
        { heading: 'WEEK', value: 'item.rates.week' },
        { heading: 'MONTH', value: 'item.rates.month' },
        { heading: 'PERCENT\nINSURED', value: 'item.rates.insure' },
        { heading: 'DELIVERY', value: 'item.rates.delivery' },
        { heading: 'PICKUP', value: 'item.rates.pickup' },
        { heading: 'CLEANUP', value: 'item.rates.cleanup' },
        {
          heading: 'METER',
          value: ({ item }) => metersOf(item, { equip: '' }).map(({ name, rate }) => `${name} ${rate.toFixed(3)}`),
          width: 15,
        },
      ],
    });
    const equipmentList = files.EQUIPMNT.table<Equipment['card']>({
      columns: [
        { heading: 'WAREHOUSE', value: 'whse' },
        { heading: 'ITEM', value: 'item' },
        { heading: 'EQUIPMENT', value: 'equip' },
        { heading: 'ACQUIRED', value: 'acquired' },
        { heading: 'UNITS', value: 'units', total: true },
        money('COST', 'cost', 9),
        money('SALVAGE', 'salvage', 9),
        { heading: 'MONTHS', value: 'life', picture: 'ZZ9' },
        { heading: 'READING', value: 'reading', picture: 'Z,ZZZ,ZZ9' },
      ],
      total: () => 'ADDED',
    });

    const setItem = (pair: readonly [Card, ...Card[]], old: Item | undefined, isOwned: boolean): Item | undefined => {
      const [first, second = first] = pair;
      const rates = copyOf(second.ratesCard);
      const fault =
        faultInPair(pair) ?? (isOwned ? faultInMeter(first, old) : undefined) ?? deriveRates(second, rates, options);
      if (fault) {
        rejectAll(errors, pair, fault, 'REJECTED WITH ITS ITEM');
        return old;
      }
      const item = old ?? files.NEWITEM.create({ cardType: 'I', ratesType: 'J' });
      item.card = first.itemCard;
      item.rates = rates;
      totals.applied.add(pair.length);
      if (!old) totals.newItems.add();
      return item;
    };

    const isAged = (bought: Card['equipmentCard']): boolean =>
      options.useDepr === 'Y' &&
      bought.life > 0 &&
      bought.cost.gt(bought.salvage) &&
      dateIn(bought, 'acquired') < addMonths(period.first, -1);
    for (const { cards, items, equipment } of match({
      cards: files.CARDS.groupBy('itemCard.whse', 'itemCard.item'),
      items: files.ITEM.groupBy(...BY_ITEM),
      equipment: equipmentFile.groupBy(...BY_ITEM),
    })) {
      const ofType = (types: string): Card[] => cards.filter(({ cardType }) => types.includes(cardType));
      const before = totals.applied.value;
      const [first, ...rest] = ofType('IJ');
      const old = single(items);
      const item = first ? setItem([first, ...rest], old, equipment.length > 0) : old;
      const take = (card: Card, apply: (item: Item) => Fault<Card> | undefined): void => {
        const fault: Fault<Card> | undefined = item ? apply(item) : [card, 'NO SUCH ITEM', 'itemCard.item'];
        if (fault) errors.reject(...fault);
        else {
          if (card.cardType !== 'Q') errors.note(card, 'SET');
          totals.applied.add();
        }
      };
      for (const card of ofType('M')) take(card, (found) => setMeter(card, found));
      if (item && !totals.applied.value.eq(before)) itemList.add({ change: old ? 'REPLACED' : 'ADDED', item });
      const numbered = new Map(equipment.map((unit) => [unit.card.equip, unit]));
      for (const card of ofType('Q')) {
        const bought = card.equipmentCard;
        take(card, () => {
          if (numbered.has(bought.equip)) return [card, 'EQUIPMENT ALREADY EXISTS', 'equipmentCard.equip'];
          const unit = files.NEWEQUIP.create({ cardType: 'Q', card: bought, status: 'A' });
          numbered.set(bought.equip, unit);
          equipment.push(unit);
          equipmentList.add(bought);
          totals.newEquipment.add();
          if (isAged(bought)) {
            errors.warn(keyText(bought), `BOUGHT ${dateIn(bought, 'acquired')}, YET ADDED WITH NO DEPRECIATION`);
            step.log(
              'Old equipment would be depreciated as if it were new. ERRORS lists it. To take it over with its depreciation, back out this run and use ERLOAD.',
              4,
            );
          }
          return undefined;
        });
      }
      for (const card of ofType('N'))
        take(card, (found) => setReadings(card, found, numbered.get(card.readingsCard.equip)));
      if (item) files.NEWITEM.write(item);
      for (const unit of equipmentFile.sort(equipment)) files.NEWEQUIP.write(unit);
    }
    if (totals.applied.value.isZero()) step.log('There is nothing to change.', 4);
  },
});
