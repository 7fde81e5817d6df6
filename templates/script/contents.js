// The contents follow the reader, and fold into a bar on a narrow screen.

function setUpContents() {
  const nav = document.querySelector(".contents");
  const fold = nav?.querySelector("details");
  if (!nav || !fold) return;
  const narrow = matchMedia("screen and (max-width: 70rem)");
  const arrange = () => {
    fold.open = !narrow.matches;
  };
  narrow.addEventListener("change", arrange);
  addEventListener("beforeprint", () => {
    fold.open = true;
  });
  addEventListener("afterprint", arrange);
  fold.addEventListener("click", (event) => around(event, "a") && arrange());
  fold.addEventListener("keydown", (event) => event.key === "Escape" && arrange());
  arrange();

  const entries = all("li > a", nav).flatMap((link) => {
    const section = linked(link);
    return section ? [{ link, section }] : [];
  });
  /** @type {HTMLElement | undefined} */
  let current;
  const follow = () => {
    const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const line = atEnd ? innerHeight : Math.min(innerHeight / 4, 120);
    const link = entries.findLast(({ section }) => section.getBoundingClientRect().top <= line)?.link;
    if (link === current) return;
    current?.removeAttribute("aria-current");
    current = link;
    link?.setAttribute("aria-current", "location");
    for (const item of all("li", nav)) item.classList.toggle("within", item.contains(link ?? null));
    const box = link?.getBoundingClientRect();
    if (box && !narrow.matches && (box.top < 0 || box.bottom > innerHeight)) nav.scrollTop += box.top - innerHeight / 2;
  };
  addEventListener("scroll", follow, { passive: true });
  requestAnimationFrame(follow);
}

/**
 * Returns the element that a link within the page points to.
 * @param {HTMLElement} link
 */
function linked(link) {
  const id = link.getAttribute("href")?.slice(1) ?? "";
  return document.getElementById(id) ?? document.getElementById(decodeURIComponent(id));
}
