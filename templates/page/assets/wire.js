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
    else if (checksum.algorithm === "fletcher") sum = fletcherStep(sum, byte);
    else sum = crcStep(checksum, bits, sum, byte);
  }
  return (checksum.reflect ? reflect(sum, bits) : sum) ^ BigInt(checksum.xorOut);
}

function fletcherStep(sums, byte) {
  const first = (sums + byte) & 0xffn;
  return ((((sums >> 8n) + first) & 0xffn) << 8n) | first;
}

function crcStep(checksum, bits, sum, byte) {
  sum ^= (checksum.reflect ? reflect(byte, 8) : byte) << BigInt(bits - 8);
  for (let i = 0; i < 8; i++) sum = ((sum << 1n) & ones(bits)) ^ (sum >> BigInt(bits - 1) ? BigInt(checksum.polynomial) : 0n);
  return sum;
}

/** Returns the bytes of a part or a field that is the checksum of some bytes. */
function checksumBytes(holder, covered) {
  return covered.includes(null) ? unknownBytes(holder.size) : wireBytes(holder, checksumOf(holder.checksum, 8 * holder.size, covered));
}

/** Returns the length of a list, or null if the device chooses it. Args holds the arguments by name. */
function lengthOf(list, args) {
  if (args.has(list.name)) return list.requested ? Number(args.get(list.name)) : args.get(list.name).length;
  return list.count.min === list.count.max ? Number(list.count.min) : null;
}

const sizeOfItems = (list, length) => (list.packed ? Math.ceil(length / 8) : length * list.size);

function packBits(bits) {
  const bytes = Array(Math.ceil(bits.length / 8)).fill(0);
  bits.forEach((bit, i) => (bytes[i >> 3] |= Number(bit) << (i & 7)));
  return bytes;
}

/** Returns a value or a list as {bytes, open}, where open marks a list of unknown length. */
function contentOf(field, args) {
  const marker = field.fixed ?? [];
  if (args.has(field.name) && !field.requested) {
    const items = [args.get(field.name)].flat();
    return { bytes: [...(field.packed ? packBits(items) : items.flatMap((item) => wireBytes(field, item))), ...marker] };
  }
  if (field.kind === "value") return { bytes: unknownBytes(field.size) };
  const length = lengthOf(field, args);
  return { bytes: [...unknownBytes(sizeOfItems(field, length ?? 1)), ...marker], open: length === null };
}

/** Returns a field as {label, bytes, open}. Earlier has the same for the fields before it in its message. */
function fieldPart(field, fields, args, earlier) {
  const part = { label: field.name, notation: field.notation, payload: true };
  const other = fields.find((f) => f.name === field.of && (f.kind === "value" || f.kind === "list"));
  switch (field.kind) {
    case "const":
      return { ...part, label: "const", bytes: field.fixed ?? wireBytes(field, field.range.min) };
    case "ignore":
      return { ...part, bytes: Array(Number(field.count.min)).fill(field.fromHost ? 0 : null) };
    case "echo":
      return { ...part, ...contentOf(other, args) };
    case "checksum": {
      const covered = earlier.slice(field.checksum.from.offset, field.checksum.to.offset);
      return { ...part, bytes: checksumBytes(field, covered.flatMap((p) => p.bytes)) };
    }
    case "count": {
      const length = lengthOf(other, args);
      if (length === null) return { ...part, bytes: unknownBytes(field.size) };
      return { ...part, bytes: wireBytes(field, (field.inBytes ? sizeOfItems(other, length) : length) + (field.plus ?? 0)) };
    }
    default:
      return { ...part, ...contentOf(field, args) };
  }
}

/** Returns the bytes of a part of a frame, other than a checksum's. The payload's size is null if it is not known. */
function frameBytes(part, message, previous, payloadSize) {
  switch (part.kind) {
    case "complement":
      return previous.bytes.map((byte) => (byte === null ? null : byte ^ 0xff));
    case "length":
      if (payloadSize === null) return unknownBytes(part.size);
      return part.omitEmpty && payloadSize === 0 ? [] : wireBytes(part, payloadSize + part.value);
    case "ignore":
      return [message.fromHost ? 0 : null];
    default:
      return wireBytes(part, part.value);
  }
}

/** Returns the parts of one of a form's messages, in the order sent. */
function messageParts(form, message, args) {
  const payload = [];
  for (const field of message.fields) payload.push(fieldPart(field, form.fields, args, payload));
  const drawnSize = payload.flatMap((part) => part.bytes).length;
  const payloadSize = payload.some((part) => part.open) ? null : drawnSize;
  const parts = [];
  const checksums = [];
  for (const part of message.frame) {
    if (part.kind === "payload") {
      parts.push(...payload);
      continue;
    }
    const label = part.checksum?.name ?? part.name ?? { status: "ACK", ignore: "ignored" }[part.kind] ?? part.kind;
    parts.push({ label, bytes: frameBytes(part, message, parts.at(-1), payloadSize) });
    if (part.checksum) checksums.push({ part, drawn: parts.at(-1) });
  }
  // The checksums come last, since one may cover what follows it. None covers itself.
  const offsetOf = (place) => place.offset + (place.afterPayload ? drawnSize : 0);
  for (const { part, drawn } of checksums) {
    const bytes = parts.flatMap((p) => p.bytes.map((byte) => (p === drawn ? undefined : byte)));
    const covered = bytes.slice(offsetOf(part.checksum.from), offsetOf(part.checksum.to));
    drawn.bytes = checksumBytes(part, covered.filter((byte) => byte !== undefined));
  }
  return parts.filter((part) => part.bytes.length > 0);
}

function encodeCOBS(bytes) {
  const blocks = [[]];
  bytes.forEach((byte, i) => {
    if (byte !== 0) blocks.at(-1).push(byte);
    if (byte === 0 || (blocks.at(-1).length === 254 && i < bytes.length - 1)) blocks.push([]);
  });
  return [...blocks.flatMap((block) => [block.length + 1, ...block]), 0];
}

/** Returns the bytes of one of the host's messages as they go on the line. */
function lineBytes(form, message, args) {
  const bytes = messageParts(form, message, args).flatMap((part) => part.bytes);
  if (!form.framing) return bytes;
  if (form.framing.cobs) return encodeCOBS(bytes);
  const { start, end, escape, escaped, substitutes } = form.framing;
  return [...start, ...bytes.flatMap((byte) => (escaped.includes(byte) ? [escape, substitutes[escaped.indexOf(byte)]] : byte)), end];
}
