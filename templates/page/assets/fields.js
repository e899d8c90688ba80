// The controls that edit a word: its value as a whole, and a table of its fields.

/** Returns the input for a word's whole value, with a button for each preset {label, value}. */
function valueBar(word, presets = []) {
  const { input, error, show } = textInput({ class: "value", size: word.bits / 4 + 4 },
    (text) => word.set(parseInRange(text, 0n, ones(word.bits))));
  const decimal = el("span.decimal");
  word.watch((value) => {
    show(hex(value, word.bits));
    decimal.textContent = `= ${value}`;
  });
  return el("div.bar", el("label", "Value ", input), decimal,
    el("span.presets", presets.filter(Boolean).map(({ label, value }) => button(label, () => word.set(value)))), error);
}

/** Returns a panel whose bar stays in view while the fields below it are scrolled and edited. */
const pinnedPanel = (bar, ...rest) => [el("div.panel.pinned.joined", bar), el("div.panel", rest)];

/** Returns a list of warnings, which find() gives afresh whenever state changes. */
function problemList(state, find) {
  const list = el("div.problems", { role: "status" });
  state.watch(() => fill(list, find().filter(Boolean).map((problem) => el("p", sentence(problem)))));
  return list;
}

function strayBitsProblem(word) {
  const stray = word.strayBits();
  return stray !== 0n && `set, but in no field: ${listBits(stray)}`;
}

/**
 * Returns a word's diagram and its table of fields, highest first. The id of the word makes each field
 * a link. The function detail(field) may add to a field's row.
 */
function wordEditor(word, id, detail = () => null) {
  const rows = new Map(word.fields.filter((f) => !f.locked).map((f) => [f, fieldRow(word, f, childID(id, f), detail(f))]));
  const onPick = (field) => {
    pointAt(rows.get(field));
    rows.get(field).querySelector("input")?.focus({ preventScroll: true });
  };
  return { drawing: diagram(word, { onPick }), rows: rows.size > 0 && el("div.fields", [...rows.values()].reverse()) };
}

/** Scrolls to an element, and marks it as the one that was asked for. */
function pointAt(element) {
  document.querySelector(".pointed")?.classList.remove("pointed");
  element.classList.add("pointed");
  element.scrollIntoView({ block: element.matches("h2") ? "start" : "nearest" });
}

function fieldRow(word, field, id, detail) {
  return el("div.field", { "data-id": id },
    el("span.field-bits", field.hint ?? bitRange(field)),
    el("div.field-name", link(id, breakable(field.name)),
      field.access && el(`span.chip.${toneOf(field)}`, { title: describeAccess(field.access) }, field.access)),
    el("div.field-value", field.lsb < word.bits && fieldControl(word, field)),
    el("div.field-text", prose(field.description), notes(field.notes), valueList(word, field), detail));
}

function fieldControl(word, field) {
  const bias = BigInt(field.bias ?? 0);
  if (field.width === 1 && !bias) {
    const box = el("input", { type: "checkbox", "aria-label": field.name, onchange: () => word.setField(field, BigInt(box.checked)) });
    const digit = el("span");
    word.watch((value) => {
      box.checked = extract(field, value) === 1n;
      digit.textContent = Number(box.checked);
    });
    return el("label.check", box, digit);
  }
  const least = field.signed ? -(1n << BigInt(field.width - 1)) : bias;
  const { input, error, show } = textInput({ "aria-label": field.name },
    (text) => word.setField(field, parseInRange(text, least, least + ones(field.width)) - bias));
  const decimal = el("span.decimal");
  word.watch((value) => {
    const own = numberOf(field, extract(field, value));
    show(isDecimal(field) ? String(own) : short(own));
    decimal.textContent = own > 9n && !isDecimal(field) ? `= ${own}` : "";
  });
  return [input, decimal, error];
}

/** Spells a documented value: in binary for a narrow field, with x for a bit that does not matter. */
function valueLabel(field, entry) {
  if (entry.default) return "other";
  const value = BigInt(entry.value);
  if (field.decimal || field.width === 1 || (field.width > 4 && !entry.dontCare)) return field.decimal ? String(value) : short(value);
  const dontCare = BigInt(entry.dontCare ?? 0);
  return "0b" + [...value.toString(2).padStart(field.width, "0")]
    .map((bit, i, all) => ((dontCare >> BigInt(all.length - 1 - i)) & 1n ? "x" : bit)).join("");
}

const OPEN_VALUES = 8;

/** Returns a field's documented values, of which the current one is marked and any can be chosen. */
function valueList(word, field) {
  if (!field.values?.length) return null;
  const choices = new Map(field.values.map((entry) => {
    const fits = !entry.default && BigInt(entry.value) <= ones(field.width) && field.lsb < word.bits;
    const onclick = () => word.setField(field, BigInt(entry.value));
    return [entry, el("button.choice", { type: "button", onclick, disabled: !fits },
      el("span.choice-value", valueLabel(field, entry)),
      el("span", el("b", entry.name), entry.only && el("i", ` (${entry.only})`),
        entry.description !== entry.name && [" ", entry.description]))];
  }));
  const summary = el("summary");
  word.watch((value) => {
    const current = ["read", "write"].map((direction) => meaningOf(field, extract(field, value), direction));
    for (const [entry, choice] of choices) choice.setAttribute("aria-pressed", current.includes(entry));
    summary.textContent = `${count(choices.size, "documented value")}; now ${current.find(Boolean)?.name ?? "none of them"}`;
  });
  const list = el("div.choices", [...choices.values()]);
  return choices.size > OPEN_VALUES ? el("details", summary, list) : list;
}
