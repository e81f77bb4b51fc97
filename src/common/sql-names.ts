/** A table's or column's name in SQL, whatever characters it has. */
export const quotedName = (name: string): string => `"${name.replaceAll('"', '""')}"`;
