# The chapters of a recipe that has no sections. One with nothing to show is left out.
- title: Summary
  numbered: false
  blocks:
    - summary: all
- title: Site and set-up
  blocks:
    - part: setup
- title: Methods
  blocks:
    - methods: all
- title: Results
  blocks:
    - results: all
- title: Comparison with published results
  blocks:
    - published: all
- title: Data quality
  blocks:
    - part: quality
- title: Provenance
  blocks:
    - part: provenance
- title: Lists
  numbered: false
  sections:
    - {title: Tables, blocks: [list: tables]}
    - {title: Figures, blocks: [list: figures]}
    - {title: Symbols, blocks: [list: symbols]}
