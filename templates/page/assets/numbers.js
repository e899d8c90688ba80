// Reading and writing numbers. Every value is a BigInt, so that 64 bits stay exact.

const ones = (width) => (1n << BigInt(width)) - 1n;
const digits = (value, bits) => value.toString(16).toUpperCase().padStart(Math.ceil(bits / 4), "0");
const hex = (value, bits = 0) => "0x" + digits(value, bits);
const compare = (a, b) => (a > b) - (a < b);

/** Returns a number as it reads best: in decimal if it is small. */
const short = (value) => (value < 10n ? String(value) : hex(value));

/** Reads 31, -31, 0x1f or 0b11111, and throws a RangeError for anything else. */
function parseNumber(text) {
  const [, sign, body] = text.replace(/[\s_']/g, "").match(/^(-?)(.*?)u?l{0,2}$/i);
  // A debugger prints 00002000 for 0x2000, and C reads it as octal.
  if (/^0\d+$/.test(body)) throw new RangeError(`Write 0x${body} if that is hexadecimal, or leave out the leading 0.`);
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(body)) throw new RangeError("Write a number as 31, 0x1f or 0b11111.");
  return sign ? -BigInt(body) : BigInt(body);
}

function parseInRange(text, least, most) {
  const value = parseNumber(text);
  if (value < least || value > most) throw new RangeError(`Write a number from ${least} to ${most > 9999n ? hex(most) : most}.`);
  return value;
}

/** Returns the bytes of a number in the order in which they are sent or stored. */
function toBytes(value, size, littleEndian) {
  const bytes = Array.from({ length: size }, (_, i) => Number((value >> BigInt(8 * i)) & 0xffn));
  return littleEndian ? bytes : bytes.reverse();
}

function fromBytes(bytes, littleEndian) {
  return (littleEndian ? bytes.toReversed() : bytes).reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

const formatBytes = (bytes) => bytes.map((byte) => digits(byte, 8)).join(" ");

/** Reads bytes in hexadecimal, as "20 03", "2003" or "0x20, 0x3". */
function parseBytes(text) {
  return text.split(/[\s,]+/).filter(Boolean).flatMap((word) => {
    if (!/^(0x[\da-f]{1,2}|([\da-f]{2})+)$/i.test(word)) throw new RangeError("Write bytes in hexadecimal, as 20 03 or 0x20, 0x03.");
    return word.replace(/^0x/i, "").match(/..?/g).map((pair) => parseInt(pair, 16));
  });
}

function formatSize(bytes) {
  for (const [unit, shift] of [["GiB", 30n], ["MiB", 20n], ["KiB", 10n]]) {
    if (bytes >> shift && bytes % (1n << shift) === 0n) return `${bytes >> shift} ${unit}`;
  }
  return `${bytes} B`;
}
