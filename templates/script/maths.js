// KaTeX typesets each formula, in place of the plainer MathML that the page came with.

/**
 * Restores the spacing that TeX has and the MathML of KaTeX loses.
 * @param {HTMLElement} formula
 */
function mendSpacing(formula) {
  const token = (/** @type {string} */ text) =>
    Object.assign(document.createElementNS("http://www.w3.org/1998/Math/MathML", "mtext"), { textContent: text });
  // KaTeX leaves \, and its kin as bare text, which a browser does not show.
  for (const row of formula.querySelectorAll("mrow, mstyle, mtd")) {
    for (const node of [...row.childNodes]) if (node instanceof Text) node.replaceWith(token(node.data));
  }
  for (const sign of formula.querySelectorAll("mrow > mo")) {
    const before = sign.previousElementSibling;
    const text = sign.textContent;
    // A sign after an opening bracket or another operator belongs to what follows.
    if (/^[−+]$/.test(text) && before?.localName === "mo" && /^[([{=,<>≤≥≈]$/.test(before.textContent)) {
      sign.setAttribute("form", "prefix");
    }
    // U+2061 follows the name of a function, which stands apart from a factor before it.
    if (text === "\u2061" && before?.previousElementSibling?.matches(":not(mo, mtext, mspace)")) {
      before.before(token("\u2009"));
    }
  }
}

function typesetMaths() {
  if (typeof katex === "undefined" || !katex.render) return;
  for (const formula of all(".maths[data-tex]")) {
    const typeset = element("span");
    try {
      katex.render(formula.dataset.tex ?? "", typeset, {
        output: "mathml",
        displayMode: formula.classList.contains("display"),
        strict: false,
        trust: false,
        maxSize: 20,
        errorColor: "currentColor",
      });
      mendSpacing(typeset);
      formula.replaceChildren(...typeset.childNodes);
    } catch (error) {
      formula.title = error instanceof Error ? error.message : "";
    }
  }
}
