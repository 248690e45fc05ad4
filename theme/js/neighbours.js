// Draws a page's neighbourhood from its own links and back matter, so it fetches nothing.
import { all, drawing, element, routeOf, say, settings } from "./dom.js";
import { linkOf } from "./entries.js";

const MOST_ON_A_SIDE = 12;
const ROW = 26;

/** @typedef {{href: string, label: (Node | string)[], transclusion: boolean}} Neighbour */

export function addNeighbours() {
  const backMatter = document.querySelector("main > .backmatter");
  if (!backMatter || backMatter.querySelector(".neighbours") || document.querySelector("article > header > .menu")) return;
  const incoming = distinct([...listed("Context", true), ...listed("Backlinks", false), ...listed("Contributions", false)]);
  const outgoing = distinct([...sections(), ...listed("Related", false), ...linked()]);
  if (incoming.length + outgoing.length === 0) return;
  const height = ROW * Math.min(MOST_ON_A_SIDE, Math.max(incoming.length, outgoing.length));
  const sides = [side(incoming, "incoming", height), side(outgoing, "outgoing", height)];
  const edges = drawing(`0 0 100 ${height}`, sides.flatMap(({ paths }) => paths));
  edges.setAttribute("preserveAspectRatio", "none");
  edges.classList.add("edges");
  const plot = element("div", { dir: "ltr" }, edges, element("span", { class: "centre" }), ...sides.flatMap(({ nodes }) => nodes));
  plot.style.height = `${height}px`;
  const whole = element("a", { href: `${settings().graph}#${location.pathname}` }, say("whole_forest"));
  const caption = element("p", {}, say("neighbourhood_note"), " ", whole);
  backMatter.append(element("section", { class: "neighbours" }, element("h2", {}, say("neighbourhood")), plot, caption));
}

/**
 * @param {string} list the title of a list of the back matter
 * @param {boolean} transclusion
 */
function listed(list, transclusion) {
  return all(document, `main .listing[data-list="${list}"] > .entry`).flatMap((entry) => neighbour(linkOf(entry), linkOf(entry), transclusion));
}

/** The named trees that the page's own tree transcludes. */
function sections() {
  return all(document, "main > article .tree > :has(+ details) > a.address").flatMap((link) => {
    return isOwn(link.closest(".tree")?.parentElement) ? neighbour(link, link.parentElement, true) : [];
  });
}

/** The links in the tree's own text. A reference among them has its title in the back matter. */
function linked() {
  const references = listed("References", false);
  const links = all(document, "main > article > .body a.local:not(.entry *, .ancestors *, .metadata *)").filter(isOwn);
  return links.flatMap((link) => neighbour(link, link, false)).map((one) => references.find(({ href }) => href === one.href) ?? one);
}

/**
 * Whether a place in the page is outside every named section.
 * @param {Element | null | undefined} place
 */
function isOwn(place) {
  return !place?.closest(".tree[id^='tree-']");
}

/**
 * @param {HTMLElement | null} link
 * @param {Element | null} heading
 * @param {boolean} transclusion
 * @returns {Neighbour[]}
 */
function neighbour(link, heading, transclusion) {
  const href = routeOf(link?.dataset.page ?? link?.getAttribute("href") ?? "");
  if (!heading || href === routeOf("")) return [];
  // As in a short name, a title needs no taxon unless there is a number too.
  const [taxon, title, work] = [".taxon", ".title:not(.untitled, :has(.untitled))", ".work"].map((part) => heading.querySelector(part));
  const label = taxon?.textContent?.replace(/\.$/, "") ?? "";
  const name = title ? [/\d/.test(label) ? `${label}. ` : "", ...title.childNodes] : label ? [label, ...(work?.childNodes ?? [])] : [...heading.childNodes];
  return [{ href, label: name, transclusion }];
}

/** @param {Neighbour[]} neighbours */
function distinct(neighbours) {
  const seen = new Set();
  return neighbours.filter(({ href }) => !seen.has(href) && seen.add(href));
}

/**
 * A copy of a title, with its math but without its ancestors and its links.
 * @param {(Node | string)[]} label
 */
function labelOf(label) {
  const copy = element("span", {}, ...label.map((part) => (typeof part === "string" ? part : part.cloneNode(true))));
  for (const extra of all(copy, ".ancestors, img, script")) extra.remove();
  for (const link of all(copy, "a")) link.replaceWith(...link.childNodes);
  for (const named of all(copy, "[id]")) named.removeAttribute("id");
  return copy.textContent?.trim() ? copy : "…";
}

/**
 * @param {Neighbour[]} neighbours
 * @param {"incoming" | "outgoing"} direction
 * @param {number} height
 */
function side(neighbours, direction, height) {
  const rows = neighbours.slice(0, MOST_ON_A_SIDE);
  if (neighbours.length > rows.length) {
    rows[rows.length - 1] = { href: "", label: [say("more", neighbours.length - rows.length + 1)], transclusion: false };
  }
  const middle = height / 2;
  const heightOf = (/** @type {number} */ row) => middle + (row - (rows.length - 1) / 2) * ROW;
  const [end, bend] = direction === "incoming" ? [38, 44] : [62, 56];
  const paths = rows.map(({ transclusion }, row) => ({
    d: `M50 ${middle}C${bend} ${middle} ${bend} ${heightOf(row)} ${end} ${heightOf(row)}`,
    class: transclusion ? "transclusion" : "link",
  }));
  const nodes = rows.map(({ href, label, transclusion }, row) => {
    const node = href ? element("a", { href, class: "local" }, labelOf(label)) : element("span", {}, labelOf(label));
    node.classList.add("node", direction, transclusion ? "transclusion" : "link");
    node.style.top = `${heightOf(row)}px`;
    return node;
  });
  return { paths, nodes };
}
