/** GnuCOBOL places SYNC items by rules of its own. So each record is laid out as our layouts are, and its slack written out. */
import { UserError } from '../../../common/errors.js';
import { readEntry } from '../../../records/layout/copybook/entries.js';
import { sourceLines } from '../../../records/layout/copybook/lines.js';
import { type Item as Placed, placeFields } from '../../../records/layout/copybook/place-fields.js';
import { type Token, tokenize } from '../../../records/layout/copybook/tokens.js';
import { spanOf } from '../../../records/layout/field.js';
import { ancestryOf, clauseOf, type Item, type Outline, operandOf, pictureOf, USAGE } from './outline.js';
import { after, areAt, before, type Edit, placeOf, replacing, type Word } from './words.js';

const SYNC = /^SYNC(HRONI[SZ]ED)?$/;

/** Only its size matters, and an edited picture may use a currency sign of the program's own. */
function plainPicture(picture: string): string {
  if (/^[S9VP()\d]+$/.test(picture) && !/0/.test(picture.replace(/\(\d+\)/g, ''))) return picture;
  const symbols = [...picture.matchAll(/(.)(?:\((\d+)\))?/g)].filter(([, symbol = '']) => !'VP'.includes(symbol));
  return `X(${symbols.reduce((sum, [, , times = 1]) => sum + Number(times), 0)})`;
}

/** An entry with just the clauses that take room. */
function sketchOf(item: Item, name: string, redefined: string | undefined): string {
  const picture = pictureOf(item);
  const usage = clauseOf(item, USAGE)?.text.replace(/^COMP.*-X$/, 'COMP-5');
  const occurs = item.words.findIndex(({ text }) => text === 'OCCURS');
  const most = item.words[occurs + (areAt(item.words, occurs + 2, 'TO') ? 3 : 1)]?.text;
  return [
    `${item.level} ${name}`,
    redefined && `REDEFINES ${redefined}`,
    picture && `PIC ${plainPicture(picture)}`,
    usage?.endsWith('-POINTER') ? 'COMP-2' : usage,
    clauseOf(item, /^(LEADING|TRAILING)$/)?.text,
    clauseOf(item, /^SEPARATE$/)?.text,
    occurs > 0 && `OCCURS ${most}`,
    clauseOf(item, SYNC) && 'SYNC',
  ]
    .filter(Boolean)
    .join(' ');
}

function slackIn(record: readonly Item[]): Edit[] {
  const stored = record.filter(({ level }) => level <= 49);
  const areas = new Map<Item | undefined, string>();
  const entries = stored.map((item, index) => {
    const redefined = item.parent && operandOf(item, /^REDEFINES$/) && areas.get(item.parent);
    if (!redefined) areas.set(item.parent, `F${index}`);
    const [first, ...rest] = tokenize(sourceLines('', sketchOf(item, `F${index}`, redefined), 'free'));
    return readEntry(first as Token, rest, []);
  });
  const itemOf = ({ entry }: Placed): Item => stored[Number(entry.name.slice(1))] as Item;
  const filler = ({ entry }: Placed, size: number): string => `${entry.level} FILLER PIC X(${size}) USAGE DISPLAY.`;
  const editsIn = (group: Placed): Edit[] => {
    let end = group.field.offset;
    const edits = group.items.flatMap((inner) => {
      const gap = inner.field.offset - end;
      end = Math.max(end, inner.field.offset + spanOf(inner.field));
      return [...(gap > 0 ? [before(itemOf(inner).words[0] as Word, filler(inner, gap))] : []), ...editsIn(inner)];
    });
    const last = group.items.at(-1);
    const padding = group.field.offset + group.field.length - end;
    if (!last || padding <= 0) return edits;
    const period = record.findLast((item) => ancestryOf(item).includes(itemOf(group)))?.words.at(-1) as Word;
    return [...edits, after(period, filler(last, padding))];
  };
  return editsIn(placeFields('', entries));
}

export function slackBytes({ items }: Outline, _: readonly Outline[], text: string): Edit[] {
  const records: Item[][] = [];
  for (const item of items) item.parent ? records.at(-1)?.push(item) : records.push([item]);
  return records.flatMap((record) => {
    const clauses = record.flatMap(({ words }) =>
      words.filter(
        (word, index) =>
          SYNC.test(word.text) || (SYNC.test(words[index - 1]?.text ?? '') && /^(LEFT|RIGHT)$/.test(word.text)),
      ),
    );
    const isGroup = record.some(({ level }) => level > 1 && level <= 49);
    if (!clauses[0]) return [];
    try {
      return [...(isGroup ? slackIn(record) : []), ...clauses.map((word) => replacing(word, ''))];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const message = `the slack bytes of ${record[0]?.name} cannot be worked out: ${error.problems[0]?.message}`;
      throw new UserError({ code: 'BAD_PROGRAM', at: placeOf(text, clauses[0]), message });
    }
  });
}
