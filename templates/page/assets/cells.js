// The site for a DMA binding: for each layout, a specifier to paste, decode and edit.

function buildSite(model) {
  const nodes = distinguish(model.layouts);
  for (const layout of nodes) {
    Object.assign(layout, { description: layout.compatibles, hint: `${layout.lengths.join(", ")} cells`, children: layout.cells });
    layout.cells.forEach((cell, i) => {
      Object.assign(cell, { hint: `cell ${i}`, keywords: cell.go, decimal: !cell.hex, children: cell.fields });
    });
  }
  return {
    nodes,
    navDepth: 2,
    searchHint: "Search cells, fields and descriptions",
    overview: () => (nodes.length === 1 ? layoutView(model, nodes[0]) : layoutTable(model)),
    view: ([layout], value) => layoutView(model, layout, value),
  };
}

function layoutTable(model) {
  return [overviewTitle(model), section("Layouts", table(["Package", "Cells", "Compatibles"], model.layouts, (layout) => el("tr",
    el("td.name", link(keyOf(layout), layout.name)),
    el("td", layout.cells.map((cell) => cell.name).join(", ")),
    el("td.mono.wraps", layout.compatibles))))];
}

/** Returns the least value of a cell that its layout allows. */
function sampleCell(cell) {
  return (cell.fields ?? [cell]).reduce((value, field) => {
    const least = field.enumerated ? field.values.find((v) => v.name !== "reserved")?.value : field.minimum;
    return value | (BigInt(least ?? 0) << BigInt(field.lsb));
  }, 0n);
}

function layoutView(model, layout, given) {
  const id = keyOf(layout);
  const state = new Observable({ label: "dma", cells: layout.cells.slice(0, layout.counts.at(-1)).map(sampleCell) });
  const parse = (text) => parseSpecifier(layout, text, state.value.label);
  const linkWarning = keepInLink(state, id, given, parse, ({ cells }) => formatCells(layout, cells).join(","));
  const { input, error, show } = textInput({ class: "value" }, (text) => state.set(parse(text)));
  state.watch((specifier) => show(formatSpecifier(layout, specifier)));
  return [
    el("div.title", el("h1", model.title)),
    facts([
      layout.compatibles && { label: "Compatible", text: layout.compatibles },
      { label: "#dma-cells", text: layout.counts.join(" or ") },
    ]),
    layout.missing && el("div.problems", el("p", sentence(layout.missing))),
    linkWarning,
    el("div.panel.pinned",
      el("div.bar", el("label.grows", "Specifier ", input), layout.lengths.length > 1 && lengthChoice(layout, state), error)),
    codeBox("Devicetree", () => `dmas = ${formatSpecifier(layout, state.value)};`, state),
    !model.layouts.some((l) => l.missing) && codeBox("Go", () => goSpecifier(layout, state.value.cells), state),
    problemList(state, () => specifierProblems(layout, state.value.cells)),
    layout.cells.map((cell, i) => cellSection(cell, i, childID(id, cell), state)),
  ];
}

function lengthChoice(layout, state) {
  const onchange = () => {
    const cells = layout.cells.slice(0, Number(choice.value)).map((cell, i) => state.value.cells[i] ?? sampleCell(cell));
    state.set({ ...state.value, cells });
  };
  const options = layout.lengths.map((n) => el("option", { value: n }, count(n, "cell")));
  const choice = el("select", { "aria-label": "Number of cells", onchange }, options);
  state.watch(({ cells }) => (choice.value = cells.length));
  return choice;
}

function cellSection(cell, index, id, state) {
  const word = new Word(CELL_BITS, cell.fields ?? [cell], state.value.cells[index] ?? 0n);
  word.gapLabels = ["Not documented", "–"];
  const body = el("fieldset.cell");
  if (cell.fields) {
    const { drawing, rows } = wordEditor(word, id);
    const title = el("h2", { "data-id": id }, el("span.faint", `Cell ${index}`), " ", cell.name);
    fill(body, title, prose(cell.description), notes(cell.notes), el("div.panel", valueBar(word), drawing), rows);
  } else {
    fill(body, fieldRow(word, cell, id));
  }
  // The word and the specifier each follow the other, until they agree.
  word.watch((value) => {
    const { cells } = state.value;
    if (index < cells.length && cells[index] !== value) state.set({ ...state.value, cells: cells.with(index, value) });
  });
  state.watch(({ cells }) => {
    body.disabled = index >= cells.length;
    if (index < cells.length && cells[index] !== word.value) word.set(cells[index]);
  });
  return body;
}
