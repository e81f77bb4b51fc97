/** Matches names in any case against a pattern, where * is any run of characters and % or ? is any one. */
export function matchesPattern(pattern: string, name: string): boolean {
  const wanted = pattern.toUpperCase();
  const given = name.toUpperCase();
  // Only the latest star is ever retried, so no pattern takes long, as a regular expression could.
  let inPattern = 0;
  let inName = 0;
  let star = -1;
  let starredTo = 0;
  while (inName < given.length) {
    const mark = wanted[inPattern];
    if (mark === '*') {
      star = inPattern++;
      starredTo = inName;
    } else if (mark === given[inName] || mark === '%' || mark === '?') {
      inPattern++;
      inName++;
    } else if (star >= 0) {
      inPattern = star + 1;
      inName = ++starredTo;
    } else return false;
  }
  return /^\**$/.test(wanted.slice(inPattern));
}

/** The source of a regular expression that matches just this text. */
export const escapedForRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
