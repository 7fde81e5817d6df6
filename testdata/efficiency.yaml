# Invented readings, for the examples of package analysis.
recipe: 1
title: Efficiency of two modules
uncertainty:
  instruments:
    pyranometer: {systematic: 2 %}
datasets:
  readings:
    simulated: true
    rows:
      - {module: A, poa: 1000, pmax: 240}
      - {module: B, poa: 800, pmax: 160}
      - {module: C, poa: 900}
    columns:
      poa: {unit: W/m2, instrument: pyranometer}
analyses:
  modules:
    kind: formula
    data: readings
    inputs: {area: 1.6 m2}
    outputs:
      efficiency: {formula: pmax / (poa * area), unit: "%"}
      best: {formula: max(pmax), unit: W}
