// Lifts each footnote in the margin to the line that cites it. The style sheet alone leaves it at the end of its section.
import { all } from "./dom.js";

const GAP = 8;

/** @type {ResizeObserver | undefined} */
let watcher;

export function placeFootnotes() {
  const body = document.querySelector("main > article > .body");
  watcher?.disconnect();
  if (!body?.querySelector(".footnotes")) return;
  watcher = new ResizeObserver(() => lift(body));
  watcher.observe(body);
}

/** @param {Element} body */
function lift(body) {
  const notes = all(body, ".footnotes > li");
  for (const note of notes) note.style.translate = "";
  const shown = notes.filter((note) => note.checkVisibility() && getComputedStyle(note.parentElement ?? note).float !== "none");
  const wide = all(body, ".katex-display, table, pre, img").map((part) => part.getBoundingClientRect());
  const places = shown.map((note) => {
    const box = note.getBoundingClientRect();
    return { note, box, line: document.getElementById(`${note.id}-mark`)?.getBoundingClientRect().top ?? box.top };
  });
  let free = -Infinity;
  for (const { note, box, line } of places.sort((a, b) => a.line - b.line)) {
    let top = Math.max(line + GAP, free);
    for (const other of wide) {
      if (other.right > box.left && other.left < box.left && other.bottom > top && other.top < top + box.height) top = other.bottom;
    }
    note.style.translate = `0 ${top - box.top}px`;
    free = top + box.height + GAP;
  }
}
