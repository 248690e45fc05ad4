// Opens links beside the current note. The trail is in the URL, as ?pane=ADDRESS&pane=ADDRESS.
import { all, CROSS, decode, element, isOurs, linkAt, prefer, preference, root, say, settings, tool } from "./dom.js";
import { refit } from "./overflow.js";
import { announce, copyOf, fetchPage, partOf } from "./pages.js";

const LINKS = "a.local, a.address, .breadcrumbs a, .pager [rel]";
const COLUMNS = "M2 3.5h14v11H2zM9 3.5v11";
const LONGEST_TRAIL = 30;
const wide = matchMedia("(min-width: 48.01rem)");

function isOn() {
  const choice = preference("panes");
  return trail().length > 0 || (choice ? choice === "on" : "panes" in settings());
}

function trail() {
  return new URLSearchParams(location.search).getAll("pane").slice(0, LONGEST_TRAIL);
}

/** @param {{pathname: string}} url */
function addressOf(url) {
  return decode(url.pathname).slice(decode(root.pathname).length).replace(/\/(index\.html)?$/, "");
}

function columns() {
  return all(document, ".page > main, .page > .pane");
}

export function paneSwitch() {
  const button = tool(say("panes"), COLUMNS, () => {
    prefer("panes", isOn() ? "off" : "on");
    go([]);
  });
  button.classList.add("use-panes");
  return button;
}

/** @param {string[]} addresses */
function go(addresses) {
  const url = new URL(location.href);
  url.searchParams.delete("pane");
  for (const address of addresses.slice(-LONGEST_TRAIL)) url.searchParams.append("pane", address);
  if (url.href !== location.href) history.pushState(null, "", url);
  return showTrail();
}

/** Brings the panes in line with the URL, and keeps those that are right already. */
export async function showTrail() {
  const [main, ...panes] = columns();
  const addresses = trail();
  document.querySelector(".use-panes")?.setAttribute("aria-pressed", String(isOn()));
  if (!main) return;
  main.parentElement?.style.setProperty("--spines", `${Math.max(0, addresses.length - 1)}`);
  stack(main, addresses.length > 0);
  let same = 0;
  while (same < panes.length && panes[same].dataset.address === addresses[same]) same++;
  for (const pane of panes.slice(same)) pane.remove();
  const loads = addresses.slice(same).map((address) => addPane(main, address));
  if (loads.length > 0) reveal(columns().at(-1));
  await Promise.all(loads);
  columns().forEach((column, index) => {
    column.style.setProperty("--pane", `${index}`);
    if (addresses.length > 0 && !column.querySelector(":scope > .spine")) column.prepend(spineFor(column));
    for (const link of column.querySelectorAll("a")) {
      link.classList.toggle("in-pane", index < addresses.length && link.matches(".local:not([href^='#'])") && addressOf(link) === addresses[index]);
    }
  });
  markCovered();
}

/** @param {HTMLElement} column */
function spineFor(column) {
  const heading = /** @type {HTMLElement} */ (column.querySelector("h1")?.cloneNode(true) ?? element("span", {}, column.dataset.address ?? ""));
  for (const extra of all(heading, ".address, .edit, .katex-mathml")) extra.remove();
  const spine = element("button", { type: "button", class: "spine" }, heading.textContent ?? "");
  spine.addEventListener("click", () => reveal(column));
  return spine;
}

function markCovered() {
  const boxes = columns().map((column) => column.getBoundingClientRect());
  columns().forEach((column, index) => column.classList.toggle("covered", boxes[index + 1]?.left < boxes[index].right - 40));
}

/**
 * Changes between the page's scrolling and the column's, and keeps the reader's place.
 * @param {HTMLElement} main
 * @param {boolean} stacked
 */
function stack(main, stacked) {
  const classes = document.documentElement.classList;
  if (classes.contains("stacked") === stacked) return;
  const focused = main.contains(document.activeElement) ? document.activeElement : null;
  const landmark = focused ?? all(main, "p, h1, summary").find((one) => one.getBoundingClientRect().top >= 0) ?? main;
  const wasScrolled = scrollY + main.scrollTop > 0;
  const before = landmark.getBoundingClientRect().top;
  classes.toggle("stacked", stacked);
  refit();
  if (wasScrolled) (stacked ? main : window).scrollBy(0, landmark.getBoundingClientRect().top - before);
}

/**
 * @param {HTMLElement} main
 * @param {string} address
 */
async function addPane(main, address) {
  const close = tool(say("close"), CROSS, () => {
    const index = columns().indexOf(pane) - 1;
    go(trail().filter((_, other) => other !== index));
  });
  const pane = element("section", { class: "pane", tabindex: "0", "aria-label": address, "data-address": address }, close);
  main.parentElement?.append(pane);
  try {
    const url = new URL(`./${address.split("/").map(encodeURIComponent).join("/")}/`, root);
    const page = await fetchPage(url);
    pane.append(element("div", { lang: page.documentElement.lang }, ...copyOf(partOf(page), url).childNodes));
    announce(pane, page);
  } catch {
    pane.append(element("p", { class: "info" }, say("not_loaded")));
  }
}

/** @param {HTMLElement | undefined} column */
function reveal(column) {
  const page = column?.parentElement;
  if (!column || !page) return;
  // A column sticks where it is covered, so its true place is counted from those before it.
  const index = columns().indexOf(column);
  const start = index * column.offsetWidth;
  const spines = index * 2 * parseFloat(getComputedStyle(document.documentElement).fontSize);
  page.scrollLeft = Math.max(start + column.offsetWidth - page.clientWidth, Math.min(page.scrollLeft, start - spines));
  column.focus({ preventScroll: true });
}

/**
 * @param {HTMLAnchorElement} link
 * @param {number} from the column that holds the link
 */
async function open(link, from) {
  const address = addressOf(link);
  const before = [addressOf(location), ...trail()].slice(0, from + 1);
  const index = before.includes(address) ? before.indexOf(address) : from + 1;
  if (index > from && trail()[from] !== address) await go([...before.slice(1), address]);
  const column = columns()[index];
  reveal(column);
  const id = decode(link.hash.slice(1));
  if (column && id) all(column, "[id]").find((one) => one.id.replace(/^copy\d+-/, "") === id)?.scrollIntoView({ inline: "nearest" });
}

document.addEventListener("click", (event) => {
  const link = linkAt(event, LINKS);
  const modified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  if (!link || modified || event.defaultPrevented || !isOurs(link) || link.matches("[href^='#']")) return;
  const from = columns().findIndex((column) => column.contains(link));
  if (from >= 0 && wide.matches && isOn()) {
    event.preventDefault();
    open(link, from);
  }
}, { capture: true });
addEventListener("popstate", showTrail);
document.addEventListener("scroll", ({ target }) => target instanceof Element && target.matches(".page") && markCovered(), { capture: true, passive: true });
