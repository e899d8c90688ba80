// A command's arguments: reading them as typed, and writing them as Go.
//
// A value is a BigInt and a list an array of them. For a list that the host asks for, the argument is its length.

/** Returns the least number in a span {min, max, step} that is not below wanted or, if there is none, the greatest. */
function nearestIn(span, wanted) {
  const [min, max, step] = [span.min, span.max, span.step].map(BigInt);
  const roundDown = (n) => n - (((n % step) + step) % step);
  const above = roundDown((min > wanted ? min : wanted) + step - 1n);
  return above <= max ? above : roundDown(max);
}

const inSpan = ({ min, max, step }, n) => n >= BigInt(min) && n <= BigInt(max) && BigInt(n) % BigInt(step) === 0n;
const describeSpan = ({ min, max, step }) =>
  (min === max ? String(min) : `from ${min} to ${max}${step > 1 ? ` and a multiple of ${step}` : ""}`);
const allowedValues = (field) => field.declared?.values?.filter((v) => inSpan(field.range, BigInt(v.value)));
const isReserved = (field, item) => String(item) === field.reserved;

function sampleArgument(field) {
  let item = field.text ? 0x41n : BigInt(allowedValues(field)?.[0]?.value ?? nearestIn(field.range, 0n));
  if (isReserved(field, item)) item = BigInt(allowedValues(field)?.[1]?.value ?? nearestIn(field.range, item + 1n));
  if (field.kind === "value") return item;
  const length = nearestIn(field.count, 1n);
  return field.requested ? length : Array(Number(length)).fill(item);
}

function parseItem(field, text) {
  const item = parseNumber(text);
  if (!inSpan(field.range, item)) throw new RangeError(`It must be ${describeSpan(field.range)}.`);
  if (allowedValues(field)?.every((v) => BigInt(v.value) !== item)) throw new RangeError(`It must be a value of ${field.type}.`);
  return item;
}

function parseArgument(field, text) {
  if (field.kind === "value") return parseItem(field, text);
  let argument;
  if (field.requested) argument = parseNumber(text);
  else if (field.text) argument = [...new TextEncoder().encode(text)].map(BigInt);
  else argument = text.split(/[\s,]+/).filter(Boolean).map((word) => parseItem(field, word));
  if (!inSpan(field.count, argument.length ?? argument)) throw new RangeError(`The length must be ${describeSpan(field.count)}.`);
  if (!field.requested && argument.some((item) => isReserved(field, item))) throw new RangeError(`${field.reserved} would end the list.`);
  return argument;
}

const formatItem = (item) => (item < 256n ? String(item) : goNumber(item));

function formatArgument(field, argument) {
  if (field.requested) return String(argument);
  return field.text ? new TextDecoder().decode(Uint8Array.from(argument, Number)) : [argument].flat().map(formatItem).join(" ");
}

function goString(bytes) {
  const escape = (byte) =>
    (byte < 0x20 || byte > 0x7e ? "\\x" + digits(byte, 8).toLowerCase() : String.fromCharCode(byte).replace(/["\\]/, "\\$&"));
  return `"${bytes.map(Number).map(escape).join("")}"`;
}

function goArgument(pkg, field, argument) {
  const item = (value) => (field.declared ? goTyped(pkg, field.declared, value) : formatItem(value));
  if (field.packed && !field.requested) return `[]bool{${argument.map(Boolean).join(", ")}}`;
  if (field.kind === "value") return item(argument);
  const slice = `[]${field.declared ? pkg + "." : ""}${field.goItem}`;
  if (field.requested) return `make(${slice}, ${argument})`;
  return field.text ? goString(argument) : `${slice}{${argument.map(item).join(", ")}}`;
}

/** Returns the control that edits an argument in state, whose value is a Map by name. */
function argumentControl(field, state) {
  const change = (argument) => state.set(state.value.set(field.name, argument));
  const choices = field.kind === "value" && allowedValues(field);
  if (choices) {
    return el("select", { "aria-label": field.name, onchange: (event) => change(BigInt(event.target.value)) },
      choices.map((v) => el("option", { value: v.value }, `${v.name} (${short(BigInt(v.value))})`)));
  }
  const { input, error, show } = textInput({ "aria-label": field.name }, (text) => change(parseArgument(field, text)));
  state.watch((args) => show(formatArgument(field, args.get(field.name))));
  return [input, field.requested && el("span.decimal", "items to ask for"), error];
}
