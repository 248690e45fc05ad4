// Copies a selection with each formula once, as its TeX between dollars.
import { all, element, texOf } from "./dom.js";

/** @param {Node} node */
function formulaAround(node) {
  const around = node instanceof Element ? node : node.parentElement;
  return around?.closest(".katex-display") ?? around?.closest(".katex");
}

document.addEventListener("copy", (event) => {
  const selection = getSelection();
  if (!selection?.rangeCount || selection.isCollapsed || !event.clipboardData) return;
  const range = selection.getRangeAt(0).cloneRange();
  const [first, last] = [range.startContainer, range.endContainer].map(formulaAround);
  if (first) range.setStartBefore(first);
  if (last) range.setEndAfter(last);
  const copy = element("div", {}, range.cloneContents());
  if (!copy.querySelector(".katex")) return;
  for (const extra of all(copy, ".address, .toggle, script, style, iframe, object, embed")) extra.remove();
  for (const formula of all(copy, ".katex-display, .katex:not(.katex *, .katex-display *)")) {
    formula.replaceWith(formula.matches(".katex") ? `$${texOf(formula)}$` : element("div", {}, `$$${texOf(formula)}$$`));
  }
  event.clipboardData.setData("text/html", new XMLSerializer().serializeToString(copy));
  // Only text that is laid out knows where its lines end.
  copy.style.cssText = "position: fixed; opacity: 0";
  document.body.append(copy);
  event.clipboardData.setData("text/plain", copy.innerText.trim());
  copy.remove();
  event.preventDefault();
});
