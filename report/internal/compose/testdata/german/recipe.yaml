recipe: 1
title: Verschmutzung
date: 2016-11-30
report: {locale: de, raw_html: true, words: {table: Tafel}}
analyses:
  pair: {kind: fixed}
sections:
  - title: Ergebnisse
    blocks:
      - text: Die Leistung ist <mark>{{ pair.power }}</mark>, also $P = {{ pair.power }}$.
      - table: pair.daily
