// KaTeX typesets each formula, in place of the plainer MathML that the page came with.

function typesetMaths() {
  if (typeof katex === "undefined" || !katex.render) return;
  for (const formula of all(".maths[data-tex]")) {
    const typeset = element("span");
    try {
      katex.render(formula.dataset.tex ?? "", typeset, {
        output: "mathml", displayMode: formula.classList.contains("display"), strict: false, trust: false, maxSize: 20, errorColor: "currentColor",
      });
      formula.replaceChildren(...typeset.childNodes);
    } catch (error) {
      formula.title = error instanceof Error ? error.message : "";
    }
  }
}
