// The view of one register.

function registerView(device, peripheral, placed, given) {
  const { register } = placed;
  const trail = [peripheral, placed];
  const id = idOf(trail);
  const reset = placed.reset === undefined ? undefined : BigInt(placed.reset);
  const word = new Word(register.bits, fieldsOf(register), reset ?? 0n);
  const linkWarning = keepInLink(word, id, given, (text) => parseInRange(text, 0n, ones(word.bits)), (value) => hex(value));
  const access = peripheral.package && goAccess(device, peripheral, placed);
  const { drawing, rows } = wordEditor(word, id, (field) => access && field.go && fieldCode(access, register, word, field));
  const partlyDefined = reset !== undefined && BigInt(register.resetMask) !== ones(word.bits);
  return [
    placeTitle(trail, peripheral.children),
    prose(placed.description),
    facts([
      { label: "Address", text: device.address(peripheral.address + placed.offset) },
      !device.offChip && { label: "Offset", text: hex(placed.offset, 8) },
      { label: "Reset", text: formatReset(register, reset) },
      partlyDefined && { label: "Defined at reset", text: hex(BigInt(register.resetMask), word.bits) },
      { label: "Access", text: `${register.access}, ${register.bits} bits` },
    ]),
    notes(register.notes),
    linkWarning,
    pinnedPanel(
      valueBar(word, [
        reset !== undefined && { label: "Reset value", value: reset },
        register.noEffect && { label: "No effect", value: BigInt(register.noEffect) },
        { label: "Zero", value: 0n },
      ]),
      drawing,
      legend(word.fields)),
    access && codeBox("Go", () => goRegisterStatements(access, register, word.value), word),
    placed.byIndex && codeBox("By index", () => `${access.pkg}.${peripheral.go}.${placed.byIndex}`),
    problemList(word, () => [strayBitsProblem(word), ...flagEffects(word)]),
    rows,
  ];
}

/** Says what writing the word would do to flags, since writing back what was read is a common mistake. */
function flagEffects(word) {
  const affected = word.fields.filter((f) => {
    const actsOn = f.lsb < word.bits && f.access.match(/_w([01]?)$/)?.[1];
    return actsOn === "" || (actsOn && extract(f, word.value) !== (actsOn === "0" ? ones(f.width) : 0n));
  });
  return Object.entries({ c: "clears", s: "sets", t: "toggles" }).map(([letter, verb]) => {
    const names = affected.filter((f) => f.access.includes(letter + "_")).map((f) => f.name).reverse();
    return names.length > 0 && `writing this value ${verb} ${names.join(", ")}`;
  });
}

function fieldCode(access, register, word, field) {
  const read = goFieldRead(access, field);
  const write = field.verb && el("code", { "data-code": "write" });
  if (write) word.watch((value) => (write.textContent = goFieldWrite(access, register, field, extract(field, value))));
  return el("div.field-code", read && el("code", { "data-code": "read" }, read), write,
    field.byIndex && el("span.faint", { "data-code": "index" }, `by index: ${field.byIndex}`));
}
