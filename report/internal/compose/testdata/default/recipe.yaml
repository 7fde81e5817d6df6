recipe: 1
title: Default chapters
site: {name: A farm, latitude: -30.16, longitude: 24.14, altitude: 1214, timezone: "+02:00", tilt: 30, azimuth: 0}
module_types:
  poly: {label: Polycrystalline, pmax: 255 ± 2 W, area: 1.6 m2, gamma: -0.42}
modules:
  - {ids: [P1], type: poly}
  - {ids: [P3], type: poly, cleaning: water}
pairings:
  wet: {clean: P3, soiled: P1, label: Washed against untouched}
events: [{date: 2016-05-25}, {date: 2016-05-11}, {date: 2016-05-20, kind: rain, time: "14:30"}]
uncertainty:
  instruments:
    pyranometer: {systematic: 4 %, k: 2, random: 1.5 W/m2}
datasets:
  logs: {rows: [{a: 1}], simulated: true, credit: Made for this test}
analyses:
  pair: {kind: fixed, window: 12:00-13:00}
