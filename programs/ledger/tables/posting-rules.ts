/**
 * DSM270's definitions, which are the table GL-RULE. Each chooses the accounts of the documents that meet all three of
 * its conditions, and the lowest sequence number that does so wins.
 */
export interface Side {
  readonly pc?: string;
  readonly major: string;
  readonly minor?: string;
}

export interface PostingRule {
  readonly sequence: string;
  /** On the document type, the bank and the payment type, as they were written. */
  readonly conditions: readonly string[];
  readonly sides: readonly Side[];
  readonly particulars: string;
}

export interface Posted {
  readonly type: string;
  readonly bank?: string;
  readonly paymentType?: string;
}

/** What a journal's card has room for. */
export const PARTICULARS_LENGTH = 23;
const listing = (code: string): RegExp => new RegExp(`^((NOT +)?${code}(-${code})?( +${code}(-${code})?)*)?$`);
const CONDITIONS = [listing('[AB123]'), listing('[^ -]{1,2}'), listing('[^ -]{1,3}')];
const ACCOUNT = /^[^. ]{1,6}(\.[^. ]{1,6}){0,2}$/;
const SALES_TYPES = ['A', 'B'];

/** What a rule's values should be, if they are not. */
export function ruleWanted(values: readonly string[]): string | undefined {
  const [debit = '', credit = '', particulars = '', ...more] = values.slice(CONDITIONS.length);
  const isSound =
    CONDITIONS.every((form, index) => form.test(values[index] ?? '') && values[index] !== 'NOT') &&
    [debit, credit].every((account) => ACCOUNT.test(account)) &&
    particulars.length <= PARTICULARS_LENGTH &&
    more.length === 0;
  return isSound
    ? undefined
    : `document types, banks, payment types, two accounts and up to ${PARTICULARS_LENGTH} characters, as 2,,BAD,6150,1100,BAD DEBTS`;
}

function readSide(text: string): Side {
  const [first = '', major, minor = ''] = text.split('.');
  return major === undefined ? { major: first } : { pc: first, major, minor };
}

export function readRule(sequence: string, values: readonly string[]): PostingRule {
  const [debit = '', credit = '', particulars = ''] = values.slice(CONDITIONS.length);
  return {
    sequence,
    conditions: values.slice(0, CONDITIONS.length),
    sides: [debit, credit].map(readSide),
    particulars,
  };
}

export function rulesIn(table: ReadonlyMap<string, readonly string[]>): PostingRule[] {
  const rules = [...table].map(([sequence, values]) => readRule(sequence, values));
  return rules.sort((one, other) => Number(one.sequence) - Number(other.sequence));
}

const omits = (condition: string): boolean => condition.startsWith('NOT ');

function meets(condition: string, value: string): boolean {
  if (condition === '') return true;
  const choices = condition.split(/ +/).slice(omits(condition) ? 1 : 0);
  const isListed = choices.some((choice) => {
    const [from = '', to = from] = choice.split('-');
    return value >= from && value <= to;
  });
  return isListed !== omits(condition);
}

/** Invoices and credit notes go only by a rule that names them, so that one for all debtors cards leaves sales alone. */
export function ruleFor(
  rules: readonly PostingRule[],
  { type, bank = '', paymentType = '' }: Posted,
): PostingRule | undefined {
  return rules.find(({ conditions }) => {
    const [types = ''] = conditions;
    if (SALES_TYPES.includes(type) && (types === '' || omits(types))) return false;
    return [type, bank, paymentType].every((value, index) => meets(conditions[index] ?? '', value));
  });
}
