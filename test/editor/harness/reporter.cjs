const { reporters } = module.require('mocha');

/** The spec reporter, with a last line that a script can read. */
module.exports = class extends reporters.Spec {
  epilogue() {
    super.epilogue();
    console.log(`${this.stats.passes} passed, ${this.stats.failures} failed`);
  }
};
