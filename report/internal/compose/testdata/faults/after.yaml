recipe: 1
title: Faults that only the results show
analyses:
  pair: {kind: fixed}
sections:
  - title: One
    blocks:
      - text: |
          {{ pair.ration }}, {{ pair.power | unit=kg }}, {{ pair.daily[clean] }}
          and {{ pair.daily[clean, module=P9] }} in $x = {{ pair.washed }}$.
      - {table: pair.daily, columns: [date, claen]}
      - {table: pair.daily, where: {module: P1, date: 2016-05-11}}
      - figure: pair.weekly
