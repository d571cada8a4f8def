export const MAX_UNIVERSE = 63999;
export const MAX_PRIORITY = 200;
export const SLOTS = 512;
