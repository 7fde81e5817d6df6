// A table or equation that is too wide scrolls by itself: it shows that there is more, and takes the keyboard.

function setUpScrolling() {
  /** @param {Element} box */
  const showMore = (box) =>
    box.classList.toggle("more-after", box.scrollWidth - box.clientWidth - Math.abs(box.scrollLeft) > 2);
  const observer = new ResizeObserver((entries) => {
    const laidOut = entries.filter(({ target }) =>
      target.firstElementChild?.checkVisibility({ contentVisibilityAuto: true }),
    );
    const measured = laidOut.map(({ target }) => ({ target, overflows: target.scrollWidth > target.clientWidth }));
    for (const { target, overflows } of measured) {
      if (overflows) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
      target.classList.toggle("more-after", overflows && target.scrollLeft === 0);
    }
  });
  for (const box of all(".scroll, .maths.display")) {
    observer.observe(box);
    box.addEventListener("scroll", () => showMore(box), { passive: true });
  }
}
