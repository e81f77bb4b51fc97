/** EMIP04 edits the select cards and extracts the master records that each asks for. */
import {
  CardEdit,
  CardListing,
  defineProgram,
  groupsOf,
  input,
  type Layouts,
  output,
  rejects,
  report,
  textOf,
} from 'jobstream';
import type { Master } from './vehicle.js';

type Select = Layouts['fleet/select'];

/** An accepted card, with its criteria read once. */
interface Request {
  readonly card: Select;
  /** Blank for any. */
  readonly number: string;
  readonly mask: string;
  readonly organization: string;
  matched: boolean;
}

export default defineProgram('EMIP04', {
  title: 'Equipment inventory select',
  files: {
    CARDS: input('fleet/select'),
    MASTER: input('fleet/master'),
    EXTRACT: output('fleet/extract'),
    REJECTS: rejects('fleet/select'),
    EMIR08: report('Select card listing', { empty: 'NO CARDS WERE READ' }),
  },
  totals: ['accepted', 'rejected', 'selected', 'unmatched'],
  run({ files: { CARDS, MASTER, EXTRACT, REJECTS, EMIR08 }, totals }) {
    const listing = new CardListing(EMIR08, { rejects: REJECTS });
    const requests = new Map<string, Request>();

    for (const punched of CARDS) {
      const edit = new CardEdit(punched);
      const { request } = edit.card;
      edit.fields(request, { reportType: { required: true, is: ['S', 'D'] }, organization: { is: 'numeric' } });
      // Twice in the extract, a request would list and total each of its vehicles twice.
      if (!edit.rejected && requests.has(textOf(request))) edit.fail('DUPLICATE CARD', edit.card, ['request']);
      listing.add(edit);
      totals[edit.rejected ? 'rejected' : 'accepted'].add();
      if (edit.rejected) continue;

      const criteria =
        request.equipmentNumber === 'ALL'
          ? { number: '', mask: '', organization: '' }
          : {
              number: request.equipmentNumber,
              mask: request.apwaMask,
              organization: textOf(request, 'organization').trim(),
            };
      requests.set(textOf(request), { card: edit.card, matched: false, ...criteria });
    }

    // By equipment number, so that a long deck of single vehicles is not searched for every master record.
    const byNumber = groupsOf(requests.values(), 'number');
    const forAnyNumber = byNumber.get('') ?? [];
    byNumber.delete('');
    for (const master of MASTER) {
      for (const request of [...forAnyNumber, ...(byNumber.get(master.equipmentNumber) ?? [])]) {
        if (!chooses(request, master)) continue;
        EXTRACT.write(EXTRACT.blank({ request: request.card.request, master }));
        request.matched = true;
        totals.selected.add();
      }
    }

    for (const { card } of [...requests.values()].filter(({ matched }) => !matched)) {
      listing.warn(textOf(card), 'NO MATCH FOUND');
      const extract = EXTRACT.blank({ request: card.request });
      extract.request.reportType = 'T';
      EXTRACT.write(extract);
      totals.unmatched.add();
    }

    EMIR08.totals({
      'CARDS READ': CARDS.count,
      'CARDS ACCEPTED': totals.accepted,
      'CARDS REJECTED': totals.rejected,
      'CARDS WITHOUT A MATCH': totals.unmatched,
      'MASTER RECORDS READ': MASTER.count,
      'RECORDS SELECTED': totals.selected,
    });
  },
});

function chooses({ mask, organization }: Request, master: Master): boolean {
  if (organization && organization !== master.organization) return false;
  const code = mask && master.apwaCode;
  return [...mask].every((character, at) => character === ' ' || character === code[at]);
}
