import { setText } from 'jobstream';

/** The lines of a shipped text file, as cards. */
export function punchCards<Card extends object>(text: string, file: { blank(): Card }): Card[] {
  return text
    .split('\n')
    .filter((line) => line !== '')
    .map((line) => {
      const card = file.blank();
      setText(card, undefined, line);
      return card;
    });
}
