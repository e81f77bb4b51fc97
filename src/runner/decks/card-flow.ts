/** Works out where a deck's cards went in a run, from what its steps recorded. */

import type { DeckRecord } from '../../catalog/queries/decks.js';
import type { StepFile } from '../../catalog/queries/steps.js';
import type { Version } from '../../catalog/schema.js';
import { renumberingOf } from '../amend/renumbering.js';
import type { Trails } from '../history/read-trail.js';
import type { StepRecord } from '../history/run-record.js';
import { inPairs, isTraced, numberIn, type StoredFinding, type StoredTrail } from '../history/stored-trail.js';
import { isUpdate } from '../step/entries.js';
import { type Posting, Postings } from './postings.js';
import { ABSENT, ITSELF, PASSED, PERHAPS, type Presence, raise, WITHIN } from './presence.js';

export interface CardReason extends Omit<StoredFinding, 'effect'> {
  readonly step?: string;
  readonly effect?: StoredFinding['effect'];
}

export interface CardCourse {
  readonly refused?: 'rejected' | 'bypassed' | 'in part';
  /** What another step than the one that refused it has made of it. */
  readonly postedBesides?: Posting;
  readonly reasons: readonly CardReason[];
  /** The step past which it cannot be followed. */
  readonly lostIn?: string;
  /** A data set or a deck was written from it. */
  readonly posted: boolean;
  /** A program read it. */
  readonly used: boolean;
}

/** A step, with those of its inputs that hold any of the deck's cards. */
interface Passage {
  readonly step: StepRecord;
  readonly inputs: readonly StepFile[];
  readonly outputs: readonly StepFile[];
  readonly trail: StoredTrail;
}

/** What an output holds. A mere copy of cards, such as a backup, does not stand in the way of correcting them. */
type FileKind = 'cards' | 'copy of cards' | 'records' | 'unknown';

const REFUSALS = [undefined, 'in part', 'bypassed', 'rejected'] as const;

const isDim = (presence?: number): boolean => presence === PASSED || presence === PERHAPS;
const isItself = (presence: number): boolean => presence === ITSELF;

/** A card that an earlier step has refused is not in `read`, though word of it may still be copied about. */
function mark(made: Presence, cards: readonly number[], read: Presence): void {
  for (const card of cards) if (read[card] !== ABSENT) made[card] = ITSELF;
}

export class CardFlow {
  readonly postings = new Postings();
  /** By step: what the others have posted of each card. */
  readonly postedBesides = new Map<StepRecord, (card: number) => Posting | undefined>();
  /** By version. */
  private readonly held = new Map<number, Presence>();
  private readonly posted: Presence;
  /** How the last program to read each card had it. */
  private readonly used: Presence;
  /** Each card's place in REFUSALS. */
  private readonly refused: Uint8Array;
  private readonly refusedIn: (StepRecord | undefined)[] = [];
  private readonly reasons = new Map<number, CardReason[]>();
  /** What to say of each card that was deleted by hand on its way. */
  private readonly deletions = new Map<number, string>();
  private readonly lostIn: (string | undefined)[] = [];
  /** Where a card's own figure was added to a record, whatever was said of the card. */
  private readonly addedIn: (Posting | undefined)[] = [];
  private readonly dimmedIn: (string | undefined)[] = [];

  private constructor(private readonly deck: DeckRecord) {
    this.posted = this.none();
    this.used = this.none();
    this.refused = this.none();
    this.held.set(deck.version.id, this.none().fill(ITSELF, 1));
  }

  static async through(trails: Trails, deck: DeckRecord, steps: readonly StepRecord[]): Promise<CardFlow> {
    const flow = new CardFlow(deck);
    for (const step of steps) {
      await flow.takeInEdits(trails, step, steps);
      const inputs = step.files.filter(({ use, version }) => use === 'input' && flow.held.has(version.id));
      const outputs = step.files.filter(({ use, version }) => use === 'output' && version.kind !== 'rejects');
      flow.postedBesides.set(step, flow.postings.enter(step));
      if (inputs.length > 0) flow.add({ step, inputs, outputs, trail: await trails.of(step) });
    }
    return flow;
  }

  courseOf(card: number): CardCourse {
    const posted = this.posted[card] ?? ABSENT;
    const refuser = this.refusedIn[card];
    const deletion = this.deletions.get(card);
    return {
      refused: REFUSALS[this.refused[card] ?? 0] ?? (deletion && posted === ABSENT ? 'bypassed' : undefined),
      postedBesides: refuser && (this.postedBesides.get(refuser)?.(card) ?? this.addedIn[card]),
      reasons: [...(this.reasons.get(card) ?? []), ...(deletion ? [{ message: deletion, columns: [] }] : [])],
      lostIn:
        this.lostIn[card] ??
        (isDim(posted) || (posted === ABSENT && isDim(this.used[card])) ? this.dimmedIn[card] : undefined),
      posted: posted > PERHAPS,
      used: this.used[card] !== ABSENT,
    };
  }

  /** Lets the cards of a file go on in the edited version of it that a step read, as far as they can be followed. */
  private async takeInEdits(trails: Trails, step: StepRecord, steps: readonly StepRecord[]): Promise<void> {
    for (const { version } of step.files.filter(({ use, version }) => use === 'input' && !this.held.has(version.id))) {
      if (version.name === this.deck.version.name) this.lose(step, this.none().fill(ITSELF, 1), isItself);
      const edits = await renumberingOf(trails.db, version);
      const before = edits && this.held.get(edits.origin.id);
      if (!edits || !before) continue;
      const { origin, numberOf, deleterOf } = edits;
      const writer = steps.find(({ id }) => id === origin.step_id);
      const dd = writer?.files.find(({ use, version: { id } }) => use === 'output' && id === origin.id)?.dd;
      const pairs = (await trails.of(writer)).left.find((each) => each.dd === dd)?.cards;
      const after = before.slice();
      if (!numberOf || deleterOf) this.lose(step, before, (presence) => !numberOf || !pairs || presence !== ITSELF);
      for (const [record, id] of inPairs((numberOf && pairs) ?? []))
        for (const card of numberOf?.(record) ? [] : this.own([id])) {
          after[card] = ABSENT;
          this.deletions.set(card, `${deleterOf?.(record)} deleted it from ${version.name}`);
        }
      this.held.set(version.id, after);
    }
  }

  private add(passage: Passage): void {
    const { step } = passage;
    this.judge(passage);
    if (step.failed) return;
    if (!step.cards || !isTraced(this.deck.version)) this.addHidden(passage);
    else if (step.cards.copied) this.addCopy(passage, step.cards.copied);
    else this.addProgram(passage);
  }

  /** COBOL, a command, or any other step that does not tell what it does. */
  private addHidden({ step, inputs, outputs }: Passage): void {
    this.lose(step, this.unposted(inputs), isItself);
    for (const { version } of outputs) this.keep(step, version, this.dim(step, this.union(inputs)), 'unknown');
  }

  /** A sort or a copy. */
  private addCopy(
    { step, inputs, outputs, trail }: Passage,
    copied: Readonly<Record<string, readonly string[]>>,
  ): void {
    const { records = {} } = step;
    const sources = Object.values(copied).flat();
    if (sources.length > 0) this.lose(step, this.unposted(inputs.filter(({ dd }) => !sources.includes(dd))), isItself);
    for (const { dd, version } of outputs) {
      const from = copied[dd] ?? [];
      const read = inputs.filter((input) => from.includes(input.dd));
      const { cards: left, isCardFile } = this.leftIn(step, trail, dd, version);
      const isWhole = (records[dd] ?? 0) >= from.reduce((sum, each) => sum + (records[each] ?? 0), 0);
      if (!left && !isWhole) this.lose(step, this.unposted(read), isItself);
      const rest = this.union(read).map((presence) => (presence !== ITSELF ? presence : left ? ABSENT : WITHIN));
      const made = isWhole ? rest : this.dim(step, rest);
      if (left) this.forgetDropped(this.union(read), left);
      mark(made, left ?? [], this.union(read));
      this.keep(step, version, made, isCardFile ? 'copy of cards' : 'records');
    }
  }

  /** A toolkit program. */
  private addProgram(passage: Passage): void {
    const { step, inputs, outputs, trail } = passage;
    const read = this.union(inputs);
    for (const card of this.own(trail.unread)) read[card] = ABSENT;
    read.forEach((presence, card) => {
      if (presence !== ABSENT) this.used[card] = presence;
    });
    const files = outputs.map(({ dd, version }) => ({ version, ...this.leftIn(step, trail, dd, version) }));
    const within = this.takenIn(
      passage,
      read,
      files.flatMap(({ cards = [] }) => cards),
    );
    for (const { dd, version } of outputs)
      for (const card of this.own(trail.added?.find((each) => each.dd === dd)?.cards ?? []))
        this.addedIn[card] ??= { step: step.name, dataset: version.name, isCertain: false };
    const refused = this.own(trail.verdicts.flatMap(({ card, verdict }) => (verdict === 'taken' ? [] : card)));
    for (const { version, cards = [], isCardFile } of files) {
      // A file of nothing but cards has no room for another, unless it is a master that has only just been started.
      const isMaster = step.files.some(
        ({ use, version: old }) =>
          use === 'input' && old.kind === 'dataset' && old.layout === version.layout && !this.held.has(old.id),
      );
      const made = isCardFile && !isMaster ? this.dim(step, within, PASSED) : within.slice();
      mark(made, cards, read);
      // What it writes of a card that it refuses is only word of that.
      for (const card of refused) made[card] = ABSENT;
      this.keep(step, version, made, isCardFile ? 'cards' : 'records');
    }
  }

  /** How the cards that a program has read are in those of its records that are no cards. */
  private takenIn({ step, inputs, outputs, trail }: Passage, read: Presence, written: readonly number[]): Presence {
    const within = read.map((presence) => Math.min(presence, WITHIN));
    const alsoUsed = new Set(this.own(trail.alsoUsed ?? []));
    for (const card of written) if (!alsoUsed.has(card)) within[card] = ABSENT;
    for (const card of outputs.length > 0 ? this.own(trail.passedOver ?? []) : []) {
      if (within[card] === ABSENT) continue;
      within[card] = PASSED;
      this.dimmedIn[card] = step.name;
    }
    // That is of the card itself. What an earlier step made of it goes on all the same.
    for (const input of inputs)
      raise(
        within,
        this.union([input]).map((presence) => (presence === ITSELF ? ABSENT : presence)),
      );
    return within;
  }

  /** The deck's cards that are records of an output, and whether it is a new file of cards alone. */
  private leftIn(
    { files }: StepRecord,
    trail: StoredTrail,
    dd: string,
    version: Version,
  ): { cards?: number[]; isCardFile: boolean } {
    const pairs = trail.left.find((each) => each.dd === dd)?.cards;
    const isRenewed =
      isUpdate(version) && files.some((file) => file.use === 'input' && file.version.name === version.name);
    return {
      cards: pairs && this.own(pairs.filter((_, at) => at % 2 === 1)),
      isCardFile: !isRenewed && new Set(pairs?.filter((_, at) => at % 2 === 0)).size === version.records,
    };
  }

  private judge({ step, inputs, trail: { verdicts, strays } }: Passage): void {
    for (const { card: id, verdict, findings } of verdicts) {
      const [card] = this.own([id]);
      if (card === undefined) continue;
      const inPart = findings.some(({ effect }) => effect === 'field') ? 'in part' : undefined;
      const refusal = step.failed ? 0 : REFUSALS.indexOf(verdict === 'taken' ? inPart : verdict);
      this.refused[card] = Math.max(this.refused[card] as number, refusal);
      if (verdict !== 'taken' && !step.failed) this.refusedIn[card] ??= step;
      const reasons = findings.map(({ effect, ...finding }) => ({
        step: step.name,
        ...finding,
        ...(verdict === 'bypassed' ? {} : { effect }),
      }));
      const known = this.reasons.get(card) ?? [];
      // A later step may repeat what an edit found, as it gathers the rejects.
      const isKnown = ({ message }: CardReason): boolean => known.some((each) => each.message === message);
      this.reasons.set(card, [...known, ...reasons.filter((reason) => !isKnown(reason))]);
    }
    // What it refused may have been made from any card that went into that file, or with no file, from any that it read.
    for (const input of step.failed ? [] : inputs) {
      const isAny = strays.includes('') && input.version.kind !== 'dataset';
      if (isAny || strays.includes(input.dd))
        this.lose(step, this.union([input]), (presence) => isAny || presence !== ITSELF);
    }
  }

  private none(): Presence {
    return new Uint8Array(this.deck.version.records + 1);
  }

  private union(files: readonly StepFile[]): Presence {
    const all = this.none();
    for (const { version } of files) raise(all, this.held.get(version.id) ?? all);
    return all;
  }

  /** A card that has been posted stays so, whoever reads its data set afterwards. */
  private unposted(files: readonly StepFile[]): Presence {
    return this.union(files.filter(({ version }) => version.kind !== 'dataset'));
  }

  private own(ids: readonly number[]): number[] {
    return ids.flatMap((id) => numberIn(this.deck.id, id) ?? []);
  }

  private lose(step: StepRecord, cards: Presence, isLost: (presence: number) => boolean): void {
    cards.forEach((presence, card) => {
      if (presence !== ABSENT && isLost(presence)) this.lostIn[card] ??= step.name;
    });
  }

  private dim(step: StepRecord, cards: Presence, to: number = PERHAPS): Presence {
    return cards.map((presence, card) => {
      if (presence > PERHAPS) this.dimmedIn[card] ??= step.name;
      return presence > PERHAPS ? to : presence;
    });
  }

  /** An edit has read a card that a sort then leaves out, but nothing has come of that. */
  private forgetDropped(read: Presence, kept: readonly number[]): void {
    for (const card of kept) read[card] = ABSENT;
    read.forEach((presence, card) => {
      if (presence === ITSELF) this.used[card] = ABSENT;
    });
  }

  private keep(step: StepRecord, version: Version, made: Presence, kind: FileKind): void {
    if (!isUpdate(version)) return void this.held.set(version.id, made);
    raise(this.posted, made);
    const whole = made.map((presence) => (presence === ITSELF ? ITSELF : ABSENT));
    if (kind !== 'copy of cards')
      this.postings.add({ step, version, cards: kind === 'cards' ? whole : made, isCardFile: kind !== 'records' });
    if (whole.includes(ITSELF)) this.held.set(version.id, whole);
  }
}
