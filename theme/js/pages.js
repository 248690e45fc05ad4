// Brings the content of other pages into this one.
import { all, decode, isOurs } from "./dom.js";

const MOST_KEPT = 20;
const FITTED = "[data-fitted], .equation, li[id^=footnote]";
const ID_LISTS = ["for", "headers", "aria-labelledby", "aria-describedby", "aria-controls"];

/** @type {Map<string, Promise<Document>>} */
const kept = new Map();
let copies = 0;

/**
 * A page of this site, parsed. A book's page can be very large, so a preview reads only its start.
 * @param {URL} url
 * @param {number} [longest] how many characters are enough
 */
export function fetchPage(url, longest = Infinity) {
  const key = `${longest} ${url.pathname}`;
  const page = kept.get(key) ?? read(url, longest);
  kept.set(key, page);
  page.catch(() => kept.delete(key));
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return page;
}

/**
 * @param {URL} url
 * @param {number} longest
 */
async function read(url, longest) {
  const response = isOurs(url) ? await fetch(url, { mode: "same-origin" }) : null;
  if (!response?.ok || !response.body) throw new Error(`cannot load ${url}`);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    text += piece.value;
    if (text.length > longest) await reader.cancel();
  }
  const page = new DOMParser().parseFromString(text, "text/html");
  for (const script of all(page, "script[data-needed]")) script.setAttribute("src", new URL(script.getAttribute("src") ?? "", url).href);
  return page;
}

/**
 * The first of some parts that a page has; a forest's own template may lack the usual ones.
 * @param {Document} page
 * @param {string[]} selectors
 */
export function partOf(page, ...selectors) {
  return [...selectors, "main"].map((selector) => page.querySelector(selector)).find(Boolean) ?? page.body;
}

/**
 * A copy of part of a page that can stand in this one: its ids are new, and its links still work.
 * @param {Element} part
 * @param {URL} url the page that it is from
 */
export function copyOf(part, url) {
  // It is mended while it belongs to an inert document, where nothing is fetched.
  const copy = document.implementation.createHTMLDocument().importNode(part, true);
  for (const extra of all(copy, "script, .toggle, .spine, .neighbours, .entry > .body")) extra.remove();
  // Landmarks must not repeat, and what was fitted to this page may not fit the copy's place.
  for (const landmark of all(copy, "nav")) landmark.setAttribute("role", "group");
  for (const fitted of [copy, ...all(copy, FITTED)].filter((one) => one.matches(FITTED))) {
    fitted.removeAttribute("style");
    fitted.removeAttribute("data-fitted");
  }
  const prefix = `copy${++copies}-`;
  const renamed = new Set();
  for (const named of [copy, ...all(copy, "[id]:not(svg *)")].filter((one) => one.id)) {
    renamed.add(named.id);
    named.id = prefix + named.id;
  }
  for (const name of ID_LISTS) {
    for (const user of all(copy, `[${name}]`)) {
      user.setAttribute(name, (user.getAttribute(name) ?? "").replace(/\S+/g, (id) => (renamed.has(id) ? prefix + id : id)));
    }
  }
  for (const name of ["href", "src", "poster", "data", "data-page"]) {
    for (const user of all(copy, `[${name}]:not(svg *)`)) {
      const value = user.getAttribute(name) ?? "";
      if (value.startsWith("#") && renamed.has(decode(value.slice(1)))) {
        user.setAttribute(name, `#${prefix}${value.slice(1)}`);
      } else if (URL.canParse(value, url)) {
        user.setAttribute(name, new URL(value, url).href);
      }
    }
  }
  const language = part.closest("[lang]")?.getAttribute("lang");
  if (language) copy.setAttribute("lang", language);
  return copy;
}

/**
 * Tells scripts that content has come in, and loads those that its page needs for its figures.
 * @param {Element} inserted
 * @param {Document} page
 */
export function announce(inserted, page) {
  const loaded = all(document, "script[src]").map((script) => new URL(script.getAttribute("src") ?? "", location.href).href);
  for (const needed of all(page, "script[data-needed]")) {
    if (!loaded.includes(new URL(needed.getAttribute("src") ?? "", location.href).href)) {
      const script = document.createElement("script");
      for (const { name, value } of needed.attributes) script.setAttribute(name, value);
      document.head.append(script);
    }
  }
  inserted.dispatchEvent(new Event("forest:inserted", { bubbles: true }));
}
