// The search dialog.
import { all, count, CROSS, element, isOurs, linkAt, say, tool } from "./dom.js";
import { PARAMETER } from "./matches.js";
import { fetchPage, partOf } from "./pages.js";
import { contents, corrected, declarationsFor, find, treeAt } from "./search-index.js";
import { marked, snippet } from "./snippets.js";
import { typesetIn } from "./tex.js";
import { phrasesOf, spelling, termsOf } from "./words.js";

const BATCH = 8;
const PAUSE_MS = 120;
const LONG_TEXT = 15_000;
const HELP = say("search_help");

/** @typedef {import("./search-index.js").Tree} Tree */
/**
 * What is `sought` is the query with its typos mended. Of the trees `found`, some are `read`, and of those some `shown`.
 * @typedef {{query: string, sought: string, declarations: Tree[], found: number[], read: number, shown: number, loading: Promise<void> | null}} Search
 */

const input = element("input", {
  type: "text", role: "combobox", placeholder: say("search"), autocomplete: "off", autocapitalize: "off", spellcheck: "false", enterkeyhint: "go",
  "aria-label": say("search"), "aria-controls": "search-results", "aria-expanded": "false", "aria-autocomplete": "list",
});
const list = element("div", { id: "search-results", role: "listbox", "aria-label": say("results"), tabindex: "-1" });
const status = element("p", { role: "status" }, HELP);
const bar = element("div", {}, input, tool(say("close"), CROSS, () => dialog.close()));
const dialog = element("dialog", { class: "search", "aria-label": say("search") }, bar, list, status);

/** @type {Search} */
let current = { query: "", sought: "", declarations: [], found: [], read: 0, shown: 0, loading: null };
let selected = 0;
let timer = 0;

export function openSearch() {
  if (!dialog.isConnected) {
    dialog.close();
    document.body.append(dialog);
  }
  if (!dialog.open) dialog.showModal();
  input.focus();
  input.select();
  contents().catch(fail);
}

function fail() {
  list.replaceChildren();
  input.setAttribute("aria-expanded", "false");
  select(0);
  status.textContent = say("not_loaded");
  current.query = "";
}

/** Starts a search for what is typed, unless it is under way, and waits for its first results. */
function search() {
  clearTimeout(timer);
  if (input.value !== current.query) {
    /** @type {Search} */
    const mine = { query: input.value, sought: input.value, declarations: [], found: [], read: 0, shown: 0, loading: null };
    current = mine;
    load(mine, async () => {
      [mine.found, mine.declarations] = await Promise.all([find(mine.query), declarationsFor(mine.query)]);
      if (mine.found.length + mine.declarations.length === 0) mine.sought = await corrected(mine.query);
      if (mine.sought !== mine.query) mine.found = await find(mine.sought);
      await showBatch(mine);
    });
  }
  return current.loading;
}

/**
 * @param {Search} mine
 * @param {() => Promise<void>} work
 */
function load(mine, work) {
  mine.loading ??= work().catch(() => (mine === current ? fail() : undefined)).finally(() => (mine.loading = null));
  return mine.loading;
}

function showMore() {
  const mine = current;
  return mine.read < mine.found.length ? load(mine, () => showBatch(mine)) : null;
}

/** @param {Search} mine */
async function showBatch(mine) {
  const phrases = phrasesOf(mine.sought);
  /** @type {Tree[]} */
  const trees = [];
  // The index knows no word order, so a phrase is looked for in the texts, until a batch is full.
  while (mine === current && trees.length < BATCH && mine.read < mine.found.length) {
    const next = await Promise.all(mine.found.slice(mine.read, (mine.read += BATCH)).map(treeAt));
    const verdicts = await Promise.all(next.map((tree) => hasAll(tree, phrases)));
    trees.push(...next.filter((_, index) => verdicts[index]));
  }
  if (mine !== current) return;
  const isFirst = mine.shown === 0;
  if (isFirst) list.replaceChildren();
  // A plain word more likely means a note than a name in code, unless the best tree is a module.
  const notesFirst = /^\p{L}\p{Ll}*$/u.test(mine.query.trim()) && trees[0]?.taxon !== "Module";
  if (isFirst) trees.splice(notesFirst ? 1 : 0, 0, ...mine.declarations);
  for (const tree of trees) list.append(resultFor(tree, mine.sought, mine.shown++));
  typesetIn(list);
  const total = phrases.length > 0 ? count("result_count", mine.shown, mine.read < mine.found.length ? "+" : "") : count("result_count", mine.found.length + mine.declarations.length);
  status.textContent = !mine.query.trim() ? HELP : mine.shown === 0 ? say("no_results") : mine.sought === mine.query ? total : say("corrected", total, mine.sought);
  input.setAttribute("aria-expanded", String(mine.shown > 0));
  if (isFirst) select(0);
}

/**
 * @param {Tree} tree
 * @param {string[]} phrases
 */
async function hasAll({ route, taxon, number, title, text }, phrases) {
  const areIn = (/** @type {string} */ words) => phrases.every((phrase) => words.includes(phrase));
  if (phrases.length === 0 || areIn([`${taxon} ${number} ${title}`, text].map(spelling).join("|"))) return true;
  // The index holds only the start of a long text.
  const page = text.length < LONG_TEXT ? null : await fetchPage(new URL(route, location.href)).catch(() => null);
  return page !== null && areIn(spelling(partOf(page, "article").textContent ?? ""));
}

/**
 * @param {Tree} tree
 * @param {string} query
 * @param {number} index
 */
function resultFor({ route, address, taxon, number, title, work, tags, text }, query, index) {
  const terms = termsOf(query);
  const label = `${taxon} ${number}`.trim();
  const [bareTitle, bareAddress] = [title, address].map((name) => spelling(name).replaceAll(" ", ""));
  const showsAddress = (title || label) && bareTitle !== bareAddress;
  return element(
    "a",
    { class: "result", href: route, id: `search-result-${index}`, "data-taxon": taxon.toLowerCase(), role: "option", "aria-selected": "false", tabindex: "-1" },
    element("span", { class: "taxon" }, ...marked(label && title ? `${label}.` : label, terms)),
    label && title ? " " : "",
    element("span", { class: "title" }, ...marked(title || (label ? "" : address), terms)),
    element("span", { class: "work" }, ...marked(work && ` · ${work}`, terms)),
    " ",
    element("span", { class: "address" }, ...marked(`${showsAddress ? `[${address}]` : ""} ${tags}`.trim(), terms)),
    element("span", { class: "snippet" }, ...snippet(text, terms)),
  );
}

/** @param {number} index */
function select(index) {
  const results = all(list, ".result");
  selected = Math.max(0, Math.min(index, results.length - 1));
  results.forEach((result, other) => result.setAttribute("aria-selected", String(other === selected)));
  results[selected]?.scrollIntoView({ block: "nearest" });
  if (results[selected]) input.setAttribute("aria-activedescendant", results[selected].id);
  else input.removeAttribute("aria-activedescendant");
}

input.addEventListener("input", () => {
  clearTimeout(timer);
  timer = window.setTimeout(search, PAUSE_MS);
});

input.addEventListener("keydown", async (event) => {
  // While an input method composes a word, these keys are its own.
  if (event.isComposing || !["ArrowDown", "ArrowUp", "Enter"].includes(event.key)) return;
  event.preventDefault();
  await search();
  if (event.key === "Enter") return all(list, ".result")[selected]?.click();
  const next = selected + (event.key === "ArrowDown" ? 1 : -1);
  if (next >= current.shown) await showMore();
  select(next);
});

list.addEventListener("pointermove", (event) => {
  const result = linkAt(event, ".result[aria-selected='false']");
  if (result && event.pointerType === "mouse") select(all(list, ".result").indexOf(result));
});
// The page marks the words. A link that is only copied stays as it is.
for (const type of ["click", "auxclick"]) {
  list.addEventListener(type, (event) => {
    const result = /** @type {MouseEvent} */ (event).button < 2 ? linkAt(event, ".result") : null;
    if (result && isOurs(result)) result.search = `${new URLSearchParams({ [PARAMETER]: current.sought })}`;
  });
}
list.addEventListener("scroll", () => list.scrollTop + list.clientHeight > list.scrollHeight - 40 && showMore());
dialog.addEventListener("click", (event) => (event.target === dialog || linkAt(event, ".result")) && dialog.close());
