import { type CardEdit, CardListing, type OutputFile, type Report } from 'jobstream';

/** Lists the errors of documents, or journals, that are accepted or rejected whole. */
export class DocumentListing<Card extends object> {
  readonly #documents = { accepted: 0, rejected: 0 };
  readonly #cards = { accepted: 0, rejected: 0 };
  readonly #listing: CardListing<Card>;

  constructor(report: Report, rejects: OutputFile<Card>) {
    this.#listing = new CardListing(report, { rejects, errorsOnly: true, dispositions: { card: 'REJECTED' } });
  }

  /** Takes the edits of one document's cards, and says whether it is accepted. */
  accepts(edits: readonly CardEdit<Card>[]): boolean {
    const verdict = edits.some(({ rejected }) => rejected) ? 'rejected' : 'accepted';
    for (const edit of edits) {
      if (verdict === 'rejected' && !edit.rejected) edit.fail('ANOTHER LINE IS IN ERROR');
      this.#listing.add(edit);
    }
    this.#documents[verdict]++;
    this.#cards[verdict] += edits.length;
    return verdict === 'accepted';
  }

  totals(cardsName: string, documentsName: string): Record<string, number> {
    const cards = this.#cards;
    const documents = this.#documents;
    return {
      [`${cardsName} READ`]: cards.accepted + cards.rejected,
      [`${cardsName} ACCEPTED`]: cards.accepted,
      [`${cardsName} REJECTED`]: cards.rejected,
      [`${documentsName} ACCEPTED`]: documents.accepted,
      [`${documentsName} REJECTED`]: documents.rejected,
    };
  }
}
