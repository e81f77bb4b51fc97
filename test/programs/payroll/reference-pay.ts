// The pay rules worked a second time, in decimals and with the shipped rates written out, to check the programs by.
import { Decimal } from 'jobstream';
import { DEDUCTIONS } from './records.js';

const D = (value) => new Decimal(value);
const r = (value) => D(value).toDecimalPlaces(2);
const { min, max, sum } = {
  min: (...all) => Decimal.min(...all),
  max: (...all) => Decimal.max(...all),
  sum: (all) => Decimal.sum(0, ...all),
};

const RETIREMENT = { 1: [0.07, 0.07], K: [0.008, 0.119], KR: [0.031, 0.096], 2: [0, 0] };
const HEALTH = { '': [0, 0], 104: [85.91, 190.84], 105: [200.14, 424.95] };
const STATES = { '': 0, AL: 0.04, VA: 0.05, OH: 0.03 };
const LIFE = {
  A: [0.3, 0.4, 0.6, 0.9, 1.4, 2.7, 6, 6, 6],
  B: [0.03, 0.04, 0.06, 0.09, 0.14, 0.28, 0.6, 0.72, 1.2],
  C: [0.27, 0.34, 0.46, 0.6, 0.9, 1.45, 2.6, 3, 3.4],
};
const TAX_RATES = [0.1, 0.15, 0.25, 0.28, 0.33, 0.35, 0.396];
export const YEARS = {
  2013: {
    base: 113_700,
    allowance: 3900,
    S: [2200, 11_125, 38_450, 90_050, 185_450, 400_550, 402_200],
    M: [8300, 26_150, 80_800, 154_700, 231_350, 406_650, 458_300],
  },
  2014: {
    base: 117_000,
    allowance: 3950,
    S: [2250, 11_325, 39_150, 91_600, 188_600, 407_350, 409_000],
    M: [8450, 26_600, 82_250, 157_300, 235_300, 413_550, 466_050],
  },
};

function earnings(person, weeks, H) {
  let annualLeave = person.AL_BAL;
  let sickLeave = person.SL_BAL;
  const worked = weeks.map(({ REG = 0, OT = 0, NIGHT = 0, SUN = 0, HOL = 0, AL = 0, SL = 0, OTHER = 0 }) => {
    const sick = Math.min(SL, sickLeave);
    const annual = Math.min(AL + SL - sick, annualLeave);
    [annualLeave, sickLeave] = [annualLeave - annual, sickLeave - sick];
    const paid = REG + OTHER + sick + annual;
    if (['ES', 'EX'].includes(person.PLAN)) return { paid, prem: 0, ot: 0 };
    const prem = sum([r(r(H.times(0.1)).times(NIGHT)), r(r(H.times(0.25)).times(SUN)), r(H.times(HOL))]);
    if (person.FLSA === 'E') return { paid, prem, ot: r(min(r(H.times(1.5)), max(H, 37.56)).times(OT)) };
    const regular =
      OT &&
      r(
        H.times(paid + OT)
          .plus(prem)
          .div(paid + OT),
      );
    return { paid, prem, ot: r(H.times(OT)).plus(r(r(D(regular).div(2)).times(OT))) };
  });
  const BASIC = r(H.times(worked[0].paid + worked[1].paid));
  let OT = sum(worked.map(({ ot }) => ot));
  let PREM = sum(worked.map(({ prem }) => prem));
  // GS-15 step 10 is $70.85 an hour.
  const over = person.FLSA === 'E' ? max(0, sum([BASIC, OT, PREM]).minus(5668)) : D(0);
  [OT, PREM] = [max(0, OT.minus(over)), max(0, PREM.minus(max(0, over.minus(OT))))];
  return { BASIC, OT, PREM, GROSS: sum([BASIC, OT, PREM]) };
}

function elections(person, annual, BASIC) {
  const part = person.SCHED === 'P' ? D(person.TOUR).div(80) : D(1);
  const [own, agency] = HEALTH[person.FEHB];
  const n = person.FEGLI.charCodeAt(0) - 67;
  const K = annual.times(part).div(1000).ceil();
  const covered = (amount) => (n < 0 ? D(0) : r(amount));
  const rate = (option) => D(LIFE[option][person.AGE_GRP - 1]);
  const elected = person.TSP_PCT ? r(BASIC.times(person.TSP_PCT).div(100)) : person.TSP_AMT;
  return {
    ALLOT: D(person.ALLOT),
    CFC: D(person.CFC),
    UNION: D(person.UNION ? 15 : 0),
    TSP: person.TSP_STAT === 'Y' ? min(elected, BASIC, D(17_500).minus(person.ytd.TSP)) : D(0),
    LIFE_C: covered(rate('C').times(person.FEGLI[1])),
    LIFE_B: covered(
      rate('B')
        .times(K)
        .times(Math.floor(n / 4)),
    ),
    LIFE_A: covered(rate('A').times(n % 2)),
    FED_ADD: D(person.FED_ADD),
    LIFE: covered(max(K.plus(2), 10).times(0.15)),
    FEHB: D(own)
      .plus(agency)
      .minus(r(part.times(agency))),
    G_LIFE: covered(max(K.plus(2), 10).times(0.075)),
    G_FEHB: r(part.times(agency)),
  };
}

function withheld(person, earned, { FED_ADD, ...taken }, year) {
  const { BASIC, GROSS } = earned;
  const HIT_WAGE = max(0, GROSS.minus(taken.FEHB));
  const OASDI_WAGE = person.RET === '1' ? D(0) : min(HIT_WAGE, D(year.base).minus(person.ytd.OASDI_WAGE));
  const extra = max(0, HIT_WAGE.plus(person.ytd.HIT_WAGE).minus(max(200_000, person.ytd.HIT_WAGE)));
  const taxable = max(0, HIT_WAGE.minus(taken.TSP));
  const annual = taxable.times(26).minus(year.allowance * person.FED_EX);
  // Each bracket adds its step in the rate to everything above its floor.
  const tax = sum(
    year[person.FED_MS].map((floor, at) =>
      max(0, annual.minus(floor)).times(D(TAX_RATES[at]).minus(TAX_RATES[at - 1] ?? 0)),
    ),
  );
  const matched = person.RET.startsWith('K') && person.TSP_STAT !== 'I';
  const match = min(taken.TSP, BASIC.times(0.03))
    .plus(min(taken.TSP, BASIC.times(0.05)))
    .div(2);
  const G_OASDI = r(OASDI_WAGE.times(0.062));
  const G_HIT = r(HIT_WAGE.times(0.0145));
  const pay = {
    ...{ ...earned, ...taken, HIT_WAGE, OASDI_WAGE, G_OASDI, G_HIT, OASDI: G_OASDI },
    HIT: G_HIT.plus(r(extra.times(0.009))),
    RET: r(BASIC.times(RETIREMENT[person.RET][0])),
    G_RET: r(BASIC.times(RETIREMENT[person.RET][1])),
    FIT: r(tax.div(26)).plus(FED_ADD),
    SIT: r(taxable.times(STATES[person.STATE])),
    G_TSP1: r(matched ? BASIC.times(0.01) : 0),
    G_TSPM: r(matched ? match : 0),
  };
  return { ...pay, NET: GROSS.minus(sum(DEDUCTIONS.map((name) => pay[name]))) };
}

/** `person` is the master as the period opened. */
export function referencePay(person, weeks, payYear) {
  const hourly = person.BASIS === 'PH';
  const annual = hourly ? D(person.RATE).times(2087) : D(person.RATE).plus(person.LOCALITY);
  const earned = earnings(person, weeks, hourly ? D(person.RATE) : r(annual.div(2087)));
  const taken = elections(person, annual, earned.BASIC);
  let pay = withheld(person, earned, taken, YEARS[payYear]);
  for (const name of Object.keys(taken)) {
    if (!pay.NET.isNegative()) break;
    taken[name] = D(0);
    if (`G_${name}` in taken) taken[`G_${name}`] = D(0);
    pay = withheld(person, earned, taken, YEARS[payYear]);
  }
  return Object.fromEntries(Object.entries(pay).map(([name, amount]) => [name, amount.abs().toNumber()]));
}
