// Go source text: expressions for field values, and boxes to copy code from.

const GO_LINE = 88;

const goNumber = (value) => short(value).toLowerCase();

/** Returns the Go for a value of a field: its constant if it has one, else a bool or a number. */
function goValue(pkg, field, value, isBool = field.width === 1) {
  const entry = field.values?.find((v) => v.go && !v.default && v.only !== "read" && BigInt(v.value) === value);
  if (entry) return `${pkg}.${entry.go}`;
  if (isBool) return String(value === 1n);
  if (field.signed) return String(numberOf(field, value));
  return field.decimal ? String(value) : goNumber(value);
}

/** Returns a call of one of a field's methods, with the index first if it is an element of an array. */
function goCall(field, prefix, suffix = "", ...args) {
  return `${prefix}${field.go}${suffix}(${[...(field.indexed ? [field.index] : []), ...args].join(", ")})`;
}

/** Returns the call that gives a field's bits a value. A flag's bits must start with no effect. */
function goSetter(pkg, field, value) {
  if (field.verb === "With") return goCall(field, "With", "", goValue(pkg, field, value));
  const acting = field.actsOnZero ? value ^ ones(field.width) : value;
  return acting === ones(field.width) ? goCall(field, field.verb) : goCall(field, field.verb, "_Bits", goNumber(acting));
}

/**
 * Works out how to reach value from start: the fields whose setters are called, and the base to
 * call them on. That is start, but for any bits that no setter reaches.
 */
function planValue(fields, start, value) {
  const changed = [];
  let reached = 0n;
  for (const field of fields) {
    const mask = maskOf(field);
    if (!field.verb || !field.go || mask & reached || !((start ^ value) & mask)) continue;
    // A flag's method moves bits one way only, which may not do where fields overlap.
    if (field.verb !== "With" && (start & mask) !== (field.actsOnZero ? mask : 0n)) continue;
    changed.unshift(field);
    reached |= mask;
  }
  return { changed, base: (value & ~reached) | (start & reached) };
}

/** Joins parts on one line if they fit, and else on a line each. */
function goJoin(parts, separator) {
  const line = parts.join(separator);
  return line.length <= GO_LINE && !line.includes("\n") ? line : parts.join(separator.trimEnd() + "\n\t");
}

const goChain = (pkg, head, fields, value) => goJoin([head, ...fields.map((f) => goSetter(pkg, f, extract(f, value)))], ".");

/** Returns the Go for a value of a type that a description declares. */
function goTyped(pkg, type, value) {
  if (!type.fields) return goValue(pkg, type, value, false);
  const { changed, base } = planValue(type.fields, 0n, value);
  return goChain(pkg, `${pkg}.${type.go}(${goNumber(base)})`, changed, value);
}

/** Returns a composite literal. Each member is [name, value], or false to leave it out. */
function goStruct(type, members) {
  const lines = members.filter(Boolean).map(([name, value]) => `${name}: ${value}`);
  const line = `${type}{${lines.join(", ")}}`;
  if (line.length <= GO_LINE && !line.includes("\n")) return line;
  return `${type}{\n${lines.map((l) => `\t${l.replaceAll("\n", "\n\t")},\n`).join("")}}`;
}

/** Returns a labelled box of code with a button that copies it. With a state, text() is called at each change. */
function codeBox(label, text, state) {
  const code = el("code", { "data-code": label });
  const copy = button("Copy", async () => {
    getSelection().selectAllChildren(code);
    // Where the clipboard is refused, the text is at least left selected.
    copy.textContent = await navigator.clipboard?.writeText(code.textContent).then(() => "Copied", () => null) ?? "Selected";
    setTimeout(() => (copy.textContent = "Copy"), 1500);
  });
  const update = () => (code.textContent = text());
  if (state) state.watch(update);
  else update();
  return el("div.code", el("span.code-label", label), el("pre", code), copy);
}
