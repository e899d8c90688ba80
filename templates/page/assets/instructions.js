// The site for an instruction set: a table, a disassembler, and an editor for each instruction.

function buildSite(model) {
  const types = typeNodes(model);
  for (const instruction of model.instructions) {
    prepareInstruction(instruction, types);
    instruction.hint = digits(bytesOf(model, instruction, instruction.opcode)[0], 8);
  }
  const nodes = distinguish([...model.instructions, ...types.values()]);
  return {
    nodes,
    navDepth: 1,
    searchHint: "Search instructions, opcodes and descriptions",
    overview: (value) => instructionTable(model, types, value),
    view: ([node], value) => (node.isType ? typeView(model.package, node, nodes, value) : instructionView(model, node, nodes, value)),
    locate: (query) =>
      (/^0x[\da-f]{2}$/i.test(query) ? model.instructions.filter((i) => startsAs(model, i, [Number(query)])).map((i) => [i]) : []),
  };
}

const bytesOf = (model, instruction, word) => toBytes(word, instruction.size, !model.bigEndian);

/** Reports whether bytes, as far as they go, have an instruction's fixed bits. */
function startsAs(model, instruction, bytes) {
  const [opcode, fixed] = [instruction.opcode, instruction.fixed].map((word) => bytesOf(model, instruction, word));
  return bytes.slice(0, instruction.size).every((byte, i) => (byte & fixed[i]) === opcode[i]);
}

/** Returns a line {offset, bytes, instruction, word} for each instruction. The last may hold a problem in their place. */
function disassemble(model, program) {
  const lines = [];
  for (let offset = 0; offset < program.length; ) {
    const rest = program.slice(offset, offset + 8);
    const candidates = model.instructions.filter((i) => startsAs(model, i, rest));
    const instruction = candidates.find((i) => i.size <= rest.length);
    if (!instruction) {
      const problem = candidates.length ? "the bytes end before the instruction does" : "no instruction starts with these bytes";
      return [...lines, { offset, bytes: rest, problem }];
    }
    const bytes = rest.slice(0, instruction.size);
    lines.push({ offset, bytes, instruction, word: fromBytes(bytes, !model.bigEndian) });
    offset += instruction.size;
  }
  return lines;
}

function disassembler(model, given) {
  const program = new Observable([]);
  const linkWarning = keepInLink(program, "", given, parseBytes, (bytes) => formatBytes(bytes).replaceAll(" ", ""));
  const placeholder = model.instructions.slice(0, 2).map((i) => formatBytes(bytesOf(model, i, sampleWord(i)))).join(" ");
  const { input, error, show } = textInput({ placeholder }, (text) => program.set(parseBytes(text)));
  const listing = el("div.listing");
  const row = ({ offset, bytes, instruction, word, problem }) => el("tr",
    el("td.mono.faint.wide", digits(offset, 16)),
    el("td.mono", formatBytes(bytes)),
    el("td.name", instruction && el("a", { href: hashOf(keyOf(instruction), formatBytes(bytes).replaceAll(" ", "")) }, instruction.name)),
    el("td", instruction && el("code", formatOperands(instruction, word), " "),
      notes(problem ? [problem] : operandProblems(instruction, word))));
  program.watch((bytes) => {
    show(formatBytes(bytes));
    fill(listing, bytes.length > 0 && table(["Offset.wide", "Bytes", "Instruction", "Operands"], disassemble(model, bytes), row));
  });
  return [linkWarning, el("div.panel", el("div.bar", el("label.grows", "Disassemble ", input), error), listing)];
}

function instructionTable(model, types, given) {
  return [
    overviewTitle(model, { label: "Instructions", text: model.instructions.length }),
    disassembler(model, given),
    section("Instructions", table(["Instruction", "Bytes in memory", "Operands.wide", "Description.wide"], model.instructions,
      (instruction) => el("tr",
      el("td.name", link(keyOf(instruction), instruction.name)),
      el("td.mono", instruction.encoding),
      el("td.wide.faint", instruction.operands.map((o) => o.name).join(", ")),
      el("td.wide", brief(instruction.description))))),
    typeTable(types),
  ];
}

function instructionView(model, instruction, siblings, given) {
  const id = keyOf(instruction);
  const word = new Word(instruction.bits, instruction.fields, sampleWord(instruction));
  const format = (value) => formatBytes(bytesOf(model, instruction, value));
  const parse = (text) => {
    const bytes = parseBytes(text);
    if (bytes.length !== instruction.size) throw new RangeError(`Write ${count(instruction.size, "byte")}.`);
    if (!startsAs(model, instruction, bytes)) {
      throw new RangeError(`These bytes are not ${instruction.name}. The overview can disassemble them.`);
    }
    return fromBytes(bytes, !model.bigEndian);
  };
  const linkWarning = keepInLink(word, id, given, parse, (value) => format(value).replaceAll(" ", ""));
  const { input, error, show } = textInput({ class: "value", size: 3 * instruction.size + 1 }, (text) => word.set(parse(text)));
  word.watch((value) => show(format(value)));
  const { drawing, rows } = wordEditor(word, id);
  return [
    placeTitle([instruction], siblings),
    prose(instruction.description),
    facts([{ label: "Size", text: count(instruction.size, "byte") }, { label: "Bytes in memory", text: instruction.encoding },
      ...model.facts]),
    linkWarning,
    pinnedPanel(el("div.bar", el("label", "Bytes ", input), error), drawing),
    codeBox("Go", () => goInstruction(model.package, instruction, word.value), word),
    problemList(word, () => operandProblems(instruction, word.value)),
    rows,
  ];
}
