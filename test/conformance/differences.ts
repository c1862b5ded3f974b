/** The questions that Sinter knowingly answers otherwise than Spark, each with the reason. */
export const KNOWN_DIFFERENCES = new Map<string, string>([]);
