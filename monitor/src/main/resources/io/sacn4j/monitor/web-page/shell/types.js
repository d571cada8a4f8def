/**
 * What the server sends. An update holds only the parts that have changed.
 *
 * @typedef {object} Update
 * @property {number} now seconds since the monitor started
 * @property {{input: string, transmitsTo: string, startedMillis: number}} [about]
 * @property {Totals} [totals]
 * @property {Overview} [overview]
 * @property {Record<string, string>} [levels] Base64, by universe
 * @property {Detail} [detail]
 * @property {{traced: TracedSlot, seconds: number[], values: number[]}[]} [traces]
 * @property {FlickerReport} [flicker]
 * @property {Finding[]} [findings]
 * @property {LogLine[]} [log]
 * @property {Desk} [transmit]
 * @property {{to: string, error: string, position: number}} [reply]
 *
 * @typedef {{universes: number, sources: number, packetsPerSecond: number, problems: number,
 *   flickerSpikes: number}} Totals
 * @typedef {[universe: number, state: string, rate: number, sources: number[], problem: string]} Card
 * @typedef {{tag: number, name: string}} Named
 * @typedef {{names: Named[], cards: Card[]}} Overview
 * @typedef {{tag: number, name: string, cid: string, address: string, state: string, priority: number,
 *   addressPriorities: boolean, preview: boolean, syncAddress: number, synchronised: boolean, slots: number,
 *   rate: number, missed: number, late: number, duplicates: number}} Sender
 * @typedef {{winner: number, reason: string, offers: {level: number, priority: number, outcome: string}[]}} SlotExplanation
 * @typedef {{universe: number, state: string, levels: string, owners: string, sources: Sender[], address: number,
 *   verdict: SlotExplanation}} Detail
 * @typedef {{universe: number, address: number, wide: boolean}} TracedSlot
 * @typedef {{universe: number, address: number, start: number, lowest: number, highest: number, changes: number,
 *   spikes: number, seconds: number, source: string}} FlickerSlot
 * @typedef {{universes: number, since: number, changedSlots: number, spikedSlots: number,
 *   slots: FlickerSlot[]}} FlickerReport
 * @typedef {{code: string, severity: string, message: string, advice: string, count: number, universes: string,
 *   first: number, last: number, present: boolean}} Finding
 * @typedef {{seconds: number, text: string, alarming: boolean, universes: string, tag: number, name: string,
 *   address: string}} LogLine
 * @typedef {{sending: string, priority: number, touchedOnly: boolean, universe: number, faders: string,
 *   effect: string, check: number}} Desk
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
