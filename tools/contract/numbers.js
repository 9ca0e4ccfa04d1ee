// TypeScript has one type of number, but the Java, Go and .NET SDKs fail on a fraction or an overflow.
// A name has the same width wherever it occurs. Any that is not listed here is a 32-bit integer.
const fractions = new Set(["coordinateX", "coordinateY", "expectedDuration", "metrics", "percentComplete", "retryDelay"]);
const longs = new Set([
  "approximateCount", "approximateSize", "bytesProcessed", "inactiveStatus", "lastUpdated", "objectCount",
  "quiesceTimeout", "recordsWritten", "size", "timeAmount",
]);

/** @param {string} name of a member or a parameter */
export function numberType(name) {
  if (fractions.has(name)) {
    return "number";
  }
  return longs.has(name) || name.endsWith("Millis") ? "long" : "int";
}
