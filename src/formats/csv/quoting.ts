/** Matches the cells that must be quoted. Every common delimiter counts, since a reader may detect the wrong one. */
export const NEEDS_QUOTES = /^$|^\s|\s$|[",;|\t\r\n]/;
