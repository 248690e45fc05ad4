// The page of the whole graph: its data, its controls and its layout.
import { count, decode, element, fetchData, root, routeOf, say, tool } from "./dom.js";
import { GraphView } from "./graph-view.js";
import { readable } from "./tex.js";
import { fold } from "./words.js";

const MOST_IN_LEGEND = 8;
const MOST_FOUND = 8;

/** @typedef {import("./graph-view.js").GraphNode} GraphNode */

/** @param {HTMLElement} place */
export async function showGraph(place) {
  if (place.querySelector("canvas")) return;
  const status = element("span", { role: "status" }, say("loading"));
  const legend = element("p", { class: "legend" }, status);
  const canvas = element("canvas", { tabindex: "0", role: "img", "aria-label": say("graph_help") });
  place.replaceChildren(canvas, legend);
  const text = await fetchData("graph.txt").catch(() => null);
  if (!text) return status.replaceChildren(text === null ? say("not_loaded") : count("tree_count", 0));
  const { nodes, neighbours } = parse(text);
  const view = new GraphView(canvas, nodes);
  const finder = finderFor(view);
  const fit = tool(say("show_all"), "M3 7V3h4M11 3h4v4M15 11v4h-4M7 15H3v-4", () => {
    finder.select(null);
    view.fit();
  });
  const zooms = [tool(say("zoom_in"), "M4 9h10M9 4v10", () => view.zoom(1.5)), tool(say("zoom_out"), "M4 9h10", () => view.zoom(1 / 1.5))];
  place.prepend(element("div", { class: "controls" }, finder.box, ...zooms, fit));
  const edges = neighbours.reduce((sum, list) => sum + list.length, 0) / 2;
  status.replaceChildren(`${count("tree_count", nodes.length)}, ${count("connection_count", edges)}`);
  const paint = () => {
    legend.replaceChildren(status, ...colourByTaxon(nodes, place));
    view.redraw();
  };
  paint();
  const wanted = decode(location.hash.slice(1)).replace(/index\.html$/, "");
  finder.select(nodes.find(({ route }) => decode(route) === wanted) ?? null);
  followPointers(view, finder.select);
  followKeys(view);
  new ResizeObserver(() => (view.follows ? view.fit() : view.redraw())).observe(canvas);
  document.addEventListener("forest:theme", paint);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint);
  layOut(view, nodes, neighbours);
}

/**
 * Each line has a route, a taxon, a short name, and the numbers of the trees linked and transcluded.
 * @param {string} text
 */
function parse(text) {
  const rows = text.split("\n").slice(0, -1).map((line) => line.split("\t"));
  /** @type {GraphNode[]} */
  const nodes = rows.map(([route, taxon, title]) => ({
    route: routeOf(route, root),
    taxon,
    title: readable(title),
    colour: "",
    neighbours: [],
    x: 0,
    y: 0,
  }));
  /** @type {Set<number>[]} */
  const sets = rows.map(() => new Set());
  rows.forEach(([, , , links, transclusions], from) => {
    for (const to of `${links} ${transclusions}`.split(" ").filter(Boolean).map(Number)) {
      sets[from].add(to);
      sets[to].add(from);
    }
  });
  const neighbours = sets.map((set) => [...set]);
  nodes.forEach((node, index) => (node.neighbours = neighbours[index].map((other) => nodes[other])));
  return { nodes, neighbours };
}

/**
 * Gives each tree the tone that the style sheets give its taxon, and returns the legend of the commonest.
 * @param {GraphNode[]} nodes
 * @param {HTMLElement} place
 */
function colourByTaxon(nodes, place) {
  const groups = [...Map.groupBy(nodes, ({ taxon }) => taxon)].sort((a, b) => b[1].length - a[1].length);
  const dots = groups.map(([taxon, members]) => {
    const sample = place.appendChild(element("section", { class: "tree", "data-taxon": taxon.toLowerCase(), style: "color: var(--tone)" }));
    const colour = getComputedStyle(sample).color;
    sample.remove();
    for (const node of members) node.colour = colour;
    return taxon ? [element("span", {}, element("i", { style: `background: ${colour}` }), taxon)] : [];
  });
  return dots.flat().slice(0, MOST_IN_LEGEND);
}

/**
 * @param {GraphView} view
 * @param {GraphNode[]} nodes
 * @param {number[][]} neighbours
 */
function layOut(view, nodes, neighbours) {
  const worker = new Worker(new URL("graph-layout.js", import.meta.url), { type: "module" });
  const animates = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  view.canvas.setAttribute("aria-busy", "true");
  worker.onmessage = ({ data: { places, settled } }) => {
    if (settled || !view.canvas.isConnected) worker.terminate();
    if (!settled && !animates) return;
    nodes.forEach((node, index) => {
      node.x = places[2 * index];
      node.y = places[2 * index + 1];
    });
    if (view.follows) view.fit();
    view.redraw();
    view.canvas.setAttribute("aria-busy", String(!settled));
  };
  worker.postMessage(neighbours);
}

/**
 * A field that finds a tree by its title or address, and links to the selected one.
 * @param {GraphView} view
 */
function finderFor(view) {
  const input = element("input", { type: "search", placeholder: say("find_tree"), "aria-label": say("find_tree") });
  const results = element("div");
  /** @type {string[]} */
  let names = [];
  const select = (/** @type {GraphNode | null} */ node) => {
    view.selected = node;
    results.replaceChildren(...(node ? [element("a", { class: "local", href: node.route }, node.title || node.route)] : []));
    view.redraw();
  };
  const choice = (/** @type {GraphNode} */ node) => {
    const button = element("button", { type: "button" }, node.title || node.route);
    button.addEventListener("click", () => {
      select(node);
      view.fit();
      results.querySelector("a")?.focus();
    });
    return button;
  };
  input.addEventListener("input", () => {
    if (names.length === 0) names = view.nodes.map(({ title, route }) => fold(`${title} ${decode(route.replace(root.pathname, ""))}`));
    const words = fold(input.value).split(/\s+/).filter(Boolean);
    const found = view.nodes.filter((_, index) => words.length > 0 && words.every((word) => names[index].includes(word)));
    results.replaceChildren(...found.sort((a, b) => a.title.length - b.title.length).slice(0, MOST_FOUND).map(choice));
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    results.querySelector("button")?.click();
  });
  return { box: element("div", { class: "finder" }, input, results), select };
}

/**
 * Dragging pans; the wheel and pinching zoom. A click opens a tree, and a tap first selects it.
 * @param {GraphView} view
 * @param {(node: GraphNode | null) => void} select
 */
function followPointers(view, select) {
  const { canvas } = view;
  /** @type {Map<number, {x: number, y: number}>} */
  const down = new Map();
  let travelled = 0;
  const pointOf = (/** @type {MouseEvent} */ event) => ({ x: event.offsetX - canvas.clientWidth / 2, y: event.offsetY - canvas.clientHeight / 2 });
  const hover = (/** @type {GraphNode | null} */ node) => {
    if (node !== view.hovered) view.redraw();
    view.hovered = node;
    canvas.style.cursor = node ? "pointer" : "";
  };
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    travelled = down.size > 0 ? Infinity : 0;
    down.set(event.pointerId, pointOf(event));
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const [now, before] = [pointOf(event), down.get(event.pointerId)];
    if (!before) return hover(view.nodeAt(now.x, now.y));
    const other = [...down.values()].find((point) => point !== before);
    const distance = (/** @type {{x: number, y: number}} */ a, b = before) => Math.hypot(a.x - b.x, a.y - b.y);
    travelled += distance(now);
    if (other) view.zoom(distance(now, other) / (distance(other) || 1), other.x, other.y);
    else view.pan(now.x - before.x, now.y - before.y);
    down.set(event.pointerId, now);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (!down.delete(event.pointerId) || travelled > 6) return;
    const { x, y } = pointOf(event);
    const node = view.nodeAt(x, y);
    if (node && (event.pointerType === "mouse" || node === view.selected)) location.assign(node.route);
    else select(node);
  });
  canvas.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => hover(null));
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const { x, y } = pointOf(event);
    view.zoom(Math.exp(-event.deltaY * (event.deltaMode > 0 ? 0.05 : event.ctrlKey ? 0.01 : 0.002)), x, y);
  }, { passive: false });
}

/** @param {GraphView} view */
function followKeys(view) {
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => view.pan(60, 0),
    ArrowRight: () => view.pan(-60, 0),
    ArrowUp: () => view.pan(0, 60),
    ArrowDown: () => view.pan(0, -60),
    "+": () => view.zoom(1.3),
    "=": () => view.zoom(1.3),
    "-": () => view.zoom(1 / 1.3),
  };
  view.canvas.addEventListener("keydown", (event) => {
    if (!(event.key in actions) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
  });
}
