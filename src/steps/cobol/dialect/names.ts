/** The names of programs, DDs and devices, as GnuCOBOL must have them. The text has been through the preprocessor. */

/** IBM's compiler does not need the periods around a program's name. */
export const withPeriods = (text: string): string =>
  text.replace(
    /"[^"\n]*"|'[^'\n]*'|(?<![\w-])PROGRAM-ID(\s*\.\s*|\s+)("[^"\n]*"|'[^'\n]*'|[\w@#$-]+)((?: +(?:IS|INITIAL|COMMON|RECURSIVE|PROGRAM)(?![\w-]))*)(\s*(?:\.|AS\b))?/gi,
    (whole, gap: string | undefined, name: string, rest: string, end?: string) =>
      gap === undefined || (end && gap.includes('.'))
        ? whole
        : `PROGRAM-ID.${gap.replace('.', '')} ${name}${rest}${end ?? '.'}`,
  );

/** GnuCOBOL takes a DD named PRINT or TAPE for a device. IBM's prefix for a sequential file keeps it a name. */
export const withPlainDdNames = (text: string): string =>
  text.replace(
    /^([^'"\n]*?(?<![\w-])ASSIGN\s+(?:TO\s+)?)(?!TO\s|USING\s)([A-Z][\w-]*)(?=\s*\.|\s+[^\s'"])/gim,
    '$1S-$2',
  );

/** GnuCOBOL makes no difference between the console and SYSOUT, so the console is given its error device. */
export function withConsoleApart(text: string): string {
  const names = ['CONSOLE', ...(/\sCONSOLE\s+IS\s+([\w-]+)/i.exec(text)?.slice(1) ?? [])];
  const upon = new RegExp(`"[^"\\n]*"|'[^'\\n]*'|(\\sUPON\\s+)(?:${names.join('|')})(?![\\w-])`, 'gi');
  return text.replace(upon, (found, lead?: string) => (lead ? `${lead}SYSERR` : found));
}
