// The entry point. Every page reads without it; the search index and the graph load when they are wanted.
import { followContents } from "./contents.js";
import "./copy.js";
import { all, element, prefer, say, tool } from "./dom.js";
import { addToggles } from "./entries.js";
import { placeFootnotes } from "./margin.js";
import { showMatch } from "./matches.js";
import { addNeighbours } from "./neighbours.js";
import { watchOverflow } from "./overflow.js";
import { paneSwitch, showTrail } from "./panes.js";
import { contentsButton } from "./phone.js";
import { hidePreview } from "./previews.js";
import { openSearch } from "./search.js";

const MAGNIFIER = "M13 8A5 5 0 1 1 3 8a5 5 0 0 1 10 0zM11.7 11.7l4 4";
const MOON = "M15.5 10.5a6.7 6.7 0 1 1-8-8 5.7 5.7 0 0 0 8 8z";

function startSearch() {
  hidePreview();
  openSearch();
}

function switchTheme() {
  const page = document.documentElement.dataset;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  page.theme = (page.theme ?? system) === "dark" ? "light" : "dark";
  // A reader who comes back to the system's scheme follows the system again.
  prefer("theme", page.theme === system ? "" : page.theme);
  document.dispatchEvent(new Event("forest:theme"));
}

function addTools() {
  const header = document.querySelector("header.site");
  if (!header || header.querySelector(".tools")) return;
  const search = tool(say("search"), MAGNIFIER, startSearch);
  search.classList.add("open-search");
  search.setAttribute("aria-keyshortcuts", "/ Control+K");
  search.append(element("span", {}, say("search")), element("kbd", { "aria-hidden": "true" }, "/"));
  header.append(element("div", { class: "tools" }, ...contentsButton(), search, paneSwitch(), tool(say("light_or_dark"), MOON, switchTheme)));
}

function enhancePage() {
  addTools();
  addToggles(document.body);
  followContents();
  addNeighbours();
  watchOverflow(document.body).then(() => {
    placeFootnotes();
    showMatch();
  });
  showTrail();
  for (const place of all(document, ".forest-graph")) {
    import("./graph.js").then((graph) => graph.showGraph(place));
  }
}

document.addEventListener("keydown", (event) => {
  const target = event.composedPath()[0];
  const typing = target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));
  const command = event.ctrlKey || event.metaKey;
  if (command ? event.key?.toLowerCase() === "k" && !event.shiftKey && !event.altKey : event.key === "/" && !typing) {
    event.preventDefault();
    startSearch();
  }
});

document.addEventListener("forest:inserted", ({ target }) => {
  if (!(target instanceof HTMLElement)) return;
  if (!target.closest(".excerpt")) addToggles(target);
  watchOverflow(target);
});

enhancePage();
