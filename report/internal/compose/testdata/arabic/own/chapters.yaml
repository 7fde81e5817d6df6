- title: لا شيء
  blocks: [part: setup]
- title: النتائج
  blocks:
    - text: انظر @tbl-power.
    - {values: pair.power, id: tbl-power, caption: القدرة}
