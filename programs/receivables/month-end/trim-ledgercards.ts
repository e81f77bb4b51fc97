import { addDays, defineProgram, input, match, output, report } from 'jobstream';
import { readControl, stored } from '../period.js';
import { inWords, isChosen, SELECTION, takesEveryone } from '../selection.js';

export default defineProgram('ARU810', {
  title: 'Customer ledgercard removal',
  files: {
    CTL: input('receivables/control'),
    CUST: input('receivables/customer'),
    LEDGER: input('receivables/ledgercard'),
    KEPT: output('receivables/ledgercard'),
    TRIMMED: report('Running accounts trimmed', { empty: '' }),
  },
  params: { ...SELECTION, THROUGH: 'date', KEEP: 'integer' },
  totals: ['removed'],
  run(step) {
    const { files, params, totals } = step;
    const lastClosed = addDays(readControl(files.CTL, step).period.first, -1);
    const through = params.THROUGH === '9999-12-31' ? lastClosed : params.THROUGH;
    if (params.KEEP < 0) step.stop('KEEP cannot be negative.', 16);
    step.headReports(`THROUGH ${through}, KEEPING AT LEAST ${params.KEEP} EACH, ${inWords(params)}`);
    const isWhole = takesEveryone(params);
    for (const { customers, cards } of match({
      customers: files.CUST.groupBy('cust'),
      cards: files.LEDGER.groupBy('cust'),
    })) {
      const isTrimmed = isWhole || customers.some((customer) => isChosen(params, customer));
      for (const [index, card] of cards.entries()) {
        if (isTrimmed && card.date <= stored(through) && index < cards.length - params.KEEP) totals.removed.add();
        else files.KEPT.write(card);
      }
    }
    files.TRIMMED.balance({
      'ENTRIES BEFORE': files.LEDGER.count,
      'LESS REMOVED': totals.removed,
      'ENTRIES AFTER': files.KEPT.count,
    });
  },
});
