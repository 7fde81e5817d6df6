recipe: 1
title: Two modules (invented numbers)
site: {latitude: 52.5, longitude: 13.4, timezone: Europe/Berlin}
module_types:
  poly: {pmax: 255 W, tolerance: 3 %, area: 1.5 m2, gamma: -0.40 ± 0.02 %/K}
modules: [{ids: [A, B], type: poly, group: roof}]
pairings:
  pair: {clean: A, soiled: B}
events: [{date: 2021-03-28, kind: wash, modules: A}]
uncertainty:
  coverage: 0.9
  instruments:
    pyranometer: {systematic: 2 %, distribution: rectangular}
datasets:
  daily:
    path: daily.csv
    time: date
    columns:
      efficiency: {from: eta, unit: "%", u: 0.1, instrument: pyranometer}
analyses:
  relative: {kind: relative-efficiency, data: daily, initial: 2021-03-26, final: 2021-03-29}
  summary: {kind: statistics, data: daily, by: module, columns: [efficiency]}
  line: {kind: regression, data: daily, y: efficiency, x: wind, predict: {calm: {wind: 0}}}
  wide: {kind: table, data: daily, keep: wind > 0, by: time, pivot: {names: module, values: efficiency}, derive: {ratio: B / A}, sort: -ratio}
  chart: {kind: plot, data: daily, x: time, y: efficiency, series: module}
  loss:
    kind: formula
    inputs: {price: {value: 0.2, half_width: 0.05}}
    outputs: {cost: price * relative.change.pair}
