// One thing before and after: its two drawings, and the changes to it.

const IMPACTS = {
  silent: { tone: "removed", meaning: "Code still compiles, and touches other bits, addresses or bytes." },
  breaking: { tone: "changed", meaning: "A Go name or type goes or changes." },
  compatible: { tone: "added", meaning: "Code compiles, and does what it did." },
  docs: { tone: "plain", meaning: "Only the wording changes." },
};

const MARKS = { added: "+ added", removed: "− removed", changed: "≠ changed" };
const MOST_GO_NAMES = 6;

const impactChip = (impact, label = impact) => el(`span.chip.${IMPACTS[impact].tone}`, { title: IMPACTS[impact].meaning }, label);

function pairView(model, pair, id) {
  const drawn = pair.old !== undefined || pair.new !== undefined;
  const side = (which, other, label) => {
    const drawing = model.drawings[pair[which]];
    return el(`div.panel.${which}`, el("h3", label, el("span.mono", drawing?.caption)),
      drawing ? drawSide(drawing, model.drawings[pair[other]], marksOf(pair, which)) : el("p.faint", "Not there."));
  };
  return el("section.changes",
    el("h2", { "data-id": id }, link(id, pair.name)),
    drawn && el("div.pair", side("old", "new", "Old"), side("new", "old", "New")),
    paged(el("div.fields"), pair.changes, (change) => changeRow(change, pair)));
}

/** Returns how each changed field of one side is marked, by its name. */
function marksOf(pair, which) {
  const marks = new Map();
  for (const change of pair.changes) {
    const name = change[which + "Field"];
    const alone = !(change.oldField && change.newField);
    if (name) marks.set(name, alone ? { old: "removed", new: "added" }[which] : "changed");
  }
  return marks;
}

/** Draws one side. The other side, if there is one, shows which fixed bits and bytes differ. */
function drawSide(drawing, other, marks) {
  if (drawing.forms) {
    return drawing.forms.map((form, i) => {
      const counterpart = other?.forms?.find((f) => f.name === form.name) ?? other?.forms?.[i];
      return [drawing.forms.length > 1 && el("h3", form.name),
        el("div.exchange", exchangeRows(withFields(form), new Map(), counterpart && withFields(counterpart)))];
    });
  }
  const fields = fieldsOf(drawing).map((field) => {
    const mark = marks.get(field.name) ?? marks.get(field.arrayName);
    return { ...field, tone: mark ?? "plain", mark: MARKS[mark] };
  });
  const fixed = drawing.opcode === undefined ? [] : runsOf(fields, drawing.bits - 1, 0).filter((run) => !run.field).map(({ high, low }) => {
    const run = { lsb: low, width: high - low + 1, locked: true };
    const [own, others] = [drawing.opcode, other?.opcode ?? drawing.opcode].map((opcode) => extract(run, BigInt(opcode)));
    return { ...run, name: own.toString(2).padStart(run.width, "0"), tone: own === others ? "plain" : "changed" };
  });
  return diagram(Object.assign(new Word(drawing.bits, [...fields, ...fixed]), { gapLabels: ["", ""] }), { editable: false });
}

function changeRow(change, pair) {
  const within = change.name.startsWith(pair.name + ".") && change.name.slice(pair.name.length + 1);
  const goNames = change.go ?? [];
  const goName = (name) =>
    el("code", name.old, name.new === name.old ? " means something else" : name.new ? ` → ${name.new}` : " is gone");
  return el("div.field.change",
    el("span", impactChip(change.impact)),
    el("div.field-name", within && el("b.mono", breakable(within), " "), el("span.faint", `${change.element}: ${change.what}`)),
    el("div.field-text",
      change.old && el("del", change.old), change.old && change.new && " → ", change.new && el("ins", change.new),
      change.others && el("div.faint", `Also in ${change.others.join(", ")}.`),
      change.uses && el("div.field-code.uses", "Used at ", change.uses.map((line) => el("code", line))),
      goNames.length > MOST_GO_NAMES
        ? el("details", el("summary", count(goNames.length, "Go name")), el("div.field-code", goNames.map(goName)))
        : el("div.field-code", goNames.map(goName))));
}
