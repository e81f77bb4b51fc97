/** A command that mends something, as a link to the page where the console does the same. */
import { hrefOf } from '../address.js';
import { sentence } from '../words.js';
import type { View } from './page.js';

type Way = (found: readonly string[]) => readonly [words: string, href?: string];

const WAYS: readonly (readonly [RegExp, Way])[] = [
  [
    /^jobstream (restart|reply|release|cancel) (JOB\d+)/,
    ([verb = '', run]) => [`${verb === 'reply' ? 'Reply to' : sentence(verb)} ${run}`, hrefOf('runs', run)],
  ],
  [/^jobstream status (JOB\d+)/, ([run]) => [`See ${run}`, hrefOf('runs', run)]],
  [
    /^jobstream schedule why (\S+) --date (\S+)/,
    ([job, date]) => [`See what ${job} waits for`, hrefOf('night', '', { date, job })],
  ],
  [
    /^jobstream schedule waive (\S+) .*--date (\S+)/,
    ([job, date]) => [`Waive a dependency of ${job}`, hrefOf('night', '', { date, job })],
  ],
  [
    /^jobstream schedule backfill (\S+) --from (\S+) --to (\S+)/,
    ([name, from, to]) => [`Backfill ${name} for ${from === to ? from : `${from} to ${to}`}`, hrefOf('schedules')],
  ],
  [/^jobstream run (\S+) --date (\S+)/, ([text, date]) => [`Run ${text} for ${date}`, hrefOf('jobs', '', { text })]],
  [/^jobstream submit (\S+)/, ([text]) => [`Hand in a deck for ${text}`, hrefOf('jobs', '', { text })]],
  [/^jobstream check/, () => ['See the schedules', hrefOf('schedules')]],
  [/^jobstream queue release/, () => ['Release the queue', hrefOf('attention')]],
  [/^jobstream serve/, () => ["Read the server's log, and start it again"]],
  [/^jobstream alerts/, () => ['Check the receiver. `jobstream alerts` at a terminal lists each delivery']],
  [/^\$EDITOR (.*)/, ([file]) => [`Edit ${file} on the server`]],
  [/^cat '(.*)'/, ([file]) => [`Read ${file} on the server, and send the file again`]],
];

export function NextAction({ command }: { command: string }): View {
  for (const [pattern, way] of WAYS) {
    const found = pattern.exec(command);
    if (!found) continue;
    const [words, href] = way(found.slice(1));
    return href ? <a href={href}>{words}</a> : <span class="wraps">{words}</span>;
  }
  return <code>{command}</code>;
}
