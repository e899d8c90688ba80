// A register's fields, made ready to draw.

const withIndex = (text, index) => (index === undefined ? text : text?.replaceAll("%s", () => index));

/** Returns the fields of a register by position, with arrays expanded and each cut to the register's end. */
function fieldsOf(register) {
  register.expanded ??= distinguish((register.fields ?? [])
    .flatMap((field) => field.elements?.map((element) => ({
      ...field, ...element, arrayName: field.name, name: withIndex(field.name, element.index),
      description: withIndex(field.description, element.index),
    })) ?? field)
    .map((field) => fitField(field, register.bits))
    .sort((a, b) => a.lsb - b.lsb));
  return register.expanded;
}

function fitField(field, bits) {
  if (field.access && field.access[0] !== "r") field.direction = "write";
  if (field.lsb + field.width <= bits) return field;
  const note = `declared at ${bitRange(field)}, which passes the end of the register`;
  return { ...field, width: field.lsb < bits ? bits - field.lsb : field.width, notes: [...(field.notes ?? []), note] };
}

/** Returns a reset value, with X for each digit that holds an undefined bit. */
function formatReset(register, reset) {
  if (reset === undefined) return "not given";
  const defined = digits(BigInt(register.resetMask), register.bits);
  return "0x" + [...digits(BigInt(reset), register.bits)].map((digit, i) => (defined[i] === "F" ? digit : "X")).join("");
}
