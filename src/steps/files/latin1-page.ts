/** For the SQL and the REXX that hold text in Latin-1, and give the results of EBCDIC. */
import { codePage } from '../../records/codecs/code-pages.js';
import { DEFAULT_ENCODING } from '../../records/files/format.js';
import { isEbcdic, textTable } from './code-pages.js';

/** A code page, by way of the Latin-1 in which programs hold text. */
export interface Page {
  readonly toPage: Uint8Array;
  readonly fromPage: Uint8Array;
  /** The EBCDIC code of each byte, and the reverse. A zoned digit's sign goes by them. */
  readonly toEbcdic: Uint8Array;
  readonly fromEbcdic: Uint8Array;
}

/** The EBCDIC that data in a page stands for. */
export const ebcdicFor = (encoding: string): string => (isEbcdic(encoding) ? encoding : 'cp037');

export function pageOf(encoding: string): Page {
  const own = codePage(encoding);
  const latin1 = codePage(DEFAULT_ENCODING);
  const ebcdic = codePage(ebcdicFor(encoding));
  return {
    toPage: textTable(latin1, own),
    fromPage: textTable(own, latin1),
    toEbcdic: textTable(own, ebcdic),
    fromEbcdic: textTable(ebcdic, own),
  };
}
