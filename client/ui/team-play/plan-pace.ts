/** The quickest that a ghost follows its owner's pointer. */
const MIN_PAUSE_MS = 250;
/** What all of a player's team-mates together may add to that player's traffic. */
const PLAN_BYTES_PER_SECOND = 400;
/** The message's type and framing, and the sender's id and name, which the server adds. */
const ENVELOPE_BYTES = 55;

/** How long to wait after sending a plan or a find, or nothing. A large ghost, or a large team, is sent less often. */
export function pauseAfter(sent: object | undefined, mates: number): number {
  const bytes = sent ? ENVELOPE_BYTES + JSON.stringify(sent).length : 0;
  return Math.max(MIN_PAUSE_MS, (1000 * bytes * mates) / PLAN_BYTES_PER_SECOND);
}
