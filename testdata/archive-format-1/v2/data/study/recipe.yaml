recipe: 1
title: A clean and a soiled module (simulated)
authors: [{name: The pvreport maintainers}]
date: 2024-04-01
licence: MIT

pairings:
  pair: {clean: A, soiled: B}

uncertainty:
  instruments:
    pyranometer: {systematic: 2 %}

datasets:
  daily:
    path: ../logs/*.csv
    simulated: true
    time: date
    columns:
      efficiency: {unit: "%", u: 0.1, instrument: pyranometer}

analyses:
  relative: {kind: relative-efficiency, data: daily}

sections:
  - title: Results
    blocks:
      - text: results.md
      - {table: relative.daily, id: tbl-daily}
      - {figure: relative.daily}
