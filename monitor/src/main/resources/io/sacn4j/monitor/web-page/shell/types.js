/**
 * What the server sends. An update holds only the parts that have changed.
 *
 * @typedef {object} Update
 * @property {number} now seconds since the monitor started
 * @property {{input: string, transmitsTo: string, timeOfDay: boolean, startedMillis: number}} [about]
 * @property {number} [moment] the nanoseconds of the past moment that is shown, or -1 for the present
 * @property {Span} [span]
 * @property {Mark[]} [marks] oldest first
 * @property {{end: number, traces: Points[]}} [pastTraces] in seconds from the moment
 * @property {Totals} [totals]
 * @property {Overview} [overview]
 * @property {Record<string, string>} [levels] Base64, by universe; empty for no output
 * @property {Detail} [detail]
 * @property {Points[]} [traces]
 * @property {FlickerReport} [flicker]
 * @property {Finding[]} [findings]
 * @property {LogLine[]} [log]
 * @property {Desk} [transmit]
 * @property {Outranking[]} [outranking]
 * @property {string} [blind] why the monitor cannot see all of the moment that is shown, or empty
 * @property {LostSource[]} [lost] the latest first
 * @property {{count: number, rows: SourceRow[]}} [sources]
 * @property {Comparison} [comparison]
 * @property {{number: number, name: string, universes: string, slots: number}} [look] number 0 for none
 * @property {Reply} [reply]
 *
 * @typedef {{to: string, error: string, position: number, selection: number[]}} Reply
 * @typedef {{packetsPerSecond: number, problems: number, flickerSpikes: number}} Totals
 * @typedef {[universe: number, state: string, rate: number, sources: number[], problem: string, lost: number[]]} Card
 * @typedef {{tag: number, name: string}} Named
 * @typedef {{names: Named[], cards: Card[]}} Overview
 * @typedef {{tag: number, name: string, cid: string, address: string, state: string, priority: number,
 *   addressPriorities: boolean, preview: boolean, syncAddress: number, sync: string, slots: number,
 *   rate: number, missed: number, late: number, duplicates: number}} Sender
 * @typedef {{winner: number, reason: string, offers: {level: number, priority: number, outcome: string}[]}} SlotExplanation
 * @typedef {{universe: number, state: string, shownSource: number, levels: string, owners: string, priorities: string,
 *   sources: Sender[], address: number, level: number, verdict: SlotExplanation}} Detail
 * @typedef {{universe: number, address: number, wide: boolean}} TracedSlot
 * @typedef {{universe: number, address: number, start: number, lowest: number, highest: number, changes: number,
 *   spikes: number, seconds: number, tag: number, source: string}} FlickerSlot
 * @typedef {{running: boolean, universes: number, since: number, until: number, changedSlots: number, spikedSlots: number,
 *   slots: FlickerSlot[]}} FlickerReport
 * @typedef {{code: string, severity: string, message: string, advice: string, count: number, universes: string,
 *   first: number, last: number, present: boolean}} Finding
 * @typedef {{seconds: number, text: string, alarming: boolean, universes: string, tag: number, name: string,
 *   address: string}} LogLine
 * @typedef {{sending: string, priority: number, touchedOnly: boolean, universe: number, faders: string,
 *   effect: string, check: number}} Desk
 * @typedef {{source: Named, universes: string, slots: number, priority: number}} Outranking
 * @typedef {{source: Named, address: string, universes: string, seconds: number}} LostSource
 * @typedef {{source: Named, cid: string, addresses: string[], universes: string, previewUniverses: string,
 *   lostUniverses: string, unheard: string, priorities: string, addressPriorities: boolean, rate: number, sync: string,
 *   syncAddresses: string, ownedSlots: number, owned: string}} SourceRow
 * @typedef {{traced: TracedSlot, seconds: number[], values: number[]}} Points
 * @typedef {{kept: boolean, capture: boolean, growing: boolean, fromNanos: number, toNanos: number,
 *   maxMarks: number}} Span
 * @typedef {{nanos: number, kind: string, alarming: boolean, source: Named | null, text: string, universes: string,
 *   universe: number, address: number}} Mark
 * @typedef {{left: number, right: number}} Sides
 * @typedef {{sources: Named[], chosen: Sides, sides: Sides, universes: number, differingSlots: number,
 *   movingSlots: number, recentSlots: number, young: boolean, blind: boolean, faultyUniverses: number,
 *   rows: {universe: number, missing: '' | 'left' | 'right', count: number, slots: string}[],
 *   shown: {universe: number, left: number[], right: number[], differing: number[]}}} Comparison
 */

/**
 * One tab of the page.
 *
 * @typedef {object} View
 * @property {HTMLElement} root
 * @property {(update: Update) => void} draw gets each update, and the whole state when it opens or a choice changes
 * @property {() => number[]} [levels] the universes whose bare levels it shows
 */

export {};
