// Keeps a previewed page current, and shows the build's errors over it.

/** @typedef {{version: string, count: number, errors: string[], page: string}} Update */

const TAG = 'script[src="/.forest-preview.js"]';
const PLACE = `forest-preview:${location.pathname}`;
const own = document.querySelector(TAG);
let version = own?.getAttribute("data-version");

/** @type {EventSource | undefined} */
let events;

/** @returns {HTMLDetailsElement[]} the sections that fold and can be found again */
function folds() {
  return [...document.querySelectorAll("details")].filter((fold) => fold.parentElement?.id);
}

function reloadInPlace() {
  const open = folds().map((fold) => [fold.parentElement?.id, fold.open]);
  sessionStorage.setItem(PLACE, JSON.stringify({ x: scrollX, y: scrollY, open }));
  history.scrollRestoration = "manual";
  location.reload();
}

function returnToPlace() {
  const saved = sessionStorage.getItem(PLACE);
  if (saved === null) return;
  sessionStorage.removeItem(PLACE);
  const place = JSON.parse(saved);
  const open = new Map(place.open);
  for (const fold of folds()) fold.open = Boolean(open.get(fold.parentElement?.id) ?? fold.open);
  const scroll = () => scrollTo({ left: place.x, top: place.y, behavior: "instant" });
  scroll();
  // Fonts and images may still change the page's height.
  addEventListener("load", () => {
    scroll();
    history.scrollRestoration = "auto";
  });
}

/** @param {Update} update */
function showErrors(update) {
  document.getElementById("forest-errors")?.remove();
  if (update.count === 0) return;
  const overlay = document.createElement("pre");
  overlay.id = "forest-errors";
  overlay.setAttribute("role", "alert");
  overlay.style.cssText = `position: fixed; inset: auto 0 0 0; z-index: 2147483647; max-height: 45vh; overflow: auto;
    margin: 0; padding: 1rem 1.5rem; border: 0; border-top: 4px solid #f0605a; border-radius: 0;
    background: #241a1a; color: #f7ecea; font: 14px/1.45 ui-monospace, monospace; white-space: pre`;
  const more = update.count - update.errors.length;
  overlay.textContent = update.errors.join("\n") + (more > 0 ? `\n… and ${more} more, in the terminal` : "");
  document.body.append(overlay);
}

/** @param {Update} update */
async function receive(update) {
  showErrors(update);
  if (update.version === version) return;
  version = update.version;
  // An editor's preview goes to the tree that is being edited.
  if (update.page && decodeURI(update.page) !== decodeURI(location.pathname).replace(/index\.html$/, "")) return location.assign(update.page);
  const page = await (await fetch(location.href)).text();
  const tag = new DOMParser().parseFromString(page.slice(page.lastIndexOf("<script")), "text/html").querySelector(TAG);
  if (tag?.getAttribute("data-page") !== own?.getAttribute("data-page")) reloadInPlace();
}

// A browser allows six connections to a host, so only the tabs in view hold one.
function listenWhileVisible() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/.forest-events");
  events.onmessage = (event) => receive(JSON.parse(event.data));
}

returnToPlace();
listenWhileVisible();
document.addEventListener("visibilitychange", listenWhileVisible);
export {};
