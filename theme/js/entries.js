// Opens query results and back matter entries in place, and folds a section by a click on its heading.
import { all, element, isOurs, linkAt, say } from "./dom.js";
import { announce, copyOf, fetchPage, partOf } from "./pages.js";

const HEADING = ":is(h2, h3, h4, h5, h6)";

/** @param {Element} entry */
export function linkOf(entry) {
  const link = entry.querySelector(`:scope > ${HEADING} > a`);
  return link instanceof HTMLAnchorElement ? link : null;
}

/** @param {HTMLElement} part */
export function addToggles(part) {
  for (const entry of all(part, ".entry:not(:has(> .toggle))")) {
    const link = linkOf(entry);
    if (link && isOurs(link)) {
      const label = say("show_here", link.querySelector(".address")?.textContent ?? link.textContent ?? "");
      link.parentElement?.after(element("button", { type: "button", class: "toggle", tabindex: "-1", "aria-label": label, "aria-expanded": "false" }));
    }
  }
}

/** @param {Element} entry */
async function toggle(entry) {
  const button = entry.querySelector(":scope > .toggle");
  const link = linkOf(entry);
  if (!button || !link) return;
  const open = entry.querySelector(":scope > .body");
  button.setAttribute("aria-expanded", String(!open));
  if (open) return open.remove();
  const body = entry.appendChild(element("div", { class: "body", "aria-busy": "true" }));
  try {
    const url = new URL(link.href);
    const page = await fetchPage(url);
    const copy = copyOf(partOf(page, "article > .body", "article"), url);
    const isEmpty = copy.childElementCount === 0 && !copy.textContent?.trim();
    body.lang = copy.getAttribute("lang") ?? "";
    body.append(...(isEmpty ? [note(say("no_text"))] : copy.childNodes));
    announce(body, page);
  } catch {
    body.append(note(say("not_loaded")));
  }
  body.removeAttribute("aria-busy");
}

/** @param {string} text */
function note(text) {
  return element("p", { class: "info" }, text);
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element) || target.closest("a")) return;
  const entry = target.closest(`.entry > .toggle, .entry > ${HEADING}`)?.parentElement;
  if (entry) toggle(entry);
  const fold = target.closest(`.tree > ${HEADING}`)?.nextElementSibling;
  if (fold instanceof HTMLDetailsElement && getSelection()?.type !== "Range") fold.open = !fold.open;
});

// A heading is one tab stop, its link. There the space bar does what the mark in the margin does.
document.addEventListener("keydown", (event) => {
  const heading = event.key === " " ? linkAt(event, `.entry > ${HEADING} > a, .tree > ${HEADING} > a.address`)?.parentElement : null;
  const mark = heading?.parentElement?.querySelector(":scope > .toggle, :scope > details:not(.folded) > summary");
  if (mark instanceof HTMLElement) {
    event.preventDefault();
    mark.click();
  }
});
