// A device's memory map, and the register map of one peripheral.

// A hole of this size or more is drawn in the memory map.
const LARGE_GAP = 0x10000n;

function memoryMap(model, device) {
  const registers = device.byAddress.reduce((sum, p) => sum + p.children.length, 0);
  let end = null;
  const rows = device.byAddress.map((peripheral) => {
    const gap = end === null ? 0n : peripheral.address - end;
    if (end === null || peripheral.end > end) end = peripheral.end;
    return { peripheral, gap };
  });
  return [
    overviewTitle(model, { label: "Peripherals", text: rows.length.toLocaleString("en") },
      { label: "Registers", text: registers.toLocaleString("en") }),
    section("Memory map", table(["Start", "End.wide", "Size.wide.right", "Peripheral", "Description"], rows, ({ peripheral: p, gap }) => [
      gap >= LARGE_GAP && el("tr.hole", el("td", { colspan: 5 })),
      el("tr",
        el("td.mono", device.address(p.address)),
        el("td.mono.wide.faint", p.end > p.address && device.address(p.end - 1n)),
        el("td.mono.wide.faint.right", p.end > p.address && formatSize(p.end - p.address)),
        el("td.name", link(keyOf(p), p.name)),
        el("td", brief(p.description))),
    ])),
    model.views && section("Views", viewTable(model.views)),
    model.interrupts && section("Interrupts", interruptTable(model.interrupts)),
  ];
}

/** The first view of a chip on I2C, SPI or an indexed bus, which is a single peripheral. */
function chipOverview(model, device) {
  const { addressBits, byteAddressed, bursts } = model.offChip;
  const row = (burst) => el("tr",
    el("td.mono", device.address(BigInt(burst.address))),
    el("td.name", burst.name),
    el("td.mono", burst.registers),
    el("td.wide", burst.access),
    el("td.mono.wide.faint", `d.${burst.go}()`),
    el("td", brief(burst.description)));
  return [
    overviewTitle(model, { label: "Addresses", text: `${addressBits} bits, counting ${byteAddressed ? "bytes" : "registers"}` }),
    registerMap(device.peripherals[0]),
    bursts && section("Bursts", table(["Address", "Name", "Registers", "Access.wide", "Go.wide", "Description"], bursts, row)),
  ];
}

function viewTable(views) {
  const leftOut = (paths) => el("details", el("summary", count(paths.length, "name")), el("span.mono", paths.join(", ")));
  return table(["Package", "Members", "Left out"], views, (view) => el("tr",
    el("td.name", view.name),
    el("td.mono", view.members.join(", ")),
    el("td", view.leftOut ? leftOut(view.leftOut) : "Nothing")));
}

function interruptTable(interrupts) {
  return table(["Number.right", "Name", "Go.wide", "Peripheral.wide", "Description"], interrupts, (irq) => el("tr",
    el("td.mono.right", irq.number),
    el("td.name", irq.name),
    el("td.mono.wide.faint", irq.go),
    el("td.mono.wide", irq.owners.map((p) => [link(keyOf(p), p.name), " "])),
    el("td", brief(irq.description))));
}

function registerMap(peripheral) {
  const placements = peripheral.children;
  const columns = placements.reduce((most, p) => Math.max(most, p.register.bits), 8);
  const ruler = el("div.strip.ruler", { style: { gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` } },
    Array.from({ length: columns }, (_, i) => columns - 1 - i).map((bit) => el("span", (columns <= 32 || bit % 4 === 0) && bit)));
  const row = (placed) => el("div.map-row",
    el("div.map-label",
      el("span.mono.faint", hex(placed.offset, 8)), " ", link(idOf([peripheral, placed]), el("b", breakable(placed.name))),
      el("small", brief(placed.description)), " ",
      placed.reset !== undefined && el("small.mono", `reset ${formatReset(placed.register, placed.reset)}`)),
    el("a", {
      href: hashOf(idOf([peripheral, placed])), tabindex: -1, "aria-hidden": true,
    }, strip(fieldsOf(placed.register), placed.register.bits, columns)));
  return placements.length > 0 && section("Register map",
    legend([...new Set(placements.map((p) => p.register))].flatMap(fieldsOf)),
    el("div.map", el("div.map-row.map-head", { "aria-hidden": true }, el("span"), ruler), paged(el("div"), placements, row)));
}

function peripheralView(device, peripheral) {
  return [
    placeTitle([peripheral], device.peripherals),
    prose(peripheral.description),
    facts([
      !device.offChip && { label: "Base address", text: device.address(peripheral.address) },
      { label: "Registers", text: peripheral.children.length.toLocaleString("en") },
      peripheral.interrupts.length > 0 && {
        label: "Interrupts", text: peripheral.interrupts.map((irq) => `${irq.name} (${irq.number})`).join(", "),
      },
      ...peripheral.facts,
    ]),
    peripheral.package
      ? codeBox("Go", () => `${peripheral.package}.${peripheral.go}${peripheral.importNote}`)
      : notes(["the config's only leaves it out, so it has no Go names"]),
    peripheral.inViews && codeBox("In views", () => peripheral.inViews.join("\n")),
    registerMap(peripheral),
  ];
}
