// A DMA specifier {label, cells}, as devicetree text and as Go.

const CELL_BITS = 32;

const formatCell = (cell, value) => (cell.hex || value > 0xfffn ? hex(value).toLowerCase() : String(value));
const formatCells = (layout, cells) => cells.map((value, i) => formatCell(layout.cells[i], value));
const formatSpecifier = (layout, { label, cells }) => `<${["&" + label, ...formatCells(layout, cells)].join(" ")}>`;

/** Reads "dmas = <&dma2 2 4 0x10400 0x3>;", or any part of it that has the cells. */
function parseSpecifier(layout, text, label) {
  const inner = text.replace(/\/\*.*?\*\//g, " ").match(/^\s*(?:dmas\s*=)?\s*<?([^<>]*)>?\s*[;,]?\s*$/)?.[1];
  if (inner === undefined) throw new RangeError("Write one specifier, with numbers in place of macros and expressions.");
  const words = inner.replace(/^\s*&(\{[^}]*\}|\w+)/, (_, name) => ((label = name), "")).split(/[\s,]+/).filter(Boolean);
  if (!layout.lengths.includes(words.length)) {
    throw new RangeError(`Write ${layout.lengths.join(" or ")} cells after the controller, not ${words.length}.`);
  }
  return { label, cells: words.map((word) => parseInRange(word, 0n, ones(CELL_BITS))) };
}

function fieldFault(field, value) {
  const meaning = meaningOf(field, value);
  if (meaning) return meaning.name === "reserved" && "reserved";
  if (field.enumerated) return "not documented";
  return (value < field.minimum || value > field.maximum) && "out of range";
}

function specifierProblems(layout, cells) {
  return cells.flatMap((value, i) => {
    const cell = layout.cells[i];
    const stray = cell.fields ? value & ~coveredBits(cell.fields) : 0n;
    return [stray !== 0n && `set in ${cell.name}, but not documented: ${listBits(stray)}`, ...(cell.fields ?? [cell]).map((field) => {
      const fault = fieldFault(field, extract(field, value));
      return fault && `the value ${extract(field, value)} of ${field.name} is ${fault}`;
    })];
  });
}

function goSpecifier(layout, cells) {
  const pkg = layout.name;
  // A member that is 0 is left out, unless 0 has a meaningful name.
  const member = (field, value) =>
    (value !== 0n || (field.width > 1 && meaningOf(field, value)?.go)) && [field.go, goValue(pkg, field, value)];
  const packed = (cell, value) => {
    const stray = value & ~coveredBits(cell.fields);
    const members = cell.fields.map((field) => member(field, extract(field, value)));
    members.push(stray !== 0n && ["Undocumented", hex(stray).toLowerCase()]);
    return members.some(Boolean) && [cell.go, goStruct(`${pkg}.${cell.goType}`, members)];
  };
  return goStruct(`${pkg}.Spec`, [
    ...cells.map((value, i) => (layout.cells[i].fields ? packed : member)(layout.cells[i], value)),
    layout.lengths.length > 1 && ["CellCount", cells.length],
  ]);
}
