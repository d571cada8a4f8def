/** A side of a comparison is a source's tag or one of these, as on the server. */
export const [AUTOMATIC, OUTPUT, LOOK] = [-1, -2, -3];

export const MAIN_AND_BACKUP = { left: AUTOMATIC, right: AUTOMATIC };

/** Tells whether a side is still to be found. @param {{left: number, right: number}} sides */
export const isOpen = ({ left, right }) => left === AUTOMATIC || right === AUTOMATIC;
