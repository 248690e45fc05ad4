// Small helpers that the other modules share.
import { language, words } from "./language.js";

/** The folder of the site's styles, scripts and data. */
export const assets = new URL("..", import.meta.url);
export const root = new URL("..", assets);

/**
 * One of the site's own words, with its gaps filled.
 * @param {string} key
 * @param {(string | number)[]} fillings
 */
export function say(key, ...fillings) {
  return words[key].replace(/\{(\d)\}/g, (_, gap) => `${fillings[gap - 1] ?? ""}`);
}

/**
 * @param {string} key of a word that has a singular and a plural
 * @param {number} number
 * @param {string} [after] what follows the digits
 */
export function count(key, number, after = "") {
  const digits = number.toLocaleString(language.split("-")[0]);
  return say(key, digits + after).split("|").at(number === 1 && !after ? 0 : -1) ?? "";
}

/**
 * Makes an element. A string among the children is always text, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} name
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(name, attributes = {}, ...children) {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

/**
 * A drawing made of paths.
 * @param {string} viewBox
 * @param {Record<string, string>[]} paths the attributes of each
 */
export function drawing(viewBox, paths) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", viewBox);
  svg.setAttribute("aria-hidden", "true");
  for (const attributes of paths) {
    const path = svg.appendChild(document.createElementNS(namespace, "path"));
    for (const [key, value] of Object.entries(attributes)) path.setAttribute(key, value);
  }
  return svg;
}

export const CROSS = "M4 4l10 10M14 4L4 14";

/**
 * A button with an icon.
 * @param {string} label
 * @param {string} icon a path on a grid of 18 by 18
 * @param {() => void} action
 */
export function tool(label, icon, action) {
  const attributes = { type: "button", class: "tool", title: label, "aria-label": label };
  const button = element("button", attributes, drawing("0 0 18 18", [{ d: icon }]));
  button.addEventListener("click", action);
  return button;
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function all(parent, selector) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
}

/**
 * The link that an event happened in, if it matches the selector.
 * @param {Event} event
 * @param {string} selector
 */
export function linkAt(event, selector) {
  const link = event.target instanceof Element ? event.target.closest(selector) : null;
  return link instanceof HTMLAnchorElement ? link : null;
}

/**
 * Whether a URL is of this site. No script fetches any other.
 * @param {{href: string}} url
 */
export function isOurs(url) {
  const path = (/** @type {string} */ href) => decode(href.replace(/[?#].*/s, ""));
  return path(url.href).startsWith(path(root.href));
}

/**
 * The route of a page, the same however a link spells it. A page of another site keeps its URL.
 * @param {string} href
 * @param {URL | string} [base] by default this page
 */
export function routeOf(href, base = location.href) {
  const url = new URL(href, base);
  return url.origin === location.origin ? url.pathname.replace(/index\.html$/, "") : url.origin + url.pathname;
}

/**
 * Undoes percent-encoding, and leaves text that is not encoded as it is.
 * @param {string} text
 */
export function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * Fetches a data file, making sure that it is of the latest build.
 * @param {string} name its path under the assets
 */
export async function fetchData(name) {
  const response = await fetch(new URL(name, assets), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response.text();
}

/** @type {Map<string, string>} */
const chosen = new Map();

/**
 * What the reader chose, here or on an earlier page.
 * @param {string} name
 */
export function preference(name) {
  try {
    return localStorage.getItem(`forest-${name}`);
  } catch {
    return chosen.get(name) ?? null;
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
export function prefer(name, value) {
  try {
    localStorage.setItem(`forest-${name}`, value);
  } catch {
    chosen.set(name, value);
  }
}

/**
 * The TeX of a typeset formula.
 * @param {Element} formula
 */
export function texOf(formula) {
  return formula.querySelector("annotation")?.textContent?.trim() ?? "";
}

/** What the build says to the scripts. */
export function settings() {
  return all(document, "script[data-graph]")[0]?.dataset ?? {};
}
