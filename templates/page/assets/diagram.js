// Bit diagrams, as in a reference manual.

const narrowScreen = matchMedia("(max-width: 640px)");

const ACCESS_WORDS = {
  rw: "read and write", r: "read-only", w: "write-only", rwo: "read, and write once", wo: "write once",
  rc_r: "reading clears", rs_r: "reading sets",
};

/** Spells out a code such as rc_w1. */
function describeAccess(code) {
  if (ACCESS_WORDS[code]) return ACCESS_WORDS[code];
  const [, readable, action, bit] = code.match(/^(r?)([cst])_w([01]?)$/);
  return `${readable ? "read; " : ""}${bit ? "writing " + bit : "any write"} ${{ c: "clears", s: "sets", t: "toggles" }[action]}`;
}

/** Returns the class that colours a field. */
function toneOf(field) {
  const code = field.access ?? "rw";
  return field.tone ?? (code.includes("_") ? "flag" : code.startsWith("rw") ? "rw" : code[0]);
}

/** Sorts fields into lanes in which none overlap. There is always at least one. */
function lanesOf(fields) {
  const lanes = [{ fields: [], mask: 0n }];
  for (const field of fields) {
    let lane = lanes.find((l) => !(l.mask & maskOf(field)));
    if (!lane) lanes.push((lane = { fields: [], mask: 0n }));
    lane.fields.push(field);
    lane.mask |= maskOf(field);
  }
  return lanes.map((lane) => lane.fields);
}

/** Cuts the bits from high down to low into runs {high, low, field}, with no field for a gap. */
function runsOf(lane, high, low) {
  const runs = [];
  for (let bit = high; bit >= low; bit--) {
    const field = lane.find((f) => f.lsb <= bit && bit < f.lsb + f.width);
    if (runs.length && runs.at(-1).field === field) runs.at(-1).low = bit;
    else runs.push({ high: bit, low: bit, field });
  }
  return runs;
}

/** Names a run, with the part of its field that it holds if that is not the whole. */
function runLabel({ high, low, field }) {
  return high - low + 1 === field.width ? field.name : `${field.name}[${bitRange({ lsb: low - field.lsb, width: high - low + 1 })}]`;
}

/** Lets a long name break at its joints. */
const breakable = (name) => name.split(/(?<=[_-])|(?=\[)/).flatMap((part, i) => (i ? [el("wbr"), part] : part));

/**
 * Draws a word in rows of 16 bits, or of 8 on a narrow screen. With editable set it shows the word's
 * value, and a bit can be flipped. The function onPick is called with a field that is clicked.
 */
function diagram(word, { editable = true, onPick }) {
  const columns = Math.min(narrowScreen.matches ? 8 : 16, word.bits);
  const lanes = lanesOf(word.fields.filter((f) => f.lsb < word.bits));
  const bitButtons = [];
  const rows = [];
  for (let low = Math.floor((word.bits - 1) / columns) * columns; low >= 0; low -= columns) {
    const high = Math.min(word.bits, low + columns) - 1;
    const at = (row, from, to = from) => ({ gridRow: row, gridColumn: `${low + columns - from} / span ${from - to + 1}` });
    const bits = Array.from({ length: high - low + 1 }, (_, i) => high - i);
    rows.push(el("div.bit-row", { style: { gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` } },
      bits.map((bit) => el("span.bit-number", { style: at(1, bit), "aria-hidden": true }, bit)),
      lanes.map((lane, i) => runsOf(lane, high, low)
        .filter((run) => run.field || i === 0)
        .map((run) => runBox(word, run, at(2 + i, run.high, run.low), editable, onPick))),
      editable && bits.map((bit) => (bitButtons[bit] = bitButton(word, bit, at(2 + lanes.length, bit)))),
    ));
  }
  const drawing = el("div.diagram", { role: "group", "aria-label": "Bits", style: { maxWidth: `${columns * 5.5}rem` } }, rows);
  if (editable) roveAmong(drawing, bitButtons, columns);
  return drawing;
}

function runBox(word, run, style, editable, onPick) {
  const { field } = run;
  if (!field) return el("div.run.gap", { style }, word.fields.length > 0 && word.gapLabels[run.high - run.low > 1 ? 0 : 1]);
  const reading = el("span.reading", { title: field.mark }, field.mark?.slice(0, run.high > run.low + 1 ? undefined : 1));
  const label = runLabel(run);
  const longestPart = Math.max(...label.split(/(?<=[\s_-])|(?=\[)/).map((part) => part.length));
  // Two diagrams side by side have half the room.
  const lettersToABit = editable ? 9 : word.bits > 8 && !narrowScreen.matches ? 3.5 : 6;
  const title = [field.name, brief(field.description)].filter(Boolean).join(": ");
  const box = el(`div.run.${toneOf(field)}`, { style, title, "data-field": field.name },
    el(longestPart > lettersToABit * (run.high - run.low + 1) ? "span.run-name.upright" : "span.run-name", breakable(label)), reading,
      field.access && el("span.access", field.access));
  box.style.setProperty("--letters", longestPart);
  if (field.locked) return box;
  if (onPick) box.addEventListener("click", () => onPick(field));
  if (editable) {
    word.watch((value) => {
      const own = extract(field, value);
      box.classList.toggle("set", own !== 0n);
      if (field.width > 1) reading.textContent = readingOf(field, own);
    });
  }
  return box;
}

/** Returns a field's value in a few words. A name that only repeats the number, as B_0x1 does, yields to the description. */
function readingOf(field, value) {
  const meaning = meaningOf(field, value, field.direction);
  if (!meaning) return isDecimal(field) ? numberOf(field, value) : short(value);
  return (/^([a-z]?_|value_?)?(0x[\da-f]+(_.*)?|0b[01]+|\d+)$/i.test(meaning.name) && meaning.description) || meaning.name;
}

function bitButton(word, bit, style) {
  const mask = 1n << BigInt(bit);
  const locked = word.fields.some((f) => f.locked && maskOf(f) & mask);
  const onclick = () => locked || word.set(word.value ^ mask);
  const flip = el("button.bit", { type: "button", style, onclick, tabindex: -1, "aria-label": `bit ${bit}`, "aria-disabled": locked });
  flip.classList.toggle("stray", word.fields.length > 0 && !(coveredBits(word.fields) & mask));
  word.watch((value) => {
    flip.textContent = value & mask ? "1" : "0";
    flip.setAttribute("aria-pressed", (value & mask) !== 0n);
  });
  return flip;
}

/** Makes the bits one tab stop, within which the arrow keys move. */
function roveAmong(drawing, bitButtons, columns) {
  let current = bitButtons.length - 1;
  bitButtons[current].tabIndex = 0;
  drawing.addEventListener("focusin", (event) => {
    bitButtons[current].tabIndex = -1;
    current = bitButtons.indexOf(event.target);
    event.target.tabIndex = 0;
  });
  drawing.addEventListener("keydown", (event) => {
    const step = {
      ArrowLeft: 1, ArrowRight: -1, ArrowUp: columns, ArrowDown: -columns, Home: bitButtons.length - 1 - current, End: -current,
    }[event.key];
    if (step === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    bitButtons[current + step]?.focus();
  });
}

/** Draws fields in one line of a given number of columns, for a summary. */
function strip(fields, bits, columns = bits) {
  const style = { gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` };
  return el("div.strip", { style, "aria-hidden": true }, lanesOf(fields).map((lane, i) => runsOf(lane, bits - 1, 0).map((run) => {
    const span = run.high - run.low + 1;
    const place = { gridRow: i + 1, gridColumn: `${columns - run.high} / span ${span}` };
    if (!run.field) return i === 0 && el("span.run.gap", { style: place });
    const { name } = run.field;
    const upright = name.length > 1 && name.length > (span * (narrowScreen.matches ? 60 : 104)) / columns;
    return el(`span.run.${toneOf(run.field)}`, { style: place, title: `${name} (${bitRange(run.field)})` },
      el(upright ? "span.upright" : "span", name));
  })));
}

/** Explains the access codes that some fields use. */
function legend(fields) {
  const codes = [...new Set(fields.map((f) => f.access).filter(Boolean))].sort();
  return codes.length > 0 &&
    el("p.legend", codes.map((access) => el("span", el(`span.chip.${toneOf({ access })}`, access), " ", describeAccess(access))));
}
