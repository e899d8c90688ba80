// One instruction: its fields, and a word of it as text and as Go.

/** Adds to an instruction what the views need: a mask of its fixed bits, and the fields to draw. */
function prepareInstruction(instruction, types) {
  const bits = 8 * instruction.size;
  for (const operand of instruction.operands) {
    const declared = types.get(operand.type);
    Object.assign(operand, { declared, values: declared?.values, decimal: operand.width < 16 });
  }
  // An operand that is a bit field is drawn as its own fields.
  const children = distinguish(instruction.operands.flatMap((o) => o.declared?.fields?.map((f) => ({ ...f, lsb: f.lsb + o.lsb })) ?? o));
  const opcodeRuns = runsOf(instruction.operands, bits - 1, 0).filter((run) => !run.field)
    .map(({ high, low }) => ({ name: "opcode", lsb: low, width: high - low + 1, locked: true, tone: "plain" }));
  return Object.assign(instruction, {
    bits, children,
    opcode: BigInt(instruction.opcode),
    fixed: coveredBits(opcodeRuns),
    fields: [...children, ...opcodeRuns],
    keywords: `${instruction.go} ${instruction.encoding}`,
  });
}

const operandValue = (operand, word) => extract(operand, word) + BigInt(operand.bias);

/** Returns a word of the instruction whose operands are all allowed. */
function sampleWord(instruction) {
  return instruction.children.reduce((word, f) => {
    const value = f.values ? BigInt(f.values[0].value) : BigInt(f.least ?? 0) - BigInt(f.bias ?? 0);
    return word | (value << BigInt(f.lsb));
  }, instruction.opcode);
}

/** Returns what the generated encoder would refuse in a word. */
function operandProblems(instruction, word) {
  const stray = word & ~coveredBits(instruction.fields);
  return [
    stray !== 0n && `set, but in no field: ${listBits(stray)}`,
    ...instruction.children.map((f) => {
      const value = extract(f, word) + BigInt(f.bias ?? 0);
      if (f.values && (f.declared || f.width > 1)) return !meaningOf(f, value) && `the value ${value} of ${f.name} is not documented`;
      return f.least && (value < BigInt(f.least) || value > BigInt(f.most)) && `the value ${value} of ${f.name} is out of range`;
    }),
  ].filter(Boolean);
}

function formatOperands(instruction, word) {
  return instruction.operands.map((o) => {
    const value = operandValue(o, word);
    return `${o.name}=${meaningOf(o, value)?.name ?? (o.decimal ? value : hex(value))}`;
  }).join(", ");
}

function goInstruction(pkg, instruction, word) {
  return goStruct(`${pkg}.${instruction.go}`, instruction.operands.map((o) => {
    const value = operandValue(o, word);
    return [o.go, o.declared ? goTyped(pkg, o.declared, value) : goValue(pkg, o, value, o.flag === true)];
  }));
}
