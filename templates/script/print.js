// A printed link to a file beside the page would point into the folder that it was printed from,
// and give that path away.

function setUpPrinting() {
  const local = all("a[href]").flatMap((link) => {
    const href = link.getAttribute("href") ?? "";
    return /^(#|https?:\/\/|mailto:)/i.test(href) ? [] : [{ link, href }];
  });
  addEventListener("beforeprint", () => local.forEach(({ link }) => link.removeAttribute("href")));
  addEventListener("afterprint", () => local.forEach(({ link, href }) => link.setAttribute("href", href)));
}
