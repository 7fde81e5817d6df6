// What the pop-over says of a number.

/** @type {Numbers | undefined} */
let parsedNumbers;

/** @returns {Numbers} parsed on first use, since a page may hold many thousands */
function pageNumbers() {
  return (parsedNumbers ??= JSON.parse(document.getElementById("page:numbers")?.textContent ?? "{}"));
}

/**
 * @param {HTMLElement} target
 * @returns {NumberRecord | undefined}
 */
function recordOf(target) {
  return target.dataset.n === undefined ? undefined : pageNumbers().records[Number(target.dataset.n)];
}

/** @param {NumberRecord} record */
function explain(record) {
  const subject = pageNumbers().subjects[record.s];
  /** @type {Lineage | undefined} */
  const lineage = pageNumbers().lineages[subject.lineage];
  const amount = (/** @type {number} */ x) => withUnit(formatNumber(x, 2, true), subject.unit);
  const budget = record.b?.filter((line) => line[1]) ?? [], cancelled = record.b?.filter((line) => !line[1]) ?? [];
  return [
    element("p", { class: "subject" }, subject.label + (lineage?.simulated ? " (from simulated data)" : "")),
    element("p", { class: "result" }, record.t),
    ...(subject.note ? [element("p", {}, subject.note)] : []),
    ...facts([
      [`${settings.coverage} interval`, record.i],
      ["Uncertainty", record.u ? `${amount(record.u)} (standard)` : "none evaluated"],
      ["Deg. of freedom", record.d && formatNumber(record.d)],
      ["If uncorrelated", record.n && `${amount(record.n)}, were no source shared`],
      ["Monte Carlo", record.u && subject.draws && `${formatNumber(subject.draws)} draws`],
    ]),
    ...(budget.length ? [budgetTable(budget, amount)] : []),
    ...facts([
      ["Cancels out", cancelled.map(([source]) => pageNumbers().sources[source]).join(", ")],
      ["Formula", subject.formula],
      ["Name", subject.name],
      [lineage?.kind ? "Analysis" : "Dataset", lineage?.title],
      ["Rows", record.r ? formatNumber(record.r) : lineage?.rows && `${formatNumber(lineage.rows)} read in all`],
      ["Filters", lineage?.filters?.join("\n")],
      ["Inputs", lineage?.inputs?.join(", ")],
      ["Source files", lineage?.files?.join(", ")],
    ]),
  ];
}

/**
 * Lists those facts that have something to say.
 * @param {[term: string, text: string | 0 | undefined][]} pairs
 */
function facts(pairs) {
  const items = pairs.flatMap(([term, text]) => (text ? [element("dt", {}, term), element("dd", {}, text)] : []));
  return items.length ? [element("dl", {}, ...items)] : [];
}

/**
 * @param {NonNullable<NumberRecord["b"]>} lines
 * @param {(x: number) => string} amount
 */
function budgetTable(lines, amount) {
  const rows = lines.map(([source, contribution, share]) => {
    const name = element("th", { scope: "row" }, pageNumbers().sources[source]);
    const percent = Math.abs(share) < 0.5 ? "<\u00a01" : formatNumber(Math.round(share));
    return element("tr", {}, name, element("td", { class: "n" }, amount(contribution)),
      element("td", { class: "n share", style: `--share:${share}%` }, `${percent}\u00a0%`));
  });
  const heads = ["Source", "Contribution", "Variance"].map((head, i) => element("th", { scope: "col", class: i ? "n" : "" }, head));
  return element("table", { "aria-label": "Uncertainty budget" }, element("thead", {}, element("tr", {}, ...heads)), element("tbody", {}, ...rows));
}
