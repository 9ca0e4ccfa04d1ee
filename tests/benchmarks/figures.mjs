export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

const shown = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

/** Prints the median of some readings, with their range, and gives it. */
export function figure(label, readings, unit) {
  const range = readings.length > 1 ? ` (${shown(Math.min(...readings))} to ${shown(Math.max(...readings))})` : "";
  console.log(`${label.padEnd(58)} ${shown(median(readings))} ${unit}${range}`);
  return median(readings);
}

/** Prints a figure beside its target. A miss is reported, and fails nothing. */
export function target(label, value, { least = -Infinity, most = Infinity }) {
  const wanted = Number.isFinite(least) ? `at least ${shown(least)}` : `at most ${shown(most)}`;
  console.log(`${`  ${label}`.padEnd(58)} ${shown(value)}, wanted ${wanted}: ${value >= least && value <= most ? "met" : "MISSED"}`);
}

export async function repeat(times, measure) {
  const readings = [];
  for (let round = 0; round < times; round++) {
    readings.push(await measure(round));
  }
  return readings;
}
