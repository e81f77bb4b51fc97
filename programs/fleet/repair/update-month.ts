/** EMRP02 merges the day's repair orders into the month-to-date file. */
import {
  type CalendarDate,
  Decimal,
  defineProgram,
  formatDate,
  input,
  isBlank,
  match,
  moveFields,
  type OutputFile,
  output,
  report,
  setText,
  textOf,
  writeDate,
} from 'jobstream';
import { chargesOn, type RepairCard } from './card-rules.js';
import { completedAt, receivedAt, turnaround } from './card-times.js';
import { controlCard } from './control-cards.js';
import { balanceCosts, Costs } from './costs.js';
import { chargeOf, FAULT_CODES, mergedHeader, nameOf, OrderWriter, orderIn, ordersIn, type Repair } from './orders.js';

export default defineProgram('EMRP02', {
  title: 'Month-to-date repair update',
  files: {
    CONTROL: input('fleet/repair-control'),
    CARDS: input('fleet/repair-card'),
    OLD: input('fleet/repair'),
    OLDSTATE: input('fleet/repair-month'),
    NEW: output('fleet/repair'),
    NEWSTATE: output('fleet/repair-month'),
    EMRR02: report('Month-to-date repair update'),
  },
  params: { AUTO: 'flag' },
  codes: FAULT_CODES,
  run(step) {
    const { files, today, stop, log, prove } = step;
    const { CARDS, OLD, OLDSTATE, NEW, NEWSTATE, EMRR02 } = files;
    const state = OLDSTATE.only();
    const code = controlCard(step, 'EMRP02 R', ({ updateCard: { runCode } }) => ['F', 'R'].find((c) => c === runCode));
    const first = code ? code === 'F' : Boolean(state?.closed);
    if (!first && state?.closed)
      stop(`The month went into the history on ${state.closed}, and R would carry it on. Start the next with F.`, 8);
    if (first && state && !state.closed && state.recordCount > 0)
      log('F has set aside a month that EMRJ02 never added to the history. If that is wrong, back this run out.', 4);

    const writer = new OrderWriter(NEW, stop);
    const brought = new Costs();
    const punched = new Costs();
    const orders = { old: 0, punched: 0, matched: 0 };
    const sets = CARDS.inOrder('equipmentNumber', 'orderNumber', 'identifier').groupBy(
      'equipmentNumber',
      'orderNumber',
    );
    const merged: Iterable<{ cards: RepairCard[]; records?: Repair[] }> = first
      ? match({ cards: sets })
      : match({ cards: sets, records: ordersIn(OLD) });

    for (const { cards, records = [] } of merged) {
      const old = orderIn(records, stop);
      const [card] = cards;
      if (old) {
        orders.old++;
        brought.add(...old.costs.map(({ costs }) => costs));
        if (card) orders.matched++;
        else writer.copy(old);
      }
      if (!card) continue;
      const name = nameOf(card);
      if (!card.isHeader) stop(`Order ${name} is out of sequence: its first card is no header.`, 12);
      const charges = cards.flatMap(chargesOn);
      orders.punched++;
      for (const { amounts } of charges) punched.add(amounts);
      const head = (): Repair => {
        const stillOpen = card.isContinuation && !cards.some(({ isLabor }) => isLabor);
        const header = mergedHeader(old?.header, headerRecord(NEW, card, stillOpen, today));
        header.visit.started = old?.header.visit.started || header.visit.started;
        return header;
      };
      writer.write(name, head, [...(old?.costs ?? []).map((record) => chargeOf(record, stop)), ...charges]);
    }
    if (!first && OLD.count === 0 && (state ? state.recordCount > 0 : code === 'R'))
      stop('There is no month-to-date file to carry on. Start one with F, or import it as FLEET.REPAIR.MTD(+1).', 16);
    NEWSTATE.write(NEWSTATE.create({ recordCount: NEW.count }));

    EMRR02.print(first ? 'F: THE FIRST RUN OF A MONTH' : 'R: THE MONTH IS CARRIED ON');
    EMRR02.totals({ 'CARDS READ': CARDS.count, 'OLD RECORDS READ': OLD.count, 'NEW RECORDS WRITTEN': NEW.count });
    EMRR02.balance({
      'ORDERS ON THE OLD FILE': orders.old,
      'PLUS ORDERS ON CARDS': orders.punched,
      'LESS ORDERS ON BOTH': orders.matched,
      'ORDERS ON THE NEW FILE': writer.orders,
    });
    balanceCosts(EMRR02, prove, {
      'ON THE OLD FILE': brought,
      'PLUS ON CARDS': punched,
      'ON THE NEW FILE': writer.costs,
    });
  },
});

/** A continuation that brings no labor says nothing of when the work was completed. */
function headerRecord(file: OutputFile<Repair>, card: RepairCard, stillOpen: boolean, today: CalendarDate): Repair {
  const { equipmentNumber, orderNumber, identifier, header: punched } = card;
  const record = file.blank({ equipmentNumber, orderNumber, recordType: '1', identifier });
  const { visit, header } = record;
  const completed = completedAt(punched.completed, today);
  const received = completed && punched.received ? receivedAt(punched.received, completed) : undefined;

  moveFields(punched, visit, ['organization', 'facility']);
  setText(visit, 'apwaCode', punched.apwaCode);
  if (received) writeDate(visit, 'started', received.date);
  if (completed && !stillOpen) visit.completed = formatDate(completed.date, 'MMDDYY');
  moveFields(punched, header, ['workClass', 'roadCall', 'warranty', 'reason', 'billUser']);
  header.meterDigits = textOf(punched, 'meter');
  header.turnaround = turnaround(received, stillOpen ? undefined : completed);
  const downtime = isBlank(punched, 'downtime') ? 0 : punched.downtime;
  header.downtime = new Decimal(downtime % 100)
    .div(60)
    .plus(Math.floor(downtime / 100))
    .toDecimalPlaces(1);
  return record;
}
