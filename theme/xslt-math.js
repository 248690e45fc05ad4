// Typesets the TeX in a page that the XSLT theme has made. The HTML pages need no script for this.
/* global katex */
for (const formula of document.querySelectorAll(".tex")) {
  const displayMode = formula.hasAttribute("data-display");
  const options = { displayMode, throwOnError: false, strict: false, maxSize: 50 };
  formula.innerHTML = katex.renderToString(formula.textContent ?? "", options);
}
