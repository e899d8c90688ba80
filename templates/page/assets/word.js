// A word of bits and its fields: the state behind a diagram.

const maskOf = (field) => ones(field.width) << BigInt(field.lsb);
const extract = (field, value) => (value >> BigInt(field.lsb)) & ones(field.width);
/** Returns the number that a field's bits stand for. */
const numberOf = (field, bits) => (field.signed ? BigInt.asIntN(field.width, bits) : bits + BigInt(field.bias ?? 0));
const isDecimal = (field) => field.decimal || field.signed;
const bitRange = (field) => (field.width > 1 ? `${field.lsb + field.width - 1}:${field.lsb}` : String(field.lsb));
const coveredBits = (fields) => fields.reduce((mask, field) => mask | maskOf(field), 0n);

/** Returns the entry that documents a value: an exact one, else one with don't-care bits, else the default. */
function meaningOf(field, value, direction = "read") {
  const entries = (field.values ?? []).filter((v) => (v.only ?? direction) === direction);
  const matches = (v) => !v.default && (value & ~BigInt(v.dontCare ?? 0)) === BigInt(v.value);
  return entries.find((v) => !v.dontCare && matches(v)) ?? entries.find(matches) ?? entries.find((v) => v.default);
}

/** Returns "bit 2" or "bits 7:4 and 2". */
function listBits(mask) {
  const runs = [...mask.toString(2).matchAll(/1+/g)]
    .map((run) => ({ lsb: run.input.length - run.index - run[0].length, width: run[0].length }));
  const names = runs.map(bitRange);
  const last = names.pop();
  return (mask & (mask - 1n) ? "bits " : "bit ") + (names.length ? `${names.join(", ")} and ${last}` : last);
}

/** A value that tells its watchers when it changes. */
class Observable {
  #watchers = [];

  constructor(value) {
    this.value = value;
  }

  set(value) {
    this.value = value;
    for (const watcher of this.#watchers) watcher(value);
  }

  /** Calls watcher now, and after each change. */
  watch(watcher) {
    this.#watchers.push(watcher);
    watcher(this.value);
  }
}

class Word extends Observable {
  /** What a diagram calls the bits that lie in no field, with room and without. */
  gapLabels = ["Reserved", "Res."];

  constructor(bits, fields, value = 0n) {
    super(value);
    this.bits = bits;
    this.fields = fields;
  }

  setField(field, value) {
    this.set((this.value & ~maskOf(field)) | ((value << BigInt(field.lsb)) & maskOf(field)));
  }

  /** Returns the bits that are 1 and lie in no field. */
  strayBits() {
    return this.fields.length ? this.value & ~coveredBits(this.fields) : 0n;
  }
}
