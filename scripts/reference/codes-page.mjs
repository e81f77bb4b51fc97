// The page of codes, and the search of the source that holds its entries to what is really raised.
import { code, link, page, plain, table } from './markdown.mjs';

const ENTRIES = 'src/cli/codes/';

// Codes reach their errors in many ways, so any quoted word of this shape counts unless it is known to be something else.
const JOINED_WORDS = /'([A-Z]{2,}(?:_[A-Z\d]+)+)'/g;
const NOT_CODES = /^(JOBSTREAM_|SQLITE_|CSV_|ERR_|LD_|CRON_TZ$|BANK_TOKEN$|MASKING_KEY$|RESOURCE_EXHAUSTION$)/;
// These are full of the words of other languages.
const FOREIGN = /^src\/(scheduler\/import|tools\/query\/(guard|exact)|steps\/(db2|tso))\b/;

const AS_A_FIELD = /\bcode: '(?!E[A-Z]+')([A-Z]{3,}(?:_[A-Z\d]+)*)'/g;
const ONE_WORD_GIVEN = /(?:[Ff]ault|[Rr]efus\w+|cause|Error|placed|atAfter)\(\s*'([A-Z]{3,})'/g;
const ABEND = /['"](S(?=[A-F]*\d)[\dA-F]{3}|U\d{4})['"]/g;

/** Codes that are put together as they are raised, by the text that does it. */
const COMPOSED = {
  'code: `SORT_${option}`': ['SORT_NULLOFL', 'SORT_NULLOUT', 'SORT_PAD', 'SORT_TRUNC'],
  '"U%04d"': ['Unnnn'],
};

/** Each code that the source has, with the first file that has it. */
function codesIn(texts) {
  const found = new Map();
  for (const [file, whole] of texts) {
    if (file.startsWith(ENTRIES)) continue;
    const text = whole.replace(/^\s*(\/\/|\/?\*).*$/gm, '');
    const all = (pattern) => [...text.matchAll(pattern)].map(([, word]) => word);
    const likely = FOREIGN.test(file)
      ? []
      : [...all(ONE_WORD_GIVEN), ...all(JOINED_WORDS)].filter((word) => !NOT_CODES.test(word));
    const composed = Object.entries(COMPOSED).flatMap(([maker, codes]) => (text.includes(maker) ? codes : []));
    for (const word of [...all(ABEND), ...(/\.tsx?$/.test(file) ? [...all(AS_A_FIELD), ...likely] : []), ...composed])
      if (!found.has(word)) found.set(word, file);
  }
  return found;
}

/** What must be done to make the entries and the source agree. */
export function codeFaults(entries, texts) {
  const raised = codesIn(texts);
  const listed = entries.map((entry) => entry.code);
  const sentences = ({ text }) => text.split(/(?<=\.) (?=[A-Z`])/).length;
  return [
    ...[...raised]
      .filter(([word]) => !listed.includes(word))
      .map(
        ([word, file]) =>
          `${file} has the code ${word}, which has no entry. Add \`${word}: 'What it means. What to do.',\` to the file ` +
          `for its topic in ${ENTRIES}, and run \`npm run docs\`. If it is no code, add it to NOT_CODES in scripts/reference/codes-page.mjs.`,
      ),
    ...listed
      .filter((word) => !raised.has(word))
      .map((word) => `Nothing raises ${word}. Remove its entry from ${ENTRIES}.`),
    ...listed.filter((word, at) => listed.indexOf(word) !== at).map((word) => `${word} has two entries in ${ENTRIES}.`),
    ...entries
      .filter((entry) => !entry.text.endsWith('.') || sentences(entry) > 3)
      .map((entry) => `The entry for ${entry.code} in ${ENTRIES} must be one to three whole sentences.`),
  ];
}

export function codesPage({ CODE_ENTRIES }) {
  const topics = [...new Set(CODE_ENTRIES.map(({ topic }) => topic))];
  return page(
    'Message codes and abend codes',
    `Every error and warning has a code, such as \`RUN_HALFWAY\`. The message itself gives the place and the details. A step that
ends abnormally, which is called an abend, has a code such as \`S0C7\` in place of a return code. \`jobstream explain CODE\`
prints the entry for either kind, and takes IBM's other spellings, such as \`0C7\`.`,
    topics.map((topic) => `- ${link(topic, topic)}`).join('\n'),
    topics.map((topic) => [
      `## ${topic}`,
      table(
        ['Code', 'What it means, and what to do'],
        CODE_ENTRIES.filter((entry) => entry.topic === topic).map((entry) => [code(entry.code), plain(entry.text)]),
      ),
    ]),
  );
}
