// The site for a command description: each command's exchange, byte by byte.

function buildSite(model) {
  const types = typeNodes(model);
  for (const command of model.commands) {
    for (const form of command.forms) {
      for (const field of withFields(form).fields) field.declared = types.get(field.type);
      Object.assign(form, { keywords: form.go, children: form.fields.filter((f) => f.kind === "value" || f.kind === "list") });
    }
    const [only] = command.forms.length === 1 ? command.forms : [];
    const children = only?.children ?? command.forms;
    Object.assign(command, { hint: command.opcode, keywords: `${command.opcode} ${command.go}`, children });
  }
  const nodes = distinguish([...model.commands, ...types.values()]);
  return {
    nodes,
    navDepth: 1,
    searchHint: "Search commands, opcodes and descriptions",
    overview: () => commandTable(model, types),
    view: ([node], value) => (node.isType ? typeView(model.package, node, nodes, value) : commandView(model.package, node, nodes)),
  };
}

function commandTable(model, types) {
  const forms = model.commands.flatMap((command) => command.forms.map((form) => ({ command, form })));
  const chip = (turn) => (turn[0] === ">" ? el("span.chip.host", "→", turn.slice(1)) : el("span.chip.device", "←", turn.slice(1)));
  const arrows = (exchange) => exchange.split(/ (?=[<>] )/).map((turn) => [chip(turn), " "]);
  return [
    overviewTitle(model, { label: "Commands", text: model.commands.length }),
    section("Commands",
      el("p.legend", el("span.chip.host", "→ from the host"), el("span.chip.device", "← from the device")),
      table(["Opcode", "Command", "Exchange"], forms, ({ command, form }) => el("tr",
        el("td.mono", command.opcode),
        el("td", link(formID(command, form), el("b", form.name)), el("div.faint.wide", brief(form.description))),
        el("td.turns", arrows(form.exchange))))),
    model.statuses && section("Statuses", table(["Bytes", "Name", "Go", "Description"], model.statuses, (status) => el("tr",
      el("td.mono", status.bytes), el("td.name", status.name),
      el("td.mono.faint", status.go && `${model.package}.${status.go}`), el("td", status.description)))),
    typeTable(types),
  ];
}

const formID = (command, form) => idOf(command.forms.length > 1 ? [command, form] : [command]);

function commandView(pkg, command, siblings) {
  const several = command.forms.length > 1;
  return [
    placeTitle([command], siblings),
    prose(command.description),
    facts([{ label: "Opcode", text: command.opcode }, { label: "Go", text: `${pkg}.${command.go}` }]),
    command.forms.map((form) => el("section.form",
      several && [el("h2", { "data-id": formID(command, form) }, form.name), prose(form.description)],
      formView(pkg, form, formID(command, form)))),
  ];
}

function formView(pkg, form, id) {
  const parameters = form.children.filter((field) => field.fromHost || field.requested);
  const state = new Observable(new Map(parameters.map((field) => [field.name, sampleArgument(field)])));
  const exchange = el("div.panel.exchange");
  state.watch((args) => fill(exchange, exchangeRows(form, args)));
  const call = () => {
    const args = ["ctx", ...parameters.map((field) => goArgument(pkg, field, state.value.get(field.name)))];
    return `${form.returns ? form.returns + ", " : ""}err := c.${form.go}(${args.join(", ")})`;
  };
  const sent = () => form.messages.filter((m) => m.fromHost).map((m) => formatBytes(lineBytes(form, m, state.value))).join("\n");
  const row = (f) => argumentRow(f, childID(id, f), parameters.includes(f) && argumentControl(f, state));
  const rows = (title, fields) => fields.length > 0 && [el("h3", title), el("div.fields", fields.map(row))];
  return [
    notes(form.notes),
    rows("Arguments", parameters),
    exchange,
    codeBox("Go", call, state),
    codeBox("Host sends", sent, state),
    rows("Results", form.children.filter((field) => !parameters.includes(field))),
  ];
}

function argumentRow(field, id, control) {
  return el("div.field.argument", { "data-id": id },
    el("div.field-name", link(id, field.name),
      el("small", field.notation, field.declared && [" ", link(keyOf(field.declared), field.type)])),
    control && el("div.field-value", control),
    el("div.field-text", prose(field.description ?? field.declared?.description), notes(field.notes)));
}
