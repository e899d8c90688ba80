// The tree of things on a page, which gives the links, the contents and the search their shape.
//
// A node has a name and may have a description, keywords, a hint for the contents, and children.
// Lists of children are shared between like peripherals, so a node does not know its parent: a place
// is a trail of nodes from the top, and its id is their keys joined by dots.

const keyOf = (node) => node.key ?? node.name;
const idOf = (trail) => trail.map(keyOf).join(".");
const childID = (id, node) => (id ? `${id}.${keyOf(node)}` : keyOf(node));

/** Gives a key of its own to each node whose name an earlier one has, and returns the nodes. */
function distinguish(nodes) {
  const seen = new Map();
  for (const node of nodes) {
    const times = (seen.get(node.name) ?? 0) + 1;
    seen.set(node.name, times);
    if (times > 1) node.key = `${node.name}~${times}`;
  }
  return nodes;
}

/** Returns the trail that an id names, or null. Letter case matters only where it tells two apart. */
function trailOf(nodes, id) {
  return id === "" ? [] : descend(nodes, id, (s) => s) ?? descend(nodes, id.toLowerCase(), (s) => s.toLowerCase());
}

function descend(nodes, id, fold) {
  const exact = nodes.find((node) => fold(keyOf(node)) === id);
  if (exact) return [exact];
  for (const node of nodes) {
    const prefix = fold(keyOf(node)) + ".";
    const rest = id.startsWith(prefix) && descend(node.children ?? [], id.slice(prefix.length), fold);
    if (rest) return [node, ...rest];
  }
  return null;
}

const escapeHash = (text) => encodeURIComponent(text.toWellFormed()).replace(/%5B|%5D|%2C/g, decodeURIComponent);

/** Returns the link to a place, with the value that it is to show, if any. */
const hashOf = (id, value) => "#" + escapeHash(id) + (value === undefined ? "" : "=" + escapeHash(value));
const link = (id, ...content) => el("a", { href: hashOf(id) }, ...content);

function parseHash(hash) {
  try {
    const [id, value] = hash.slice(1).split("=").map(decodeURIComponent);
    return { id, value };
  } catch {
    return { id: hash.slice(1) };
  }
}

/**
 * Keeps a state in the address bar, so that a link carries it. The functions parse and format turn
 * it from and to text. Returns a warning if the link that was followed holds a bad value.
 */
function keepInLink(state, id, given, parse, format) {
  let warning = null;
  try {
    if (given !== undefined) state.set(parse(given));
  } catch (refusal) {
    if (!(refusal instanceof RangeError)) throw refusal;
    warning = el("div.problems", el("p", `The value in the link, ${given}, is not shown. ${refusal.message}`));
  }
  let started = false;
  state.watch((value) => {
    if (!started) return;
    warning?.remove();
    try {
      history.replaceState(null, "", hashOf(id, format(value)));
    } catch {
      // A sandboxed frame may refuse, as may a browser that finds the changes too quick. Editing goes on.
    }
  });
  started = true;
  return warning;
}

/** Returns the title of a place, with a link to each place above it and to its neighbours. */
function placeTitle(trail, siblings) {
  const above = trail.slice(0, -1);
  const at = siblings.indexOf(trail.at(-1));
  const step = (node, rel, label) => node && el("a", { href: hashOf(idOf([...above, node])), rel }, label(node.name));
  return el("div.title",
    el("h1", above.map((node, i) => [link(idOf(trail.slice(0, i + 1)), node.name), ".", el("wbr")]), trail.at(-1).name),
    el("span.steps", step(siblings[at - 1], "prev", (name) => `‹ ${name}`), step(siblings[at + 1], "next", (name) => `${name} ›`)));
}

/** Returns the top of a page's first view. */
function overviewTitle(model, ...moreFacts) {
  return [el("div.title", el("h1", model.title)), prose(model.description), facts([...moreFacts, ...(model.facts ?? [])])];
}
