/** Which DDs a sort reads records from. This is apart from the sorter, which is loaded only when it is needed. */

/** Their records are sorted, merged or copied. */
export const isPlainInput = (dd: string): boolean => /^SORTIN\d{0,2}$/.test(dd);

/** Those, and the two sides of a join. */
export const isSortInput = (dd: string): boolean => isPlainInput(dd) || /^SORTJNF[12]$/.test(dd);
