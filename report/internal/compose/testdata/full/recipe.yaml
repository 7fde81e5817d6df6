recipe: 1
title: Every block
subtitle: And every mark of prose
authors: [{name: An author, affiliation: A university, orcid: 0000-0002-1825-0097}]
date: 2016-11-30
abstract: The ratio is {{ pair.ratio }}; see @sec-results.
keywords: [soiling, uncertainty]
licence: CC BY 4.0
analyses:
  pair: {kind: fixed, window: 12:00-13:00}
published:
  paper: {values: {value: pair.ratio, printed: "1.07"}}
references:
  - library.bib
  - {id: own, authors: [First, Second], title: Never cited, genre: MEng thesis, year: 2016}
sections:
  - title: Prose
    blocks:
      - text: prose.md
      - {equation: 'R = {{ pair.ratio | value }}', id: eq-value}
      - {image: dot.svg, caption: A dot of radius $r$}
    sections:
      - {title: Größe und Maß}
      - {title: Größe und Maß, numbered: false}
  - title: Results
    blocks:
      - table: pair.daily
        id: tbl-daily
        caption: Efficiency, as in @eq-ratio
        summary_rows: 1
        columns:
          - date
          - {name: clean, label: Washed, note: "Every *second* week."}
          - {name: soiled, show: interval}
          - {name: wind_speed, unit: km/h, decimals: 1}
        notes: ["After [@gum]."]
      - {table: pair.daily, where: {module: P1}, show: value}
      - {table: pair.daily, columns: [{name: module, cells: {P1: Never washed}}]}
      - {table: pair.hours, rows: 2}
      - {figure: pair, id: fig-daily}
      - values: [pair.power, "pair.daily[clean, module=P3]"]
      - {uncertainty: pair.ratio, id: tbl-budget}
      - {uncertainty: [pair.ratio, pair.power], naive: true, chart: false}
      - published: all
  - title: Lists
    appendix: true
    blocks: [list: tables, list: figures, list: symbols, methods: pair]
