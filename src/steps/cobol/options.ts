/** Reads the options of IBM's compiler, as a PARM, a CBL card or the site gives them. */

/** The options of IBM's compiler that change a result, where they differ from its defaults. */
export interface CobolOptions {
  /** TRUNC(BIN): a binary item holds more than its picture says. */
  readonly wideBinary?: boolean;
  /** TRUNC(OPT): a binary item is trusted to fit its picture, and mostly not cut to it. */
  readonly trustedBinary?: boolean;
  /** NOZWB: a signed item is compared with text as it stands. */
  readonly keepsSigns?: boolean;
  readonly checksRanges?: boolean;
  readonly apostrophe?: boolean;
  /** NOADV: a printed record's own first byte is its carriage control. */
  readonly ownControl?: boolean;
  /** DYNAM: a program that a literal calls is loaded, so CANCEL acts on it. */
  readonly dynamicCalls?: boolean;
  /** NODYNAM, which is the default, was asked for. */
  readonly staticCalls?: boolean;
  /** ARITH(EXTEND): an intermediate result has 31 digits, and not 30. */
  readonly extendedArithmetic?: boolean;
  /** Those that would change a result on z/OS, and do nothing here. */
  readonly unheeded?: readonly string[];
}

const OPTIONS: readonly (readonly [keyof CobolOptions, on: RegExp, off: RegExp])[] = [
  ['wideBinary', /^TRUNC\(BIN\)$|^NOTRUNC$/, /^TRUNC(\((STD|OPT)\))?$/],
  ['trustedBinary', /^TRUNC\(OPT\)$/, /^TRUNC(\((STD|BIN)\))?$|^NOTRUNC$/],
  ['keepsSigns', /^NOZWB$/, /^ZWB$/],
  ['checksRanges', /^SSR(ANGE)?\b/, /^NOSSR(ANGE)?$/],
  ['apostrophe', /^APOST$/, /^Q(UOTE)?$/],
  ['ownControl', /^NOADV$/, /^ADV$/],
  ['dynamicCalls', /^DYN(AM)?$/, /^NODYN(AM)?$/],
  ['staticCalls', /^NODYN(AM)?$/, /^DYN(AM)?$/],
  ['extendedArithmetic', /^AR(ITH)?\(E(XTEND)?\)$/, /^AR(ITH)?\(C(OMPAT)?\)$/],
];

const UNHEEDED =
  /^(INTDATE\(LILIAN\)|(DISPSIGN|DS)\(S(EP)?\)|NUMPROC\((PFD|MIG)\)|INITIAL|LP\(64\)|INVD(ATA)?|(ZONEDATA|ZD)\((MIG|NOPFD)\)|DEF(INE)?|VLR\(C(OMPAT)?\)|DATEPROC|DP|NUMCHECK|NC|ZONECHECK|ZC|CURR(ENCY)?|OUT(DD)?(?!\(SYSOUT\)))(\(.*)?$/;

/** Of two that clash, the later wins. The rest choose listings and machine code, which mean nothing here. */
export function readOptions(written: readonly string[]): CobolOptions {
  const words = written.flatMap((list) => list.toUpperCase().match(/\w+(\([^)]*\))?/g) ?? []);
  const chosen = OPTIONS.filter(([, on, off]) =>
    on.test(words.findLast((word) => on.test(word) || off.test(word)) ?? ''),
  );
  const unheeded = words.filter((word) => UNHEEDED.test(word));
  return { ...Object.fromEntries(chosen.map(([name]) => [name, true])), ...(unheeded.length > 0 && { unheeded }) };
}
