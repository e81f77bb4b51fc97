/** Gives a procedure's parameters the values of one call, or else their defaults. */
import { collect, type Problem } from '../../common/errors.js';
import { listOf, suggest } from '../../common/wording.js';
import type { Template, Term } from '../expressions/expression.js';
import type { Located, Parameter, Step } from '../model.js';
import { checkValue } from '../parameters.js';

/** A procedure's parameter as it stands in the procedure's expressions. */
function termOf(parameter: Parameter, { at, parts }: Template): Term {
  const [only = ''] = parts;
  if (parts.length > 1) return { kind: 'joined', parts, at };
  if (typeof only !== 'string') return only;
  const kinds = { integer: 'number', decimal: 'number', flag: 'name', text: 'text', date: 'text' } as const;
  return { kind: kinds[parameter.type], text: checkValue(parameter, only), at };
}

export function bindParameters(
  { name, at }: Located,
  written: Readonly<Record<string, Omit<Parameter, 'name'>>>,
  given: Step['params'],
  problems: Problem[],
): Map<string, Term> {
  const declared = Object.entries(written).map(([key, parameter]) => ({
    ...parameter,
    name: key.toUpperCase(),
  }));
  for (const stray of given.filter((param) => !declared.some((each) => each.name === param.name))) {
    const remedy = suggest(
      stray.name,
      declared.map((each) => each.name),
    );
    problems.push({
      code: 'UNKNOWN_PARAMETER',
      at: stray.at,
      message: `${name} has no parameter ${stray.name}`,
      remedy,
    });
  }
  const params = new Map<string, Term>();
  const missing: string[] = [];
  for (const parameter of declared) {
    const fallback = parameter.default === undefined ? undefined : { at, parts: [parameter.default] };
    const value = given.find((param) => param.name === parameter.name)?.value ?? fallback;
    const term = value && collect(problems, () => termOf(parameter, value), value.at);
    if (term) params.set(parameter.name, term);
    if (!value) missing.push(parameter.name);
  }
  if (missing.length > 0)
    problems.push({
      code: 'PARAMETER_NEEDED',
      at,
      message: `${name} needs ${listOf(missing)}`,
      remedy: 'Add params to the call.',
    });
  return params;
}
