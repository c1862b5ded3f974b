/** The corpus cases in which Sinter deliberately differs from Spark, each with the reason. */
export const KNOWN_DIFFERENCES = new Map<string, string>([]);
