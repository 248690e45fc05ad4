// Shows what a link leads to while the pointer or the focus rests on it.
import { all, decode, element, isOurs, linkAt, routeOf } from "./dom.js";
import { announce, copyOf, fetchPage, partOf } from "./pages.js";

const LINKS = "a.local:not(.preview *)";
const SHOW_AFTER_MS = 300;
const HIDE_AFTER_MS = 200;
const ENOUGH_OF_A_PAGE = 300_000;
const TALLEST = 380;
const GAP = 8;

/** @type {HTMLAnchorElement | null} */
let wanted = null;
/** @type {{link: HTMLAnchorElement, box: HTMLElement, description: string | null} | null} */
let shown = null;
let showTimer = 0;
let hideTimer = 0;

export function hidePreview() {
  clearTimeout(showTimer);
  wanted = null;
  removeBox();
}

function removeBox() {
  shown?.box.remove();
  if (shown?.description) shown.link.setAttribute("aria-describedby", shown.description);
  else shown?.link.removeAttribute("aria-describedby");
  shown = null;
}

/** @param {HTMLAnchorElement | null} link */
function want(link) {
  if (!link || !isOurs(link)) return;
  clearTimeout(hideTimer);
  if (link === wanted) return;
  hidePreview();
  wanted = link;
  // A page that cannot be loaded has no preview; its link still works.
  showTimer = window.setTimeout(() => show(link).catch(() => {}), SHOW_AFTER_MS);
}

function leave() {
  clearTimeout(hideTimer);
  if (shown) hideTimer = window.setTimeout(hidePreview, HIDE_AFTER_MS);
  else hidePreview();
}

/** @param {HTMLAnchorElement} link */
async function show(link) {
  const url = new URL(link.href);
  const id = decode(url.hash.slice(1));
  const isHere = routeOf(url.href) === routeOf("");
  const page = isHere ? document : await fetchPage(url, id ? Infinity : ENOUGH_OF_A_PAGE);
  if (link !== wanted) return;
  const target = id ? page.getElementById(id) : null;
  // An anchor within a line means little without its paragraph.
  const part = target?.closest("p, li, div, section, article, figure, pre, table, blockquote") ?? partOf(page, "article");
  const copy = copyOf(part, url);
  for (const extra of all(copy, "link, style, iframe, embed, object")) extra.remove();
  copy.querySelector(":scope > details")?.setAttribute("open", "");
  const box = element("div", { class: "preview", id: "forest-preview", role: "tooltip" }, copy);
  box.addEventListener("pointerenter", () => clearTimeout(hideTimer));
  box.addEventListener("pointerleave", leave);
  removeBox();
  shown = { link, box, description: link.getAttribute("aria-describedby") };
  link.setAttribute("aria-describedby", box.id);
  document.body.append(box);
  place(box, link);
  announce(box, page);
}

/**
 * Puts the box under its link, or over it if there is more room there.
 * @param {HTMLElement} box
 * @param {HTMLElement} link
 */
function place(box, link) {
  const anchor = link.getBoundingClientRect();
  const below = innerHeight - anchor.bottom;
  const under = below >= Math.min(box.scrollHeight, TALLEST) + 2 * GAP || below > anchor.top;
  const left = Math.min(anchor.left, document.documentElement.clientWidth - box.offsetWidth - GAP);
  box.style.left = `${Math.max(GAP, left)}px`;
  box.style.maxHeight = `${Math.min(TALLEST, (under ? below : anchor.top) - 2 * GAP)}px`;
  box.style.top = under ? `${anchor.bottom + GAP}px` : "auto";
  box.style.bottom = under ? "auto" : `${innerHeight - anchor.top + GAP}px`;
}

/** @param {Event} event */
function isInBox({ target }) {
  return target instanceof Node && Boolean(shown?.box.contains(target));
}

document.addEventListener("pointerover", (event) => event.pointerType !== "touch" && want(linkAt(event, LINKS)));
document.addEventListener("pointerout", (event) => {
  const stays = event.relatedTarget instanceof Node && wanted?.contains(event.relatedTarget);
  if (wanted && linkAt(event, LINKS) === wanted && !stays) leave();
});
document.addEventListener("focusin", (event) => want(linkAt(event, `${LINKS}:focus-visible`)));
document.addEventListener("focusout", (event) => linkAt(event, LINKS) === wanted && !shown?.box.matches(":hover") && leave());
document.addEventListener("keydown", (event) => event.key === "Escape" && hidePreview());
document.addEventListener("click", (event) => (!isInBox(event) || linkAt(event, "a")) && hidePreview());
document.addEventListener("scroll", (event) => shown && !isInBox(event) && place(shown.box, shown.link), { capture: true, passive: true });
addEventListener("pagehide", hidePreview);
