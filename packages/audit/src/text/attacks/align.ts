/** What it costs to pass over a token of the reply, or to leave a position without one. */
const GAP = 2;
/** A reply may open with words of its own. */
const OPENING_GAP = 0.25;

/**
 * Assigns the tokens of a reply to a prompt's positions, in order, by Needleman and Wunsch's method. It never sees the
 * prompt: an alignment to the true tokens would find matches in any fluent text.
 *
 * @param evidence - How well a position fits a token of the reply: about 0 for a random pair, and several units for a true one.
 * @returns For each position, an index into the reply, or -1.
 */
export function alignReply(
  positions: number,
  tokens: number,
  evidence: (position: number, token: number) => number,
): number[] {
  const scores = Array.from({ length: positions + 1 }, () => new Float64Array(tokens + 1));
  const moves = scores.map(() => new Array<'match' | 'position' | 'token'>(tokens + 1).fill('position'));
  for (let token = 0; token <= tokens; token++) scores[0][token] = -OPENING_GAP * token;
  for (let position = 1; position <= positions; position++) {
    scores[position][0] = -GAP * position;
    for (let token = 1; token <= tokens; token++) {
      const match = scores[position - 1][token - 1] + evidence(position - 1, token - 1);
      // A reply that has ended leaves the rest unread at no cost.
      const unread = scores[position - 1][token] - (token === tokens ? 0 : GAP);
      const passed = scores[position][token - 1] - GAP;
      const top = Math.max(match, unread, passed);
      scores[position][token] = top;
      moves[position][token] = top === match ? 'match' : top === unread ? 'position' : 'token';
    }
  }
  const aligned = new Array<number>(positions).fill(-1);
  let token = scores[positions].indexOf(Math.max(...scores[positions]));
  for (let position = positions; position > 0;) {
    const move = moves[position][token];
    if (move !== 'position') token--;
    if (move !== 'token') position--;
    if (move === 'match') aligned[position] = token;
  }
  return aligned;
}
