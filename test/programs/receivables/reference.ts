// The rules of receivables again, in whole cents and with everything in memory, for the random decks to be held to.
import { dateOfDay, dayNumber, plus, share, TAXES, TERMS, total } from './books.js';

function dayOfMonthTerms({ cut1, cut2 }, date, day) {
  const year = Math.floor(date / 1e4);
  const month = (Math.floor(date / 100) % 100) - 1;
  const ahead = date % 100 < cut1 ? 0 : !cut2 || date % 100 < cut2 ? 1 : 2;
  return dateOfDay(Math.min(Date.UTC(year, month + ahead, day), Date.UTC(year, month + ahead + 1, 0)) / 864e5);
}

const inOrder = (a, b) => (a.doc === b.doc ? a.cont - b.cont : a.doc < b.doc ? -1 : 1);

export class Receivables {
  ledger = [];
  taxes = [];
  counters = { OA: 0, RC: 0, SC: 0 };

  constructor(customers, options) {
    const figures = { lastSale: 0, lastPay: 0, mtd: 0, ytd: 0, prior: 0 };
    this.customers = new Map(customers.map((each) => [each.cust, { ...each, ...figures, documents: [] }]));
    this.options = options;
  }

  get documents() {
    return [...this.customers.values()].flatMap(({ documents }) => documents.toSorted(inOrder));
  }

  journal(amounts) {
    for (const [account, amount] of Object.entries(amounts)) this.ledger.push({ account, amount });
  }

  open({ cust, documents }, doc, type, date, original, more) {
    const dates = { date, due: date, discDate: date };
    documents.push({ cust, doc, cont: 0, type, ...dates, original, disc: 0, balance: original, ...more });
  }

  openNext(customer, type, date, amount, more) {
    this.open(customer, type + String(++this.counters[type]).padStart(4, '0'), type, date, amount, more);
    this.journal({ [`AR${customer.table[2]}`]: amount });
  }

  onTerms(customer, { doc, date, terms: code, amount, base }) {
    if (amount < 0) return this.open(customer, doc, 'CM', date, amount);
    const terms = TERMS[code ?? customer.terms];
    const { parts = 1, pct = 0, net, disc = 0, next = 0 } = terms;
    for (let cont = 0; cont < parts; cont++) {
      const part = (whole) => Math.floor(whole / parts) + (cont === parts - 1 ? whole % parts : 0);
      const on = (days) => (terms.type === 'D' ? dayOfMonthTerms(terms, date, days) : plus(date, days + cont * next));
      const more = { cont, due: on(net), discDate: on(disc), disc: part(share(Math.max(0, base), pct, 1e4)) };
      this.open(customer, doc, 'IN', date, part(amount), more);
    }
  }

  sell({ invoice, cust, date, terms, pct = 0, freight = 0 }, lines) {
    const customer = this.customers.get(cust);
    const { taxcode: code, rate, table } = customer;
    const gross = total(lines, 'price');
    const cost = total(lines, 'cost');
    const net = gross - share(gross, pct, 1e4);
    const marked = total(
      lines.filter(({ taxable }) => taxable === 'Y'),
      'price',
    );
    const taxable = rate === 'X' ? 0 : marked - share(marked, pct, 1e4) + (TAXES[code].freight === 'Y' ? freight : 0);
    const [a, b, c] = TAXES[code][rate] ?? [0, 0, 0];
    const [tax, county, local] = [a + b + c, b, c].map((percent) => share(taxable, percent, 1e5));
    const doc = String(invoice).padStart(6, '0');
    const amount = net + tax + freight;
    const isCash = (terms ?? customer.terms) === 'CA';
    if (!isCash) this.onTerms(customer, { doc, date, terms, amount, base: net });
    this.taxes.push({ code, rate, doc, net, taxable, state: tax - county - local, county, local });
    this.journal({ [isCash ? 'CASH' : `AR${table[2]}`]: amount, INVDISC: gross - net, COGS: cost, CONTRA: -cost });
    this.journal({ [`SALES${table[2]}`]: -gross, TAX: -tax, FREIGHT: -freight });
    customer.mtd += net;
    customer.ytd += net;
    customer.lastSale = Math.max(customer.lastSale, date);
  }

  receive({ cust, date, amount, mode }, payments) {
    const customer = this.customers.get(cust);
    let left = amount;
    const apply = ({ document, pay, disc = 0, adj = 0 }) => {
      left -= pay;
      if (!document) return this.journal({ MISC: -pay });
      document.balance += adj - pay - disc;
      if (disc) document.disc = 0;
      this.journal({ DISCOUNT: disc, ADJUST: -adj, [`AR${customer.table[2]}`]: adj - pay - disc });
    };
    payments.forEach(apply);
    for (const document of mode === 'A' ? customer.documents.toSorted(inOrder) : []) {
      const { balance, discDate } = document;
      if (balance <= 0 || left === 0) continue;
      const disc = Math.min(document.disc, balance);
      if (date <= discDate && left >= balance - disc) apply({ document, pay: balance - disc, disc });
      else apply({ document, pay: Math.min(left, balance) });
    }
    if (left > 0) this.openNext(customer, 'OA', date, -left);
    this.journal({ CASH: amount });
    customer.lastPay = Math.max(customer.lastPay, date);
  }

  bounce({ cust, date, amount, fee = this.options.fee }) {
    this.openNext(this.customers.get(cust), 'RC', date, amount + fee);
    this.journal({ CASH: -amount, RETCHECK: -fee });
  }

  applyCredits(cutoff) {
    for (const { documents } of this.customers.values()) {
      const oldestFirst = documents.toSorted((a, b) => a.date - b.date || inOrder(a, b));
      for (const credit of oldestFirst) {
        for (const debt of oldestFirst.filter(({ due }) => due <= cutoff)) {
          const pay = Math.max(0, Math.min(debt.balance, -credit.balance));
          debt.balance -= pay;
          credit.balance += pay;
        }
      }
    }
  }

  charge(today) {
    const { scBasis, scCredits, scOnSc, past, annual, perYear, minBase, minCharge, scDue } = this.options;
    for (const customer of this.customers.values()) {
      const late = customer.documents.filter(({ type, balance, date, due }) => {
        const isPast = plus(scBasis === 'I' ? date : due, past + customer.grace) <= today;
        return (type !== 'SC' || scOnSc === 'Y') && (isPast || (balance < 0 && scCredits === 'I'));
      });
      if (total(late, 'balance') < minBase) continue;
      const interest = late.reduce((sum, { balance }) => sum + share(balance, annual, 1e4 * perYear), 0);
      const amount = Math.max(minCharge, interest);
      this.openNext(customer, 'SC', today, amount, { due: plus(today, scDue) });
      this.journal({ SERVICE: -amount });
    }
  }

  /** The five columns of one customer. */
  age({ documents }, today) {
    const { ageBasis, ageCredits } = this.options;
    const columns = [0, 0, 0, 0, 0];
    let credit = 0;
    for (const { balance, date, due } of documents) {
      const days = dayNumber(today) - dayNumber(ageBasis === 'I' ? date : due);
      if (balance < 0 && ageCredits !== 'A') credit -= balance;
      else columns[[0, 30, 60, 90].filter((limit) => days > limit).length] += balance;
    }
    for (const column of ageCredits === 'O' ? [4, 3, 2, 1] : []) {
      const taken = Math.min(credit, columns[column]);
      columns[column] -= taken;
      credit -= taken;
    }
    columns[0] -= credit;
    return columns;
  }

  close(isDecember) {
    this.taxes = [];
    for (const customer of this.customers.values()) {
      customer.documents = customer.documents.filter(({ balance }) => balance !== 0);
      Object.assign(customer, { mtd: 0 }, isDecember && { prior: customer.ytd, ytd: 0 });
    }
  }
}
