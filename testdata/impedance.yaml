recipe: 1
title: Resistance from simultaneous readings

datasets:
  readings:
    credit: JCGM 100:2008, table H.2
    rows:
      - {V: 5.007, I: 19.663, phi: 1.0456}
      - {V: 4.994, I: 19.639, phi: 1.0438}
      - {V: 5.005, I: 19.640, phi: 1.0468}
      - {V: 4.990, I: 19.685, phi: 1.0428}
      - {V: 4.999, I: 19.678, phi: 1.0433}
    columns:
      V: {unit: V}
      I: {unit: mA}

analyses:
  circuit:
    kind: formula
    observations: readings
    outputs:
      R: {formula: V / I * cos(phi), unit: ohm}
