/** Counts of test results. */
export class Tally {
  passed = 0;
  failed = 0;
  skipped = 0;

  get total() {
    return this.passed + this.failed + this.skipped;
  }

  /** @param {Pick<Tally, "passed" | "failed" | "skipped">} other */
  add(other) {
    this.passed += other.passed;
    this.failed += other.failed;
    this.skipped += other.skipped;
  }

  /** Counts a failure that no test reported, such as a crash. @param {string} reason */
  fail(reason) {
    console.error(`FAILED: ${reason}`);
    this.failed++;
  }

  toString() {
    return `${this.passed} passed, ${this.failed} failed${this.skipped > 0 ? `, ${this.skipped} skipped` : ""}`;
  }
}
