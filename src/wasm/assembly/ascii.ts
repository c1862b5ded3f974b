/** The characters that the text kernels look for. */

export const TAB: u8 = 9;
export const LF: u8 = 10;
export const CR: u8 = 13;
export const SPACE: u8 = 32;
export const QUOTE: u8 = 34;
export const PLUS: u8 = 43;
export const COMMA: u8 = 44;
export const MINUS: u8 = 45;
export const POINT: u8 = 46;
export const ZERO: u8 = 48;
export const COLON: u8 = 58;
export const UPPER_T: u8 = 84;
export const UPPER_Z: u8 = 90;
export const OPEN_ARRAY: u8 = 91;
export const BACKSLASH: u8 = 92;
export const CLOSE_ARRAY: u8 = 93;
export const LOWER_A: u8 = 97;
export const LOWER_E: u8 = 101;
export const LOWER_U: u8 = 117;
export const OPEN_OBJECT: u8 = 123;
export const CLOSE_OBJECT: u8 = 125;
