// The search box and its list of results.

function startSearchBox(site) {
  const input = byID("search");
  const results = byID("results");
  let active = 0;

  const open = (shown) => {
    byID("found").hidden = !shown;
    input.setAttribute("aria-expanded", shown);
  };
  const activate = (i) => {
    const options = results.children;
    input.removeAttribute("aria-activedescendant");
    if (!options.length) return;
    options[active]?.setAttribute("aria-selected", false);
    active = (i + options.length) % options.length;
    options[active].setAttribute("aria-selected", true);
    options[active].scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", options[active].id);
  };
  const update = () => {
    const query = input.value.trim();
    open(query !== "");
    const located = site.locate?.(query) ?? [];
    const named = search(site.nodes, query);
    const trails = [...located, ...named.trails].slice(0, MOST_RESULTS);
    const total = located.length + named.total;
    fill(results, trails.map((trail, i) => el("a.result", { id: `result-${i}`, role: "option", tabindex: -1, href: hashOf(idOf(trail)) },
      el("span.result-name", trail.slice(0, -1).map((node) => node.name + "."), el("b", trail.at(-1).name)),
      el("span.result-place", site.placeOf?.(trail) ?? trail.at(-1).hint),
      el("span.result-text", brief(trail.at(-1).description)))));
    byID("count").textContent = total === 0 ? "Nothing matches."
      : total > trails.length ? `The best ${trails.length} of ${count(total, "result")}` : count(total, "result");
    activate(0);
  };
  const leave = () => {
    open(false);
    byID("main").focus({ preventScroll: true });
  };

  input.placeholder = site.searchHint;
  input.addEventListener("input", update);
  input.addEventListener("focus", () => input.value && update());
  input.addEventListener("blur", () => open(false));
  input.addEventListener("keydown", (event) => {
    const action = {
      ArrowDown: () => activate(active + 1), ArrowUp: () => activate(active - 1),
      Enter: () => results.children[active]?.click(), Escape: leave,
    }[event.key];
    if (!action || event.isComposing) return;
    event.preventDefault();
    action();
  });
  // The input keeps the focus until the click has landed.
  byID("found").addEventListener("mousedown", (event) => event.preventDefault());
  results.addEventListener("click", leave);
}
