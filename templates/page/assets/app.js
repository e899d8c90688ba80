// Starts the page, and shows the place that the address bar names.
//
// The script for each kind of input defines buildSite(model), which returns:
//   nodes, navDepth    the tree, and how many of its levels the contents list
//   overview(value)    the first view
//   view(trail, value) the view that holds a place
//   searchHint, and optionally locate(query) for addresses and placeOf(trail) to label a result

const LINKS_AT_A_TIME = 500;

const pageModel = JSON.parse(byID("model").textContent);
const site = buildSite(pageModel);

const elementOf = (trail) => trail && [...byID("main").querySelectorAll("[data-id]")].find((element) => element.dataset.id === idOf(trail));

/** Shows the place in the address bar. Unless redraw is set, a link to a part of the current view keeps what was typed there. */
function showPlace(redraw) {
  const { id, value } = parseHash(location.hash);
  const trail = trailOf(site.nodes, id);
  if (redraw || value !== undefined || !elementOf(trail)) {
    const missing = !trail && el("div.problems", el("p", `There is no ${id} on this page.`));
    fill(byID("main"), missing, trail?.length ? site.view(trail, value) : site.overview(trail ? value : undefined), footer());
    scrollTo(0, 0);
  }
  document.title = trail?.length ? `${idOf(trail)} · ${pageModel.title}` : pageModel.title;
  showContents(trail ?? []);
  openContents(false);
  const target = elementOf(trail);
  if (target) pointAt(target);
}

function footer() {
  const patches = pageModel.patches ? `, patched by ${pageModel.patches.join(", ")}` : "";
  return el("footer", `Made by regsmith from ${pageModel.input}${patches}. Keys: `,
    el("kbd", "/"), " search, ", el("kbd", "["), " previous, ", el("kbd", "]"), " next.");
}

function showContents(trail) {
  const nav = byID("nav");
  const list = (nodes, above) => paged(el("ul"), nodes, (node) => {
    const here = [...above, node];
    const onTrail = trail[above.length] === node;
    const current = onTrail && here.length === Math.min(trail.length, site.navDepth);
    return el("li",
      el("a", { href: hashOf(idOf(here)), "aria-current": current && "page" }, el("span", node.name), node.hint && el("small", node.hint)),
      onTrail && here.length < site.navDepth && node.children && list(node.children, here));
  }, { length: Math.max(LINKS_AT_A_TIME, Math.min(nodes.indexOf(trail[above.length]) + 20, 10 * LINKS_AT_A_TIME)) });
  const { scrollTop } = nav;
  fill(nav, el("a", { href: "#", "aria-current": trail.length === 0 && "page" }, "Overview"), list(site.nodes, []));
  nav.scrollTop = scrollTop;
  const current = nav.querySelector("[aria-current]");
  if (current && (current.offsetTop < scrollTop || current.offsetTop > scrollTop + nav.clientHeight - 40)) {
    nav.scrollTop = current.offsetTop - nav.clientHeight / 3;
  }
}

function openContents(open) {
  document.body.classList.toggle("contents-open", open);
  byID("menu").setAttribute("aria-expanded", open);
}

function switchTheme() {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "light" : "dark";
}

function onShortcut(event) {
  // AltGr, with which some keyboards type brackets, counts as Ctrl and Alt together.
  if (event.target.matches("input[type=text], select") || event.metaKey || (event.ctrlKey && !event.altKey)) return;
  const step = (rel) => document.querySelector(`a[rel=${rel}]`)?.click();
  const focusSearch = () => {
    byID("search").focus();
    byID("search").select();
  };
  const action = { "/": focusSearch, "[": () => step("prev"), "]": () => step("next") }[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

addEventListener("hashchange", () => {
  showPlace(false);
  byID("main").focus({ preventScroll: true });
});
addEventListener("keydown", onShortcut);
narrowScreen.addEventListener("change", () => showPlace(true));
byID("skip").addEventListener("click", () => byID("main").focus());
byID("menu").addEventListener("click", () => openContents(!document.body.classList.contains("contents-open")));
byID("nav").addEventListener("click", (event) => event.target.closest("a") && openContents(false));
byID("theme").addEventListener("click", switchTheme);
startSearchBox(site);
showPlace(true);
