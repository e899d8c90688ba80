// An exchange drawn byte by byte, a row for each message.

const MAX_BYTES_DRAWN = 48;

/** Gives a form the list of all its messages' fields, each of which knows its sender. */
function withFields(form) {
  form.fields ??= form.messages.flatMap((message) => message.fields.map((field) => Object.assign(field, { fromHost: message.fromHost })));
  return form;
}

/** Draws a form. Given another version of it, marks each part that the other lacks. */
function exchangeRows(form, args, other) {
  return form.messages.map((message, i) => {
    const parts = messageParts(form, message, args);
    const others = new Set(other?.messages[i] && messageParts(other, other.messages[i], args).map((part) => JSON.stringify(part)));
    if (other) for (const part of parts) part.changed = !others.has(JSON.stringify(part));
    return messageRow(message, form.messages[i - 1], parts);
  });
}

function messageRow(message, previous, parts) {
  const acknowledges = !message.fromHost && previous.fromHost && message.fields.length === 0;
  return el(`div.message.${message.fromHost ? "host" : "device"}${acknowledges ? ".acknowledgement" : ""}`,
    el("div.sender", message.fromHost ? "Host →" : "← Device",
      (message.fromHost || message.step !== previous.step) && el("small", message.step)),
    el("div.parts", parts.map(partBoxes)));
}

function partBoxes({ label, notation, bytes, open, payload, changed }) {
  const more = bytes.length - MAX_BYTES_DRAWN;
  return el(`div.part${payload ? ".payload" : ""}${changed ? ".changed" : ""}`,
    el("div.bytes",
      bytes.slice(0, MAX_BYTES_DRAWN).map((byte) => (byte === null ? el("span.byte.unknown", "··") : el("span.byte", digits(byte, 8)))),
      more > 0 && el("span.byte.unknown.more", `${more} more`),
      open && el("span.byte.unknown.more", "…")),
    el("small", payload ? [el("b", label), " ", notation] : label));
}
