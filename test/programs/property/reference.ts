// A second calculation of both nightly updates, on plain objects. It takes only cards that pass the edit.
const day = (text) => Date.UTC(text.slice(0, 4), text.slice(4, 6) - 1, text.slice(6)) / 86_400_000;
export const plus = (text, days) =>
  new Date((day(text) + days) * 86_400_000).toISOString().slice(0, 10).replaceAll('-', '');
const julian = (today) => today[3] + String(day(today) - day(`${today.slice(0, 4)}0101`) + 1).padStart(3, '0');
const among = (code, codes) => codes.split(' ').includes(code);
const firstOf = (faults) => faults.find(([, failed]) => failed)?.[0];

const PURCHASES = '01 02 04 05 06 10 11 12 13 16 17 18';
const HELD = { '08': 'E', '09': 'L', 20: 'B' };
export const isReceipt = (trans) => among(trans, PURCHASES) || trans in HELD;

/** The fields that each transaction takes, with ? behind those that it can do without. */
export const FIELDS = Object.fromEntries(
  [
    [PURCHASES, 'bldg room? status cap amount date ref user? cond?'],
    ['08 09 20', 'bldg room? status amount date due ref user? cond?'],
    ['14 66', 'ref'],
    ['15 55', 'bldg?'],
    ['19', 'bldg room? user?'],
    ['25', 'mode amount'],
    ['26', 'newAcct bldg room? user? status? cond?'],
    ['28', 'due'],
    ['29', 'bldg room?'],
    ['30', 'status cond?'],
    ['31', 'user bldg room?'],
    ['38', 'user bldg room? status date due'],
    ['40', 'mode bldg room? cond date due ref'],
    ['42', 'user bldg room? date due'],
    ['44', 'bldg room? cond due'],
    ['39 41', 'bldg room? status user? cond?'],
    ['43', 'bldg room? user cond'],
    ['45', 'bldg room? status cond'],
    ['52', 'newAcct bldg room? status cond user?'],
    ['65', 'date ref'],
    ['80', 'cond'],
    ['69 70 71 72 73 75 85 86', ''],
  ].flatMap(([codes, fields]) => codes.split(' ').map((code) => [code, fields.split(' ').filter(Boolean)])),
);

function meets({ trans, cond }, old, today) {
  const free = old.out === '' || old.out === 'S';
  const owned = old.in !== 'E' && old.in !== 'L';
  if (among(trans, '38 40 42 44')) return old.out === '';
  const rules = {
    15: () => day(today) - day(old.lastDate) <= 60 && !among(old.lastTrans, '90 74'),
    19: () => old.lastTrans === '71',
    28: () => old.out !== '',
    39: () => old.out === 'B',
    41: () => among(old.out, 'L E'),
    43: () => old.out === 'P',
    45: () => old.out === 'S',
    52: () => old.in === '' && old.out === '',
    66: () => owned && free,
    73: () => owned && free,
    69: () => old.in === 'E' && free,
    70: () => old.in === 'L' && free,
    75: () => old.in === 'B',
    80: () => owned && among(cond, '8 9 S X'),
  };
  return rules[trans]?.() ?? true;
}

function changed(old, card, today) {
  const { trans, amount, mode, date, due } = card;
  const item = { ...old };
  for (const name of ['acct', 'user', 'bldg', 'room', 'status', 'cond', 'cap']) item[name] = card[name] ?? item[name];
  item.acct = card.newAcct ?? item.acct;
  if (isReceipt(trans)) {
    Object.assign(item, card.description, { cost: amount, acqTrans: trans, acqDate: date, acqDoc: card.ref });
    if (trans in HELD) Object.assign(item, { cap: 'X', in: HELD[trans], inDue: due });
  }
  if (trans === '25') {
    item.cost = { '+': old.cost + amount, '-': old.cost - amount, R: amount }[mode];
    if (old.cost >= 1e7 !== item.cost >= 1e7) item.cap = { N: 'P', P: 'N', Q: 'M', M: 'Q', X: 'X' }[old.cap];
  }
  const out = { 38: 'B', 40: mode, 42: 'P', 44: 'S' }[trans];
  if (out) Object.assign(item, { out, outDate: date ?? today, outDue: due, status: card.status ?? 'B' });
  if (trans === '28') item.outDue = due;
  if (among(trans, '15 19 39 41 43 45')) Object.assign(item, { out: '', outDate: '', outDue: '' });
  if (trans === '52' || trans === '90') item.excess = trans === '52' ? 'Y' : '';
  if (trans === '14') item.prevEcn = old.ecn;
  if (trans <= '20' || among(trans, '26 31 39 41 43 45 55')) item.seen = today;
  const ern = `08${julian(today)}${String(card.number).padStart(4, '0')}`;
  return { ...item, ecn: card.ecn, lastTrans: trans, ern, lastDate: today, lastRef: card.ref ?? '' };
}

export class Property {
  items = new Map();
  history = [];
  cases = new Map();

  /** Gives the rejects as [card number, code], and the transactions that were applied. */
  equipmentNight(today, cards) {
    const closed = new Map([...this.cases.values()].filter((each) => each.closed).map((each) => [each.doc, each.case]));
    const gone = this.master().filter(({ excess, ern }) => excess && closed.has(ern));
    const made = gone.map(({ ecn, acct, ern }, n) => ({
      trans: '90',
      ecn,
      acct,
      ref: closed.get(ern),
      number: 9001 + n,
    }));
    const rejects = [];
    const applied = [];
    const isRetag = ({ trans }) => trans === '14';
    for (const card of [...cards.filter((each) => !isRetag(each)), ...made, ...cards.filter(isRetag)]) {
      const code = this.#post(card, today);
      if (code) rejects.push([card.number, code]);
      else applied.push(card.trans);
    }
    return { rejects: rejects.sort((one, other) => one[0] - other[0]), applied };
  }

  master() {
    return [...this.items.keys()].sort().map((ecn) => this.items.get(ecn));
  }

  #post(card, today) {
    const { trans, ecn, date, due } = card;
    if (trans <= '20' && this.items.has(ecn)) return 'U01';
    let old = this.items.get(trans === '14' ? card.ref : ecn);
    if (among(trans, '15 19')) old = this.history.findLast((each) => each.ecn === ecn);
    if (isReceipt(trans)) old = { acct: card.acct, in: '', out: '', user: '', room: '' };
    if (!old) return 'U02';
    const item = changed(old, card, today);
    const watched = { 26: ['acct'], 52: ['acct'], 29: ['bldg', 'room'], 30: ['status'], 31: ['user'] }[trans];
    const code = firstOf([
      ['U03', trans !== '19' && card.acct !== old.acct],
      ['U04', old.excess && trans !== '90'],
      ['U05', !meets(card, old, today)],
      ['U06', date > today || (among(trans, '38 40 42') && date <= old.acqDate)],
      ['U06', (among(trans, '28 38 40 42 44') && due <= item.outDate) || (trans in HELD && due < date)],
      ['U07', item.cost <= 0 || item.cost >= 1e11],
      ['U07', among(trans, PURCHASES) && among(item.cap, 'M P') !== item.cost >= 1e7],
      ['U08', watched?.every((name) => item[name] === old[name])],
      ['U09', trans === '26' && among(item.cap, 'N P') && !item.user],
    ]);
    if (code) return code;
    if (trans === '14') this.#retire({ ...old, lastTrans: '74', ern: item.ern, lastDate: today, lastRef: ecn });
    if (trans >= '65') this.#retire(item);
    else this.items.set(ecn, item);
  }

  #retire(item) {
    this.items.delete(item.ecn);
    this.history.push(item);
  }

  openCases(today, supplies) {
    const taken = new Set([...this.cases.values()].map(({ doc }) => doc));
    const excess = this.master().filter(({ excess, ern }) => excess && !taken.has(ern));
    const equipment = excess.map((item) => ({ ...item, doc: item.ern, qty: 1, unit: item.cost }));
    for (const [index, facts] of [...supplies, ...equipment].entries()) {
      const computer = facts.fsc.startsWith('70');
      const major = facts.qty * facts.unit >= 1e8;
      // Days from entry to the end of each screening.
      let ends = [21, 43, 65];
      if (computer && major && today.slice(0, 4) - facts.year <= 9) ends = [10, 60, 82];
      else if (facts.exch) ends = [21, 29, 30];
      else if (computer && !major) ends = [21, 22, 44];
      const [nasaEnd, ofaEnd, donEnd] = ends.map((days) => plus(today, days));
      const number = `${julian(today)}S${String(index + 1).padStart(3, '0')}`;
      this.cases.set(number, {
        ...facts,
        case: number,
        left: facts.qty,
        entry: today,
        nasaEnd,
        ofaEnd,
        donEnd,
        together: ends[0] === 10 ? 'Y' : 'N',
        invQty: 0,
      });
    }
  }

  /** Gives the number of the message, if the card is rejected. */
  disposalCard(today, { code, case: number, date, qty, whse }) {
    const held = this.cases.get(number);
    if (!held || held.closed) return held ? 5032 : 5016;
    const faults = {
      RES: [[7000, !held.gsaSent]],
      T02: [
        [5074, held.received],
        [5062, !whse],
        [4221, date > today],
      ],
    }[code] ?? [
      [5071, date > today],
      [5036, qty < 1],
      [5000, qty > held.left],
      [5115, code === 'T04' && !held.received],
      [5073, code === 'T03' && !among(held.cond, 'S X')],
    ];
    if (firstOf(faults)) return firstOf(faults);
    if (code === 'RES') held.gsaSent = '';
    else if (code === 'T02') Object.assign(held, { received: date, whse });
    else {
      held.left -= qty;
      if (held.left === 0) held.closed = today;
      if (held.invDate && (code === 'T04' || date <= held.invDate)) held.invQty = Math.max(0, held.invQty - qty);
    }
  }

  openOnes() {
    return [...this.cases.values()].filter(({ closed }) => !closed);
  }
}
