// Ranking the nodes of the tree against a query.

const MOST_RESULTS = 60;
const MOST_TERMS = 8;

// What a term earns by where it is found.
const WHOLE_NAME = 16;
const NAME_START = 9;
const IN_NAME = 5;
const WORD_START = 3;
const IN_TEXT = 1;

/** Returns the best trails for a query, and how many match in all. */
function search(nodes, query) {
  const terms = (separators) => query.toLowerCase().split(separators).filter(Boolean).slice(0, MOST_TERMS);
  const found = rank(nodes, terms(/[\s.]+/));
  // C headers write USART_CR1_UE or USART1->CR1.
  return found.total ? found : rank(nodes, terms(/[\s._>-]+/));
}

function scoreTerm(node, term) {
  node.folded ??= {
    name: node.name.toLowerCase(),
    text: [node.description, node.keywords, ...(node.values ?? []).flatMap((v) => [v.name, v.description])].join(" ").toLowerCase(),
  };
  const { name, text } = node.folded;
  if (name === term || name.endsWith(term) && "._".includes(name.at(-term.length - 1))) return name === term ? WHOLE_NAME : WHOLE_NAME - 4;
  if (name.includes(term)) return name.startsWith(term) ? NAME_START : IN_NAME;
  const at = text.indexOf(term);
  return at < 0 ? 0 : at === 0 || text[at - 1] === " " ? WORD_START : IN_TEXT;
}

/** A node matches if it has one of the terms, and the others are in it or in a name above it. */
function rank(nodes, terms) {
  const byScore = new Map();
  const trail = [];
  let total = 0;
  const visit = (node, inherited) => {
    // A shared node is scored once for each query.
    if (node.scoredFor !== terms) Object.assign(node, { scoredFor: terms, scores: terms.map((term) => scoreTerm(node, term)) });
    const { scores } = node;
    trail.push(node);
    if (scores.some((score, i) => score > inherited[i]) && scores.every((score, i) => score || inherited[i])) {
      const score = scores.reduce((sum, own, i) => sum + Math.max(own, inherited[i]), 0) - trail.length / 2;
      if (!byScore.has(score)) byScore.set(score, []);
      if (byScore.get(score).length < MOST_RESULTS) byScore.get(score).push([...trail]);
      total++;
    }
    if (node.children) {
      const passed = scores.map((score, i) => Math.max(inherited[i], score >= IN_NAME ? score - 1 : 0));
      for (const child of node.children) visit(child, passed);
    }
    trail.pop();
  };
  for (const node of nodes) visit(node, terms.map(() => 0));
  return { total, trails: [...byScore].sort(([a], [b]) => b - a).flatMap(([, trails]) => trails).slice(0, MOST_RESULTS) };
}
