recipe: 1
title: A clean and a soiled module

pairings:
  first: {clean: A, soiled: B}

uncertainty:
  instruments:
    pyranometer: {systematic: 2 %}  # one sensor for both modules, so it cancels in their ratio

datasets:
  daily:
    # Replace the rows by your own file (path: daily.csv), and remove the next line.
    simulated: true
    time: date
    rows:
      - {date: 2024-03-01, module: A, efficiency: 16.1}
      - {date: 2024-03-01, module: B, efficiency: 16.0}
      - {date: 2024-03-15, module: A, efficiency: 16.0}
      - {date: 2024-03-15, module: B, efficiency: 15.6}
      - {date: 2024-03-29, module: A, efficiency: 16.1}
      - {date: 2024-03-29, module: B, efficiency: 15.3}
    columns:
      efficiency: {unit: "%", u: 0.1, instrument: pyranometer}

analyses:
  relative:
    kind: relative-efficiency
    data: daily

# With no sections, the report gets the default chapters.
