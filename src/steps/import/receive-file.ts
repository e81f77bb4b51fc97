/** Takes a private copy of a file, so that its digest and its records are of the same bytes, and reads that. */
import { sealFile } from '../../catalog/files/seals.js';
import { UserError } from '../../common/errors.js';
import type { RecordShape } from '../../program/step-request.js';
import { importFile } from '../../records/convert/import-file.js';
import { formatFor } from '../../records/convert/open-records.js';
import type { FieldOptions, UsualReading } from '../../records/convert/options.js';
import { checkUsualReading } from '../../records/convert/usual-reading.js';
import { checkFormat, DEFAULT_ENCODING, type RecordFormat } from '../../records/files/format.js';
import type { Layouts } from '../../records/layout/layouts.js';
import type { DdStep } from '../files/dd-step.js';
import { allText } from '../files/known-columns.js';
import { failingByItself, inJobsWords } from '../transfer/faults.js';
import { isPacked } from '../transfer/form-keys.js';
import { type PathPattern, showPlace, whereabouts } from '../transfer/paths.js';
import { withStore } from '../transfer/with-store.js';

export interface ImportOptions {
  readonly from: PathPattern;
  readonly layout?: string;
  readonly format: Partial<RecordFormat>;
  readonly reading: UsualReading & FieldOptions;
}

/** Undefined where the step leaves it to the data set's declaration. */
export function shapeAskedFor(
  { layout: name, format, reading }: ImportOptions,
  layouts: Layouts,
): RecordShape | undefined {
  const layout = name === undefined ? undefined : layouts.get(name);
  if (layout) checkUsualReading(layout, reading);
  if (layout || format.lrecl !== undefined) return { format: formatFor({ format, layout }), layout: layout?.name };
  if ((format.recfm ?? format.encoding) === undefined) return undefined;
  const remedy = "Add one, or say all this in the data set's declaration.";
  throw new UserError({
    code: 'NO_LAYOUT',
    message: 'recfm and encoding need a layout or an lrecl beside them',
    remedy,
  });
}

function checkAgreed({ layout, format: { encoding } }: ImportOptions, step: DdStep, shape: RecordShape): void {
  const isOtherPage = encoding !== undefined && checkFormat({ lrecl: 1, encoding }).encoding !== shape.format.encoding;
  const isOtherLayout =
    layout !== undefined && step.layouts.get(layout).name !== step.layouts.get(shape.layout ?? layout).name;
  if (!isOtherPage && !isOtherLayout) return;
  const message = `${step.dd('TO').label} is declared with another ${isOtherPage ? 'encoding' : 'layout'} than the step gives`;
  throw new UserError({ code: 'LENGTH_MISMATCH', message, remedy: 'Give it in one place only.' });
}

async function receive(step: DdStep, options: ImportOptions): Promise<number> {
  const { site, words } = step.request;
  const origin = whereabouts(options.from, words[0] ?? '');
  const place = showPlace(origin);
  const { dcb, declared } = step.dd('TO');
  const shape = { format: checkFormat({ ...dcb, encoding: declared?.encoding }), layout: declared?.layout };
  checkAgreed(options, step, shape);
  const copy = step.newFile();
  await withStore(site, origin, (store) => store.fetch(origin.path, copy));
  const { sha256, bytes } = await sealFile(copy);
  // Even no records make some bytes of gzip.
  if (bytes === 0 && isPacked(origin.path))
    throw new UserError({
      code: 'BAD_GZIP',
      at: { file: place },
      message: 'the gzip file has no bytes at all',
      remedy: 'Restart the run once its sender has finished.',
    });
  const sink = step.sink('TO', shape);
  const { recfm, lrecl, encoding } = sink.format;
  let lacksColumn = false;
  const { notes, isText, unfit } = await importFile(copy, sink.path, {
    ...options.reading,
    shownAs: place,
    onMissingColumn() {
      lacksColumn = true;
    },
    layout: shape.layout === undefined ? undefined : step.layouts.get(shape.layout),
    // A code page that nobody chose must not excuse bytes that are plainly in another.
    format: { recfm, lrecl, encoding: encoding === DEFAULT_ENCODING ? options.format.encoding : encoding },
  });
  sink.finish(undefined, isText && shape.layout === undefined ? allText(sink.format) : undefined);
  step.messages.push(...notes.map(inJobsWords));
  await step.record({ item: 'file', state: 'received', what: sink.label, place, sha256, bytes });
  return unfit || lacksColumn ? 4 : 0;
}

export const receiveFile = (step: DdStep, options: ImportOptions): Promise<number> =>
  failingByItself(() => receive(step, options));
