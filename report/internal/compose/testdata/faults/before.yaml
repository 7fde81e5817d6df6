recipe: 1
title: Faults that show before computing
report: {locale: no such, css: absent.css}
references: [absent.bib, broken.bib, notes.txt, {id: gum, title: Guide}, {id: gum, title: Again}, {title: No id}]
datasets:
  logs: {rows: [{a: 1}]}
sections:
  - title: One
    id: same
    blocks:
      - text: |
          First @tbl-dialy, then {{ nothing.here }}
          and @tbl-dialy again, with [@gun] and [@tbl-daily].[^lost]

          {{ logs[a] | loud }} ![far](https://example.org/a.png)

          [^spare]: Unused.
      - text: >
          Folded text finds
          its @own line.
      - text: faults.md
      - {table: logs, id: tbl-daily, caption: See @nowhere}
      - {table: logs, id: Same}
      - {table: logs, figure: logs}
      - {text: Words, caption: None}
      - {id: lonely}
      - {table: logs, id: 1 2, decimals: 2, digits: 3}
      - {image: faults.md, alt: Not a picture}
      - methods: nothing
      - published: nothing
