// The Go that builds a register's value, and that reads or changes one of its fields through the handle r.

// The variables that this Go uses, which would hide a package of the same name.
const GO_VARIABLES = ["bus", "r", "same", "d", "v", "err"];

/** Returns the name by which a package is imported, and a comment that says so if it is not its own. */
function goImport(name) {
  return GO_VARIABLES.includes(name)
    ? { package: `${name}pkg`, importNote: ` // import ${name}pkg ".../${name}"` }
    : { package: name, importNote: "" };
}

/** Returns an expression of the register's write type that equals value. */
function goRegisterValue(pkg, register, value) {
  const { writeType, noEffect, constants } = register.go;
  const constant = constants?.["0x" + value.toString(16)];
  if (constant) return `${pkg}.${constant}`;
  const start = noEffect ? BigInt(register.noEffect ?? 0) : 0n;
  const { changed, base } = planValue(fieldsOf(register), start, value);
  if (!noEffect && base === 0n && changed.length && changed.every((f) => f.mask)) {
    return goJoin(changed.map((f) => `${pkg}.${f.mask}`), " | ");
  }
  let head = `${pkg}.${writeType}(${goNumber(base)})`;
  if (noEffect && base === start) head = `${pkg}.${noEffect}`;
  else if (noEffect && (base & start) === start) head = `(${pkg}.${noEffect} | ${goNumber(base & ~start)})`;
  return goChain(pkg, head, changed, value);
}

/**
 * Returns how the Go reaches a register: the statements that come first, the expression for its value, and what comes before a
 * write. An off-chip register's handle returns errors, so its value is read beforehand.
 */
function goAccess(device, peripheral, placed) {
  const { package: pkg, importNote } = peripheral;
  if (!device.offChip) return { pkg, start: `r := ${pkg}.${peripheral.go}.${placed.go}${importNote}`, read: "r.Read()", call: "r" };
  const start = `d := ${pkg}.${peripheral.go}${importNote}\nr := d.${placed.go}`;
  const first = placed.register.go.handle === "WO" ? "var err error" : "v, err := r.Read()";
  return { pkg, start: `${start}\n${first}`, read: "v", call: "err = r" };
}

/** Returns the statements that write value or, for a register that cannot be written, compare with it. */
function goRegisterStatements({ pkg, start, read, call }, register, value) {
  const expression = goRegisterValue(pkg, register, value);
  return start + (register.go.handle === "RO" ? `\nsame := ${read} == ${expression}` : `\n${call}.Write(${expression})`);
}

const goFieldRead = ({ read }, field) => field.access[0] === "r" && `${read}.${goCall(field, "")}`;

/** Returns the statement that gives a field a value, or acts on a flag, and spares the rest as far as can be. */
function goFieldWrite({ pkg, read, call }, register, field, value) {
  if (!field.verb) return false;
  const { handle, writeType, noEffect } = register.go;
  const acts = (maskOf(field) & BigInt(register.acts ?? 0)) !== 0n; // then writing 0 does nothing
  if (handle === "RW" && field.mask) return `${call}.${value || acts ? "Set" : "Clear"}(${pkg}.${field.mask})`;
  const change = field.verb === "With" ? goSetter(pkg, field, value) : goCall(field, field.verb);
  const othersToKeep = fieldsOf(register).some((other) => other !== field && other.verb === "With" && other.access[0] === "r");
  let start = noEffect ? `${pkg}.${noEffect}` : `${pkg}.${writeType}(0)`;
  const noReadBack = BigInt(register.go.noReadBack ?? 0);
  if ((handle === "RW" || (handle === "Data" && othersToKeep)) && noReadBack !== ones(register.bits)) {
    start = noReadBack ? `(${read} &^ ${goNumber(noReadBack)})` : read;
  }
  if (handle === "Flags" && othersToKeep) start = `${read}.Keep()`;
  return `${call}.Write(${start}.${change})`;
}
