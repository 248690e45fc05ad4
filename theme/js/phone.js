// For small screens and fingers: a sheet that shows what a link leads to, and a header that returns on scrolling up.
import { CROSS, element, isOurs, linkAt, say, tool } from "./dom.js";
import { announce } from "./pages.js";
import { excerptFor } from "./previews.js";

const LOOKED_UP = "a.local:is(.ref, .eqref, [data-sheet], .citation *, .footnote-mark *, .term *):not(.sheet *)";
const LINES = "M3 4.5h12M3 9h12M3 13.5h8";

/** In pixels: a smaller movement is not meant. */
const LEAST_SCROLL = 12;

/**
 * @param {string} label
 * @param {HTMLElement} title
 * @param {HTMLElement} content
 */
function openSheet(label, title, content) {
  const header = element("header", {}, title, tool(say("close"), CROSS, () => sheet.close()));
  const sheet = element("dialog", { class: "sheet", "aria-label": label }, header, content);
  content.tabIndex = 0;
  content.autofocus = true;
  sheet.addEventListener("click", (event) => (event.target === sheet || linkAt(event, "a")) && sheet.close());
  sheet.addEventListener("close", () => sheet.remove());
  document.body.append(sheet);
  sheet.showModal();
}

/** @param {HTMLAnchorElement} link */
async function lookUp(link) {
  const { box, page } = await excerptFor(link);
  openSheet(link.textContent ?? "", element("a", { href: link.href }, `${say("go_there")} →`), box);
  announce(box, page);
}

/** None for a page without contents. */
export function contentsButton() {
  const list = document.querySelector(".toc ol");
  const open = () => {
    const copy = element("div", {}, element("div", { class: "toc" }, list?.cloneNode(true) ?? ""));
    openSheet(say("contents"), element("span", {}, say("contents")), copy);
    (copy.querySelector("[aria-current]") ?? copy.querySelector(".here"))?.scrollIntoView({ block: "center" });
  };
  const button = tool(say("contents"), LINES, open);
  button.classList.add("open-contents");
  return list ? [button] : [];
}

// Some browsers do not say in a click whether it was a tap.
let pointer = "";
document.addEventListener("pointerdown", (event) => (pointer = event.pointerType));
document.addEventListener("click", (event) => {
  const link = pointer === "touch" && event.detail > 0 && !event.defaultPrevented ? linkAt(event, LOOKED_UP) : null;
  if (!link || !isOurs(link)) return;
  event.preventDefault();
  lookUp(link).catch(() => location.assign(link.href));
});

let lastTop = scrollY;
addEventListener("scroll", () => {
  if (Math.abs(scrollY - lastTop) < LEAST_SCROLL) return;
  const header = document.querySelector("header.site");
  header?.classList.toggle("away", scrollY > lastTop && scrollY > header.clientHeight);
  lastTop = scrollY;
}, { passive: true });
