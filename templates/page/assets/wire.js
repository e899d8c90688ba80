// The bytes of a message, given the arguments. A byte that only the device knows is null.

const wireBytes = (number, value) => toBytes(BigInt(value), number.size, number.littleEndian);
const unknownBytes = (size) => Array(size).fill(null);

function reflect(value, bits) {
  return BigInt("0b" + [...value.toString(2).padStart(bits, "0")].reverse().join(""));
}

function checksumOf(checksum, bits, bytes) {
  let sum = BigInt(checksum.init);
  for (const byte of bytes.map(BigInt)) {
    if (checksum.algorithm === "xor") sum ^= byte;
    else if (checksum.algorithm === "sum") sum += byte;
    else sum = crcStep(checksum, bits, sum, byte);
  }
  return (checksum.reflect ? reflect(sum, bits) : sum) ^ BigInt(checksum.xorOut);
}

function crcStep(checksum, bits, sum, byte) {
  sum ^= (checksum.reflect ? reflect(byte, 8) : byte) << BigInt(bits - 8);
  for (let i = 0; i < 8; i++) sum = ((sum << 1n) & ones(bits)) ^ (sum >> BigInt(bits - 1) ? BigInt(checksum.polynomial) : 0n);
  return sum;
}

/** Returns the length of a list, or null if the device chooses it. Args holds the arguments by name. */
function lengthOf(list, args) {
  if (args.has(list.name)) return list.requested ? Number(args.get(list.name)) : args.get(list.name).length;
  return list.count.min === list.count.max ? list.count.min : null;
}

/** Returns a field as {label, bytes, open}, where open marks a list of unknown length. */
function fieldPart(field, fields, args) {
  const part = { label: field.name, notation: field.notation, payload: true, bytes: unknownBytes(field.size) };
  if (field.kind === "const") return { ...part, label: "const", bytes: wireBytes(field, field.range.min) };
  if (field.kind === "count") {
    const length = lengthOf(fields.find((f) => f.kind === "list" && f.name === field.of), args);
    return length === null ? part : { ...part, bytes: wireBytes(field, length * field.unit - (field.bias ?? 0)) };
  }
  if (args.has(field.name) && !field.requested) {
    return { ...part, bytes: [args.get(field.name)].flat().flatMap((item) => wireBytes(field, item)) };
  }
  if (field.kind === "value") return part;
  const length = lengthOf(field, args);
  return { ...part, bytes: unknownBytes((length ?? 1) * field.size), open: length === null };
}

/** Returns the parts of one of a form's messages, in the order sent. */
function messageParts(form, message, args) {
  const payload = message.fields.map((field) => fieldPart(field, form.fields, args));
  const payloadSize = payload.some((part) => part.open) ? null : payload.reduce((sum, part) => sum + part.bytes.length, 0);
  const groups = [];
  for (const part of message.frame) {
    const label = part.checksum?.name ?? (part.kind === "status" ? "ACK" : part.kind);
    const from = (covered, compute) => {
      const bytes = covered.flat().flatMap((p) => p.bytes);
      return [{ label, bytes: bytes.includes(null) ? unknownBytes(part.size) : compute(bytes) }];
    };
    const build = {
      payload: () => payload,
      complement: () => from(groups.slice(-1), (bytes) => bytes.map((byte) => byte ^ 0xff)),
      checksum: () => from(groups.slice(part.checksum.from), (bytes) => wireBytes(part, checksumOf(part.checksum, 8 * part.size, bytes))),
      length: () => (part.omitEmpty && payloadSize === 0 ? []
        : [{ label, bytes: payloadSize === null ? unknownBytes(part.size) : wireBytes(part, payloadSize + part.value) }]),
    }[part.kind] ?? (() => [{ label, bytes: wireBytes(part, part.value) }]);
    groups.push(build());
  }
  return groups.flat().filter((part) => part.bytes.length > 0);
}
