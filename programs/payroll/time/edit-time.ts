import { CardListing, defineProgram, input, match, output, rejects, report } from 'jobstream';
import { balance, CTL, openPayroll, UNREADABLE } from '../controls.js';
import type { TimeCard } from '../employee.js';
import { editTimeCard, WEEKS } from './time-rules.js';

export default defineProgram('TAEDIT', {
  title: 'Edit time cards, and keep the last good one for each week',
  files: {
    CTL,
    MASTER: input('payroll/master'),
    MADE: input('payroll/time-card'),
    TADATA: input('payroll/time-card'),
    CARDS: input('payroll/time-card'),
    NEWTA: output('payroll/time-card'),
    EDITED: output('payroll/edited-time'),
    REJECTS: rejects('payroll/time-card'),
    TALIST: report('Rejected time cards', { empty: 'NO ERRORS' }),
  },
  codes: UNREADABLE,
  run(step) {
    const { MASTER, MADE, TADATA, CARDS, NEWTA, EDITED, REJECTS, TALIST } = step.files;
    const { period } = openPayroll(step, 'open');
    const listing = new CardListing(TALIST, { rejects: REJECTS, errorsOnly: true });
    const sides = {
      masters: MASTER.groupBy('profile.ssn'),
      made: MADE.groupBy('ssn'),
      stored: TADATA.groupBy('ssn'),
      deck: CARDS.groupBy('ssn'),
    };
    let dropped = 0;
    for (const { masters, made, stored, deck } of match(sides)) {
      const profile = masters[0]?.profile;
      const kept = new Map<string, { card: TimeCard; origin: string }>();
      const offer = (punched: TimeCard, origin: string): void => {
        const edit = editTimeCard(punched, profile, period);
        listing.add(edit);
        if (edit.rejected) return;
        const earlier = kept.get(edit.card.week);
        if (earlier) {
          listing.note(earlier.card, 'A LATER CARD FOR THE WEEK REPLACES IT');
          dropped++;
        }
        kept.set(edit.card.week, { card: edit.card, origin });
      };
      for (const card of deck) offer(card, 'DECK');
      // A stored card is edited again, since a document may have changed the tour under it.
      for (const card of stored) {
        if (kept.has(card.week)) dropped++;
        else offer(card, 'STORED');
      }
      for (const card of made) {
        if (kept.has(card.week)) dropped++;
        else kept.set(card.week, { card, origin: 'GENERATED' });
      }

      for (const { card, origin } of WEEKS.flatMap((week) => kept.get(week) ?? [])) {
        if (origin !== 'GENERATED') NEWTA.write(card);
        EDITED.write(EDITED.create({ card, origin, payblock: profile?.payblock, name: profile?.name }));
      }
    }
    const read = TADATA.count + CARDS.count;
    const rejected = listing.counts.card;
    balance(TALIST, { 'TIME CARDS': { read, added: MADE.count, written: EDITED.count, rejected, dropped } });
    TALIST.totals({ 'HANDED IN': CARDS.count, 'FROM EARLIER RUNS': TADATA.count, 'STORED FOR A RERUN': NEWTA.count });
  },
});
