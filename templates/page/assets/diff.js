// The site for a comparison: every pair of drawings, the most serious first, and a view for each group.

// A pair takes far more room than a row, so fewer are drawn at a time.
const PAIRS_AT_A_TIME = 50;

function buildSite(model) {
  const groups = new Map();
  for (const pair of model.pairs) {
    if (!groups.has(pair.group)) groups.set(pair.group, { name: pair.group, children: [] });
    pair.parent = groups.get(pair.group);
    pair.parent.children.push(pair);
    pair.description = pair.changes.map((c) => `${c.name} ${c.what}`).join(", ");
    pair.keywords = pair.changes.flatMap((c) => [c.impact, c.old, c.new, c.others, c.uses, c.go?.map((name) => [name.old, name.new])])
      .flat(2).join(" ");
    pair.hint = pair.changes[0].impact;
  }
  const nodes = [...groups.values()];
  for (const group of nodes) group.hint = distinguish(group.children)[0].hint;
  return {
    nodes,
    navDepth: 2,
    searchHint: "Search the changes",
    overview: () => comparison(model),
    view: ([group, pair]) =>
      [placeTitle([group], nodes), pairList(model, pair && group.children.length > PAIRS_AT_A_TIME ? [pair] : group.children)],
  };
}

const pairList = (model, pairs) =>
  paged(el("div"), pairs, (pair) => pairView(model, pair, idOf([pair.parent, pair])), { length: PAIRS_AT_A_TIME });

function comparison(model) {
  const changes = model.pairs.flatMap((pair) => pair.changes);
  const shown = new Observable(new Set(Object.keys(IMPACTS)));
  const filter = ([impact, { meaning }]) => {
    const total = changes.filter((change) => change.impact === impact).length;
    const onchange = (event) => {
      shown.value[event.target.checked ? "add" : "delete"](impact);
      shown.set(shown.value);
    };
    return total > 0 && el("label.check", el("input", { type: "checkbox", name: impact, checked: "", onchange }),
      impactChip(impact, `${total} ${impact}`), meaning);
  };
  const list = el("div");
  shown.watch((impacts) => fill(list, pairList(model, model.pairs
    .map((pair) => ({ ...pair, changes: pair.changes.filter((change) => impacts.has(change.impact)) }))
    .filter((pair) => pair.changes.length > 0))));
  return [
    el("div.title", el("h1", changes.length ? count(changes.length, "change") : "No changes")),
    facts([{ label: "Old", text: model.old }, { label: "New", text: model.new }, ...(model.facts ?? [])]),
    changes.length > 0 && el("div.panel", Object.entries(IMPACTS).map(filter)),
    list,
  ];
}
