# The chapters of a recipe that has no sections. One with nothing to show is left out.
- title: Summary
  numbered: false
  blocks:
    - part: answer
- title: Results
  blocks:
    - part: evidence
- title: Data quality
  blocks:
    - part: quality
- title: Site and set-up
  blocks:
    - part: setup
- title: Methods
  blocks:
    - methods: all
- title: Intermediate results
  appendix: true
  blocks:
    - part: intermediate
- title: Comparison with published results
  appendix: true
  blocks:
    - published: all
- title: Provenance
  appendix: true
  blocks:
    - part: provenance
- title: Lists
  numbered: false
  sections:
    - {title: Tables, blocks: [list: tables]}
    - {title: Figures, blocks: [list: figures]}
    - {title: Symbols, blocks: [list: symbols]}
