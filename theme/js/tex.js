// The TeX in search results and graph labels: plain at once, and typeset when the typesetter has loaded.
import { all, assets, element } from "./dom.js";

/** The marks that the class TreeText puts around a formula. */
export const START = "\u0002";
export const END = "\u0003";

/** Each command's name is followed by its symbol. */
const SYMBOLS = table(`
  alphaα betaβ gammaγ deltaδ epsilonϵ varepsilonε zetaζ etaη thetaθ iotaι kappaκ lambdaλ muμ nuν xiξ piπ rhoρ sigmaσ
  tauτ phiϕ varphiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ PiΠ SigmaΣ PhiΦ PsiΨ OmegaΩ ellℓ infty∞ partial∂
  to→ rightarrow→ longrightarrow⟶ leftarrow← mapsto↦ Rightarrow⇒ implies⟹ iff⟺ hookrightarrow↪ in∈ notin∉ subset⊂
  subseteq⊆ supset⊃ supseteq⊇ cap∩ cup∪ setminus∖ emptyset∅ varnothing∅ times× otimes⊗ oplus⊕ circ∘ cdot· bullet• ast∗
  pm± le≤ leq≤ leqslant⩽ ge≥ geq≥ geqslant⩾ ne≠ neq≠ cong≅ simeq≃ sim∼ equiv≡ approx≈ sum∑ prod∏ coprod∐ int∫ forall∀
  exists∃ neg¬ wedge∧ vee∨ vdash⊢ dashv⊣ top⊤ bot⊥ nabla∇ langle⟨ rangle⟩ mid| colon: dots… ldots… cdots⋯
  boxtimes⊠ bigotimes⨂ bigoplus⨁ bigcup⋃ bigcap⋂ odot⊙ sqcup⊔ amalg⨿ ltimes⋉ rtimes⋊ star⋆ perp⊥ models⊨ land∧ lor∨ lnot¬
  subsetneq⊊ ni∋ ll≪ gg≫ prec≺ preceq⪯ propto∝ gets← leftrightarrow↔ Leftrightarrow⇔ twoheadrightarrow↠ oint∮ sqrt√
  alephℵ hbarℏ XiΞ upsilonυ varthetaϑ mp∓ div÷`);
const BLACKBOARD = table("Nℕ Zℤ Qℚ Rℝ Cℂ Pℙ");
const FACE = /\\(?:math(?:bb|bf|cal|frak|it|rm|scr|sf|tt|bin|rel|op)|text(?:bf|it|rm|sf|tt)?|operatorname)\s*\{([^{}]*)\}/g;

/** @param {string} pairs */
function table(pairs) {
  return new Map(pairs.trim().split(/\s+/).map((pair) => [pair.slice(0, -1), pair.slice(-1)]));
}

/**
 * Faces are taken off twice, since one often holds another.
 * @param {string} tex
 */
function simplified(tex) {
  return tex
    .replace(/\\mathbb\s*\{(\w)\}/g, (whole, letter) => BLACKBOARD.get(letter) ?? whole)
    .replace(/\\(?:m?kern|hspace)\s*\{[^{}]*\}/g, "")
    .replace(FACE, " $1")
    .replace(FACE, " $1")
    .replace(/\\(?=(?:hom|ker|dim|deg|det|lim|log|exp|sin|cos|max|min|sup|inf|gcd)\b)/g, " ")
    .replace(/\\(?:left|right|displaystyle)\b|\\q?quad\b|\\[,;! ]/g, " ")
    .replace(/\\([a-zA-Z]+)/g, (whole, name) => SYMBOLS.get(name) ?? whole)
    .replace(/\s+/g, " ")
    .replace(/([_^({]) | (?=[_^)},])/g, "$1")
    .replace(/([_^])\{(.)\}/gu, "$1$2")
    .trim();
}

/**
 * The commands that print a sign, or the sign that a command prints.
 * @param {string} text
 */
export function otherSpellings(text) {
  return [...SYMBOLS].flatMap(([name, sign]) => (text === sign ? [`\\${name.toLowerCase()}`] : text === `\\${name}` ? [sign] : []));
}

/**
 * A text of the index as plain characters.
 * @param {string} text
 */
export function readable(text) {
  const [opening, ...parts] = text.split(START);
  return opening + parts.map((part) => part.split(END)).map(([tex, after = ""]) => simplified(tex) + after).join("");
}

/** @param {string} tex */
export function formula(tex) {
  return element("span", { class: "tex", "data-tex": tex }, simplified(tex));
}

/**
 * Typesets what {@link formula} made, and trusts none of it. A formula that is refused stays as it is.
 * @param {HTMLElement} part
 */
export async function typesetIn(part) {
  if (!part.querySelector("[data-tex]")) return;
  const typesetter = await import(new URL("search/math.js", assets).href).catch(() => null);
  for (const place of typesetter ? all(part, "[data-tex]:not(:has(*))") : []) {
    const answer = typesetter.answer(`i${place.dataset.tex}`);
    if (answer[0] === "+") place.replaceChildren(...new DOMParser().parseFromString(answer.slice(1), "text/html").body.childNodes);
    for (const link of all(place, "a")) link.replaceWith(...link.childNodes);
  }
}
