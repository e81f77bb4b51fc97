import { CardListing, defineProgram, input, match, readDate, rejects, report } from 'jobstream';
import { type Period, periodContaining } from '../calendar.js';
import { balance, CTL, openPayroll, UNREADABLE } from '../controls.js';
import { isPaid } from '../employee.js';
import { ORDER_FALLBACKS } from '../fallbacks.js';
import { MasterUpdate } from '../master-update.js';
import { message } from '../messages.js';
import { type EmployeeFile, hasChangedSsn } from './employee-file.js';
import { PASS_FILES, Pass } from './pass.js';
import {
  cancelledPairs,
  editPuller,
  isRollback,
  type Puller,
  type PullerCode,
  pullerMessage,
  refuse,
} from './puller-cards.js';
import { type Document, hold, isMatured, isPersonnelAction, retry, setState } from './suspense.js';

/** What was done and to how many documents, or why nothing was. */
type Outcome = { readonly done: string; readonly documents: number } | PullerCode;

const HOLDS = { 4: ['E', '024'], 6: ['E', '020'], 7: ['F', '021'] } as const;

function rollBack({ action }: Puller, employee: EmployeeFile, pass: Pass): Outcome {
  if (hasChangedSsn(employee)) return '026';
  const pulled = pass.rollBack(employee);
  if (pulled.length === 0) return '016';
  const documents = pulled.length;
  if (action === '2') return { done: 'ROLLED BACK TO MATURE AGAIN', documents };
  for (const document of pulled) hold(document, 'F', '025');
  if (action === '1') return { done: message('025'), documents };
  pass.delete(employee, pulled.filter(isPersonnelAction));
  return { done: 'ROLLED BACK, PERSONNEL ACTIONS DELETED AND THE REST HELD', documents };
}

function override({ action }: Puller, chosen: Document[], employee: EmployeeFile, pass: Pass): Outcome {
  if (chosen.length === 0) return '019';
  if (action === '4') pass.delete(employee, chosen);
  for (const document of chosen) {
    retry(document);
    setState(document, { hold: '', msg: '' });
  }
  return { done: action === '4' ? 'DELETED FROM SUSPENSE' : 'RELEASED', documents: chosen.length };
}

function pull(card: Puller, employee: EmployeeFile, pass: Pass, period: Period): Outcome {
  const { master, documents } = employee;
  if (!master && documents.length === 0) return '002';
  if (master && !master.profile.agency.startsWith(card.agency)) return '017';
  if (master && isPaid(master)) return '014';
  if (isRollback(card)) return rollBack(card, employee, pass);
  const ofType = documents.filter((document) => !isMatured(document) && document[0].card.docType === card.docType);
  if (card.func === 'O') return override(card, ofType, employee, pass);

  const onlyWaiting = card.action === '4' || card.action === '5';
  const chosen = ofType.filter(([first]) => {
    const effective = periodContaining(readDate(first.card, 'eff') ?? period.begin, period);
    return effective.number === Number(card.period) && (first.docStatus === 'W' || !onlyWaiting);
  });
  if (chosen.length === 0) return onlyWaiting ? '018' : '019';
  if (card.action === '5') {
    pass.delete(employee, chosen);
    return { done: '004 DOCUMENT DELETED FROM FUTURE FILE', documents: chosen.length };
  }
  const [code, msg] = HOLDS[Number(card.action) as keyof typeof HOLDS];
  for (const document of chosen) hold(document, code, msg);
  return { done: message(msg), documents: chosen.length };
}

export default defineProgram('PULLER', {
  title: 'Roll back, hold, release and delete documents',
  files: {
    CTL,
    CARDS: input('payroll/puller'),
    ...PASS_FILES,
    REJECTS: rejects('payroll/puller'),
    PULLERS: report('Pullers', { empty: 'NO PULLERS' }),
  },
  fallbacks: { files: ORDER_FALLBACKS },
  codes: UNREADABLE,
  run(step) {
    const { CARDS, REJECTS, PULLERS } = step.files;
    const { period } = openPayroll(step, 'open');
    const pass = new Pass(step.files, new MasterUpdate(step));
    const listing = new CardListing(PULLERS, { rejects: REJECTS, errorsOnly: true });
    const table = PULLERS.table<{ card: Puller; lines: string[]; documents?: number }>({
      columns: [
        { heading: 'FUNCTION', value: 'card.func' },
        { heading: 'SSN', value: 'card.ssn' },
        { heading: 'ACTION', value: 'card.action' },
        { heading: 'PERIOD', value: 'card.period' },
        { heading: 'TYPE', value: 'card.docType' },
        { heading: 'DOCUMENTS', value: ({ documents }) => documents, picture: 'ZZZ9' },
        { heading: 'RESULT', value: ({ lines }) => lines, width: 70 },
      ],
    });
    let written = 0;
    let dropped = 0;
    for (const { pullers, ...records } of match({ ...pass.sides(), pullers: CARDS.groupBy('ssn') })) {
      const employee = pass.open(records);
      const edits = pullers.map(editPuller);
      const cancelled = cancelledPairs(edits);
      for (const edit of edits) {
        const card = edit.punched;
        if (cancelled.has(edit)) {
          const result = card.func === 'D' ? pullerMessage('025') : 'CANCELLED BY A LATER CARD';
          table.add({ card, lines: [result] });
          listing.note(card, result);
          dropped++;
          continue;
        }
        const outcome = edit.rejected ? undefined : pull(card, employee, pass, period);
        if (typeof outcome === 'object') {
          const lines = card.func === 'A' ? [pullerMessage('022'), outcome.done] : [outcome.done];
          table.add({ card, lines, documents: outcome.documents });
          written++;
        } else if (outcome) refuse(edit, outcome, 'ssn');
        listing.add(edit);
      }
      pass.write(employee);
    }
    const rejected = listing.counts.card;
    balance(PULLERS, { PULLERS: { read: CARDS.count, written, rejected, dropped }, ...pass.finish() });
  },
});
