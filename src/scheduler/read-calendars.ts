/** The calendars that a schedule can name: the site's own, those of schedules.yaml, and the shipped lists of holidays. */
import { collect, UserError } from '../common/errors.js';
import { readSourceText } from '../common/source-text.js';
import { suggest } from '../common/wording.js';
import type { Site } from '../runner/open-site.js';
import { type LibraryFile, listShelf } from '../site/library.js';
import { parseYaml, type YamlFile } from '../site/yaml-file.js';
import { holidaysSchema, type NamedCalendar, namedCalendarSchema } from './schedule-schema.js';

export class Calendars {
  private readonly known = new Map<string, NamedCalendar>();

  constructor(
    private readonly site: Site,
    private readonly file: YamlFile<{ calendars: object }>,
  ) {
    this.known.set('site', { ...site.settings.calendar, name: 'site' });
  }

  /** All that are sound and that a schedule could name. */
  all(): Map<string, NamedCalendar> {
    for (const name of Object.keys(this.file.value.calendars)) collect([], () => this.add(name));
    for (const { name } of this.holidayLists()) collect([], () => this.named(name.slice('calendars/'.length)));
    return this.known;
  }

  private holidayLists(): LibraryFile[] {
    return listShelf(this.site.root, 'fixtures', /\.yaml$/).filter((list) => list.name.startsWith('calendars/'));
  }

  /** A calendar of the file, or else a shipped list of holidays on a week of Monday to Friday. */
  named(name: string): NamedCalendar {
    const declared = Object.keys(this.file.value.calendars);
    if (!this.known.has(name) && !declared.includes(name)) {
      this.known.set(name, {
        ...namedCalendarSchema.parse({}),
        ...this.holidays(name, [...declared, 'site']),
        name,
      });
    }
    const calendar = this.known.get(name);
    if (calendar) return calendar;
    throw new UserError({
      code: 'BAD_SCHEDULE',
      message: `the calendar ${name} has an error`,
      remedy: 'Mend it first.',
    });
  }

  private holidays(name: string, others: readonly string[] = []): { closed: string[]; until: string } {
    const lists = this.holidayLists();
    const found = lists.find((list) => list.name === `calendars/${name}`);
    if (found) return parseYaml(readSourceText(found.path), found.shownAs, holidaysSchema).value;
    const remedy = suggest(name, [...others, ...lists.map((list) => list.name.slice('calendars/'.length))]);
    throw new UserError({ code: 'UNKNOWN_CALENDAR', message: `there is no calendar ${name}`, remedy });
  }

  /** Reads one that the file declares. */
  add(name: string): void {
    const { holidays, ...own } = this.file.part(['calendars', name], namedCalendarSchema);
    const listed = holidays === undefined ? undefined : this.holidays(holidays);
    const [until] = [own.until, listed?.until].filter((date) => date !== undefined).sort();
    this.known.set(name, { ...own, name, until, closed: [...own.closed, ...(listed?.closed ?? [])] });
  }
}
