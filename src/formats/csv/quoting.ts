/** The cells that a careful writer quotes. Every usual delimiter counts, since a reader may guess another. */
export const NEEDS_QUOTES = /^$|^\s|\s$|[",;|\t\r\n]/;
