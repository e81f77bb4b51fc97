/** Data items that GnuCOBOL lays out in another way than IBM's compiler. The text has been through the preprocessor. */
const COMP_5 = /(?<![\w-])COMP(?:UTATIONAL)?-5(?![\w-])/i;
const PICTURE = /(?<![\w-])(PIC(?:TURE)?\s+(?:IS\s+)?S?)([9V()\d]+)(?=[\s.])/i;
const SENTENCE = /(?:^#.*$|"[^"\n]*"|'[^'\n]*'|[^."'#]+|["'#]|\.(?!\s))+\.?/gm;
const LITERAL_OR_LINE_MARK = /("[^"\n]*"|'[^'\n]*'|^#.*$)/gm;

/** A sentence that is no data item has level 0, and one of level 77 stands alone as one of level 1 does. */
function itemOf(sentence: string): { level: number; code: string } {
  const code = sentence.replace(LITERAL_OR_LINE_MARK, ' ');
  const level = Number(/^\s*(\d\d?)\s/.exec(code)?.[1] ?? 0);
  return { level: level === 77 ? 1 : level, code };
}

/** How the digits that are added to a COMP-5 picture are spelled. */
export const WIDENED = /^S?9\(00\d\)/;

function widened(_: string, lead: string, picture: string): string {
  const runs = [...picture.matchAll(/9(?:\((\d+)\))?/g)];
  const digits = runs.reduce((sum, [, times = 1]) => sum + Number(times), 0);
  const room = [4, 9, 18].find((most) => digits <= most) ?? digits;
  return lead + (room > digits ? `9(00${room - digits})` : '') + picture;
}

/**
 * COMP-5 is the machine's own binary: high byte first on z/OS, and low byte first on most others. COMP-X has the
 * mainframe's order and the same range, once its picture is widened to fill 2, 4 or 8 bytes. No line moves.
 */
export function withMainframeByteOrder(text: string): string {
  if (!COMP_5.test(text)) return text;
  /** The level of the item whose usage those under it take. */
  let owner = Number.POSITIVE_INFINITY;
  return text.replace(SENTENCE, (sentence) => {
    const { level, code } = itemOf(sentence);
    if (level <= owner) owner = level > 0 && COMP_5.test(code) ? level : Number.POSITIVE_INFINITY;
    if (level < owner) return sentence;
    return sentence
      .split(LITERAL_OR_LINE_MARK)
      .map((piece, index) => (index % 2 === 0 ? piece.replace(COMP_5, 'COMP-X').replace(PICTURE, widened) : piece))
      .join('');
  });
}

/** Whether any item follows an OCCURS DEPENDING ON table in its record, or such a table is within another. */
export function hasMovingItems(text: string): boolean {
  if (!/\bDEPENDING\b/i.test(text)) return false;
  /** The levels of the tables that the item at hand is within, and of the record's last that varies. */
  let tables: number[] = [];
  let varying: number = 0;
  return (text.match(SENTENCE) ?? []).map(itemOf).some(({ level, code }) => {
    if (level <= 1) varying = 0;
    if (level > 1 && level <= varying) return true;
    tables = tables.filter((each) => each < level);
    if (level === 0 || !/\sOCCURS\s/i.test(code)) return false;
    const varies = /\sDEPENDING\s/i.test(code);
    if (varies) varying = level;
    return tables.push(level) > 1 && varies;
  });
}
