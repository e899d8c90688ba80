// The enums and bit fields that command descriptions and instruction sets declare.

/** Makes the types into nodes of the tree, and returns them by name. */
function typeNodes(model) {
  return new Map((model.types ?? []).map((type) =>
    [type.name, Object.assign(type, { isType: true, hint: "type", keywords: type.go, children: type.fields })]));
}

function typeTable(types) {
  return types.size > 0 && section("Types", table(["Name", "Kind", "Description"], [...types.values()], (type) => el("tr",
    el("td.name", link(keyOf(type), type.name)),
    el("td", type.fields ? count(type.fields.length, "field") : count(type.values?.length ?? 0, "value")),
    el("td", brief(type.description)))));
}

function typeView(pkg, type, siblings, given) {
  const id = keyOf(type);
  const whole = { name: type.name, lsb: 0, width: type.bits, values: type.values };
  const word = new Word(type.bits, type.fields ?? [whole], BigInt(type.values?.[0].value ?? 0));
  const linkWarning = keepInLink(word, id, given, (text) => parseInRange(text, 0n, ones(word.bits)), (value) => hex(value));
  const { drawing, rows } = wordEditor(word, id);
  return [
    placeTitle([type], siblings),
    prose(type.description),
    linkWarning,
    pinnedPanel(valueBar(word), drawing),
    codeBox("Go", () => goTyped(pkg, type, word.value), word),
    problemList(word, () => [strayBitsProblem(word)]),
    type.fields ? rows : valueList(word, whole),
  ];
}
