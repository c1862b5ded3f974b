/**
 * How large a generated function may be. V8 does not optimise one of more than 61,440 bytes of bytecode, and is slow to
 * optimise one that comes near. A size counts nodes and their operands, each of which takes some 10 to 30 bytes.
 */

/** A loop that would be larger, or have a deeper node, is split. */
export const LOOP_SIZE = 1500;
export const LOOP_DEPTH = 150;

/** A pass takes no further step once it has this size. One that reads many columns at once would overflow the cache. */
export const PASS_SIZE = 120;

/** An expression of more nodes than this is a part. */
export const PART_NODES = 150;

/** Parts call one another directly while no more than this many of their nodes can be on the stack. */
export const STACK_NODES = 16_000;

/** The most fields that one function reads from row objects. */
export const READER_FIELDS = 64;
