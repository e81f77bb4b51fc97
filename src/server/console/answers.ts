/** The types of the server's answers, from the shapes that it declares. */
import type * as access from '../shapes/access.js';
import type * as datasets from '../shapes/datasets.js';
import type * as decks from '../shapes/decks.js';
import type * as jobs from '../shapes/jobs.js';
import type * as network from '../shapes/network.js';
import type * as parts from '../shapes/parts.js';
import type * as proofs from '../shapes/proofs.js';
import type * as reports from '../shapes/reports.js';
import type * as runs from '../shapes/runs.js';
import type * as schedules from '../shapes/schedules.js';

type Shapes = typeof access &
  typeof datasets &
  typeof decks &
  typeof jobs &
  typeof network &
  typeof parts &
  typeof proofs &
  typeof reports &
  typeof runs &
  typeof schedules;

export type Answer<Name extends keyof Shapes> = parts.Shaped<Shapes[Name]>;
export type Problem = Answer<'problem'>;
