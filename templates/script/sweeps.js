// The sweep browser: choose a module and a time, and see the points with their fitted curve.

/**
 * The chart's traces are a frame, the points and, if any sweep has one, the fit.
 * @param {Chart} chart
 * @param {Sweep[]} sweeps
 */
function sweepChoice(chart, sweeps) {
  const options = (/** @type {string[]} */ names) => names.map((name) => new Option(name, name));
  const module = element("select", {}, ...options([...new Set(sweeps.map((sweep) => sweep.module))]));
  const label = element("select"), note = element("p", { role: "status" });
  const slider = element("input", { type: "range", min: "0", "aria-label": "Step through the sweeps" });
  const [frame, points, fit] = chart.traces;
  const ofModule = () => sweeps.filter((sweep) => sweep.module === module.value);

  /** @param {number} index */
  const show = (index) => {
    const sweep = ofModule()[index];
    label.selectedIndex = index;
    Object.assign(slider, { value: index, ariaValueText: sweep.label });
    note.textContent = sweep.note ?? "";
    Object.assign(points, chart.columns(sweep.points));
    if (fit) Object.assign(fit, chart.columns(sweep.fit));
    chart.draw();
  };
  // The axes hold all of a module's sweeps, so that stepping through them shows how they change.
  const chooseModule = () => {
    const own = ofModule(), labels = own.map((sweep) => sweep.label), same = labels.indexOf(label.value);
    const measured = own.map((sweep) => chart.columns(sweep.points));
    Object.assign(frame, { x: measured.flatMap(({ x }) => x), y: measured.flatMap(({ y }) => y) });
    label.replaceChildren(...options(labels));
    slider.max = String(own.length - 1);
    show(same >= 0 ? same : Math.min(Number(slider.value), own.length - 1));
  };
  module.addEventListener("change", chooseModule);
  label.addEventListener("change", () => show(label.selectedIndex));
  slider.addEventListener("input", () => show(Number(slider.value)));
  slider.value = "0";
  chooseModule();
  const modules = element("label", module.length === 1 && !module.value ? { hidden: "" } : {}, "Module", module);
  return element("div", { class: "tools sweep-choice", lang: "en" }, modules, element("label", {}, "Sweep", label), slider, note);
}
