// Building elements. Strings only ever become text nodes or attribute values.

/** el("td.name", {title: "x"}, child, ...) makes an element. Attributes named on... are listeners. */
function el(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  if (content[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(content.shift())) {
      if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
      else if (name === "style") Object.assign(element.style, value);
      else if (isShown(value)) element.setAttribute(name, value);
    }
  }
  return fill(element, content);
}

const isShown = (x) => x !== undefined && x !== null && x !== false;

/** Replaces the children of parent. Lists are flattened, and null and false left out. */
function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of children.flat(Infinity)) if (isShown(child)) parent.append(child);
  return parent;
}

const byID = (id) => document.getElementById(id);
const button = (label, onclick) => el("button", { type: "button", onclick }, label);
const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
const sentence = (phrase) => phrase[0].toUpperCase() + phrase.slice(1) + ".";
const prose = (text) => (text ? el("p.prose", text) : null);
const notes = (phrases = []) => phrases.map((phrase) => el("span.note", sentence(phrase)));
const section = (title, ...content) => el("section", el("h2", title), content);

/** Returns the first sentence of a description, cut to about a line. */
function brief(text = "") {
  const first = text.split(/(?<=\.) /, 1)[0];
  return first.length > 140 ? first.slice(0, 140) + "…" : first;
}

/** Returns labelled facts in a row. Each is {label, text}, or false. */
function facts(list) {
  return el("dl.facts", list.filter(Boolean).map((f) => el("div", el("dt", f.label), el("dd", f.text))));
}

/** Appends an element for each item, a page at a time, so that an array of thousands stays quick. */
function paged(parent, items, draw, { length = 400, wrapMore = (more) => more, from = 0 } = {}) {
  const to = Math.min(items.length, from + length);
  for (let i = from; i < to; i++) parent.append(...[draw(items[i], i)].flat().filter(isShown));
  if (to < items.length) {
    const more = wrapMore(button(`Show more (${(items.length - to).toLocaleString("en")} left)`, () => {
      const last = more.previousElementSibling;
      more.remove();
      paged(parent, items, draw, { length, wrapMore, from: to });
      last.nextElementSibling.querySelector("a")?.focus();
    }));
    parent.append(more);
  }
  return parent;
}

/** Returns a table with a row for each item. A heading "Name.class" gives its cell that class. */
function table(headings, items, drawRow) {
  const head = headings.map((heading) => heading.split("."))
    .map(([text, ...classes]) => el(["th", ...classes].join("."), { scope: "col" }, text));
  const body = paged(el("tbody"), items, drawRow, { wrapMore: (more) => el("tr", el("td", { colspan: headings.length }, more)) });
  return el("div.scroller", el("table.list", el("thead", el("tr", head)), body));
}

/**
 * Returns a text input and the place for its error. The function accept takes the text, and throws a
 * RangeError to refuse it. Calling show(text) changes the input, unless that is where the change came from.
 */
function textInput(attributes, accept) {
  const error = el("span.error", { role: "alert" });
  let typing = false;
  let shown = "";
  const report = (message) => {
    error.textContent = message;
    input.setAttribute("aria-invalid", message !== "");
  };
  const oninput = () => {
    typing = true;
    try {
      accept(input.value);
      report("");
    } catch (refusal) {
      if (!(refusal instanceof RangeError)) throw refusal;
      report(refusal.message);
    } finally {
      typing = false;
    }
  };
  const onchange = () => error.textContent || (input.value = shown);
  const input = el("input", {
    type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false", oninput, onchange, ...attributes,
  });
  const show = (text) => {
    shown = text;
    if (typing) return;
    input.value = text;
    report("");
  };
  return { input, error, show };
}
