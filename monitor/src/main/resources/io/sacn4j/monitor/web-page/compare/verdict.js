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
  const { sides, universes, differingSlots, movingSlots, faultyUniverses, rows } = comparison;
  const [left, right] = [sideName(comparison, sides.left), sideName(comparison, sides.right)];
  const same = faultyUniverses === 0;
  const headline =
    sides.left >= 0 && sides.right >= 0
      ? `${right} ${same ? 'is' : 'is not'} tracking ${left}`
      : `${left} ${same ? 'matches' : 'differs from'} ${sides.right < 0 ? right.toLowerCase() : right}`;
  const facts = [
    same
      ? `No slot differs on ${counted(universes, 'universe')}.`
      : `Differences on ${faultyUniverses} of ${counted(universes, 'universe')}, in ${counted(differingSlots, 'slot')}.`,
    rows.length < faultyUniverses ? `The first ${rows.length} are listed.` : '',
    movingSlots ? `Not judged while both sides move: ${counted(movingSlots, 'slot')}.` : '',
  ];
  return { same, headline: `${same ? '✓' : '≠'} ${headline}`, facts: facts.filter(Boolean).join(' ') };
}
