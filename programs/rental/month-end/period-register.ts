/** Carrying cost and depreciation each run once a period, for the equipment that is in the fleet at its end. */
import { input, output } from 'jobstream';
import { stored } from '../../receivables/face.js';
import { type Control, type Equipment, isDisposed } from '../records.js';
import { openRegister, type Register, type RegisterStep } from '../register.js';
import { type Options, TABLES } from '../tables.js';

export const PERIOD_REGISTERS = [
  { name: 'Carrying cost', job: 'ERCARRY', option: 'useCarry', posted: 'carryPd', counter: 'carryRegister' },
  { name: 'Depreciation', job: 'ERDEPR', option: 'useDepr', posted: 'deprPd', counter: 'deprRegister' },
] as const;

export const [CARRYING_COST, DEPRECIATION] = PERIOD_REGISTERS;

type Kind = (typeof PERIOD_REGISTERS)[number];

export const PERIOD_FILES = {
  CTL: input('rental/control'),
  ...TABLES,
  EQUIP: input('rental/equipment'),
  NEWCTL: output('rental/control'),
  NEWEQUIP: output('rental/equipment'),
};

export const isPosted = (control: Control, { posted }: Kind): boolean => control[posted] === control.period;

export function openPeriodRegister(step: RegisterStep, kind: Kind, options: Options): Register {
  const register = openRegister(step, kind.counter);
  const { control, period } = register;
  if (options[kind.option] !== 'Y') step.stop(`${kind.name} is not in use: see the options card of ER.TABLES.`, 8);
  if (isPosted(control, kind)) step.stop(`${kind.name} is already posted for ${period.name}.`, 8);
  control[kind.posted] = control.period;
  return register;
}

export const isInFleet = (unit: Equipment, { period }: Register): boolean =>
  !isDisposed(unit) && unit.card.acquired <= stored(period.last);
