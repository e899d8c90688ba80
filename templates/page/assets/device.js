// The site for a device: peripherals, their registers, and those registers' fields.

function buildSite(model) {
  const blocks = model.blocks.map((placements) => buildBlock(model, placements));
  for (const irq of model.interrupts ?? []) irq.owners = [];
  const peripherals = distinguish(model.peripherals.flatMap((p) => buildInstances(model, p, blocks[p.block])));
  const addressBits = model.offChip?.addressBits ?? (peripherals.some((p) => p.end > 1n << 32n) ? 64 : 32);
  const device = {
    peripherals,
    offChip: model.offChip,
    byAddress: peripherals.toSorted((a, b) => compare(a.address, b.address)),
    address: (address) => hex(address, addressBits),
  };
  if (!model.offChip) for (const p of peripherals) p.hint = digits(p.address, 32);
  return {
    nodes: peripherals,
    navDepth: 2,
    searchHint: "Search names, addresses and descriptions",
    overview: () => (model.offChip ? chipOverview(model, device) : memoryMap(model, device)),
    view: ([peripheral, placed], value) => (placed ? registerView(device, peripheral, placed, value) : peripheralView(device, peripheral)),
    locate: (query) => locateAddress(device, query),
    placeOf: ([peripheral, placed, field]) =>
      device.address(peripheral.address + (placed?.offset ?? 0n)) + (field ? ` [${bitRange(field)}]` : ""),
  };
}

/** A register in a block. What only a view or a search needs is made when it is asked for, so that a large chip opens quickly. */
class RegisterNode {
  constructor(placed, register, offset, end) {
    Object.assign(this, placed, { register, offset, end });
  }

  get hint() {
    return digits(this.offset, 8);
  }

  get description() {
    return withIndex(this.register.description, this.index);
  }

  get children() {
    return fieldsOf(this.register);
  }
}

function buildBlock(model, placements) {
  let size = 0n;
  const nodes = distinguish(placements.map((placed) => {
    const register = model.registers[placed.register];
    const offset = BigInt(placed.offset);
    const end = offset + BigInt(model.offChip && !model.offChip.byteAddressed ? 1 : register.bits / 8);
    if (end > size) size = end;
    return new RegisterNode(placed, register, offset, end);
  }));
  return { nodes, size };
}

function buildInstances(model, p, block) {
  const declared = p.last ? BigInt(p.last) + 1n : 0n;
  const size = declared > block.size ? declared : block.size;
  const interrupts = (p.interrupts ?? []).map((i) => model.interrupts[i]);
  const keywords = interrupts.map((irq) => `${irq.name} ${irq.go}`).join(" ");
  const nodes = p.instances.map((instance) => ({
    ...instance, interrupts, keywords, facts: p.facts ?? [],
    ...goImport(p.package),
    address: BigInt(instance.address),
    end: BigInt(instance.address) + size,
    description: withIndex(p.description, instance.index),
    children: block.nodes,
  }));
  for (const irq of interrupts) irq.owners.push(nodes[0]);
  return nodes;
}

/** Returns the registers and peripherals that hold an address or, failing that, whose address starts with its digits. */
function locateAddress(device, query) {
  const typed = query.replace(/[\s_]/g, "").match(/^(?:0x|(?=\d[\da-f]{3}|[\da-f]{8}))([\da-f]+)$/i)?.[1];
  if (!typed) return [];
  const within = (from, to) => {
    const peripherals = device.byAddress.filter((p) => p.address < to && from < p.end);
    const registers = peripherals.flatMap((p) =>
      p.children.filter((r) => p.address + r.offset < to && from < p.address + r.end).map((r) => [p, r]));
    return { registers, peripherals: peripherals.map((p) => [p]) };
  };
  const address = BigInt("0x" + typed);
  const exact = within(address, address + 1n);
  if (exact.peripherals.length || typed.length >= 8) return [...exact.registers, ...exact.peripherals];
  const untyped = BigInt(4 * (8 - typed.length));
  const started = within(address << untyped, (address + 1n) << untyped);
  return [...started.peripherals, ...started.registers];
}
