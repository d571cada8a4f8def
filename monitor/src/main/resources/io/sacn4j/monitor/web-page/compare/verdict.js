/** @import { Comparison } from '../shell/types.js' */
import { counted } from '../shell/format.js';
import { LOOK, OUTPUT } from './sides.js';

/** @param {Comparison} comparison @param {number} side */
export function sideName({ sources }, side) {
  if (side === OUTPUT || side === LOOK) return side === OUTPUT ? 'The output' : 'The look';
  return (sources.find(({ tag }) => tag === side)?.name ?? 'A source that has gone') || '(no name)';
}

/** The answer in one line, and what it rests on. @param {Comparison} comparison */
export function verdict(comparison) {
  const { sides, universes, differingSlots, movingSlots, recentSlots, young, faultyUniverses, rows } = comparison;
  const [left, right] = [sideName(comparison, sides.left), sideName(comparison, sides.right)];
  /** @type {'same' | 'different' | 'unknown'} */
  const outcome = faultyUniverses ? 'different' : movingSlots || recentSlots || young ? 'unknown' : 'same';
  const both = sides.left >= 0 && sides.right >= 0;
  const other = sides.right < 0 ? right.toLowerCase() : right;
  const headlines = {
    same: both ? `✓ ${right} is tracking ${left}` : `✓ ${left} matches ${other}`,
    different: both ? `≠ ${right} is not tracking ${left}` : `≠ ${left} differs from ${other}`,
    unknown: `? Cannot tell whether ${both ? `${right} is tracking ${left}` : `${sides.left < 0 ? left.toLowerCase() : left} matches ${other}`}`,
  };
  const facts = [
    outcome === 'different'
      ? `Differences on ${faultyUniverses} of ${counted(universes, 'universe')}, in ${counted(differingSlots, 'slot')}.`
      : `No ${movingSlots ? 'other ' : ''}slot differs on ${counted(universes, 'universe')}.`,
    rows.length < faultyUniverses ? `The first ${rows.length} are listed.` : '',
  ];
  if (movingSlots) {
    const doubt = `${counted(movingSlots, 'slot')} cannot be judged while moving like this. Hold a still look to check.`;
    facts.splice(outcome === 'unknown' ? 0 : facts.length, 0, doubt);
  }
  if (recentSlots) {
    facts[movingSlots ? 1 : 0] = `${counted(recentSlots, 'slot')} differed within the last 10 s.`;
  } else if (young && outcome === 'unknown' && !movingSlots) {
    return { outcome, headline: 'Comparing…', facts: `No difference so far on ${counted(universes, 'universe')}. A verdict takes 5 s.` };
  }
  return { outcome, headline: headlines[outcome], facts: facts.filter(Boolean).join(' ') };
}
