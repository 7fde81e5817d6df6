# Everything in data/ is simulated. It is the data/ folder and truth-soiling.csv of
#   pvreport simulate DIR --compact --start 2016-11-01 --days 92 --wash-every 14 --noise-minutes 45 --faulty P2 --seed 1
# To analyse a real station, point the datasets at its logs, and drop "simulated" and all that concerns the truth.
recipe: 1
title: Soiling at a simulated test station
subtitle: From raw logs to soiling rates, with the methods of two studies at Kalkbult
abstract: >-
  Three months of simulated I-V sweeps of 24 modules are reduced to soiling ratios. Unwashed plain silicon modules lost
  {{ soiling.rate.plain }} between rains, and {{ soiling.loss.plain }} of their output on average; coated ones lost
  {{ soiling.loss.coated }}. Nothing here was measured, so the results say nothing of any real site or coating. They
  show the method, and they can be held against the truth.
site: {name: a simulated station, latitude: -30.160, longitude: 24.137, timezone: "+02:00", tilt: 30, azimuth: 0}

module_types:
  poly: {pmax: 255 W, tolerance: 1.5 %, isc: 8.86 A, voc: 37.5 V, area: 1.51272 m2, gamma: -0.401 %/K, alpha: 0.04 %/K, cells_in_series: 60}
  cdte: {pmax: 100 W, tolerance: 1.5 %, isc: 1.57 A, voc: 87.6 V, area: 0.72 m2, gamma: -0.328 %/K, alpha: 0.04 %/K, cells_in_series: 108}

modules:
  - {ids: [P1, P2, P15, P16], type: poly, group: ref_coated, cleaning: unwashed, coating: coated}
  - {ids: [P7, P8, P9, P10], type: poly, group: ref_plain, cleaning: unwashed, coating: plain}
  - {ids: [P3, P4, P13, P14], type: poly, group: washed_coated, cleaning: washed, coating: coated}
  - {ids: [P5, P6, P11, P12], type: poly, group: washed_plain, cleaning: washed, coating: plain}
  - {ids: [TF17.1, TF17.2, TF20.1, TF20.2], type: cdte, group: ref_cdte, cleaning: unwashed, coating: plain}
  - {ids: [TF18.1, TF18.2, TF19.1, TF19.2], type: cdte, group: washed_cdte, cleaning: washed, coating: plain}

pairings:  # each side is a module, a list of modules or a group
  plain: {clean: washed_plain, soiled: ref_plain, label: Plain silicon}
  coated: {clean: washed_coated, soiled: ref_coated, label: Coated silicon}
  cdte: {clean: washed_cdte, soiled: ref_cdte, label: CdTe}
  poly_5_7: {clean: P5, soiled: P7, label: P7 against P5}

events:
  - {date: 2016-11-15, time: "08:00", kind: wash}
  - {date: 2016-11-29, time: "08:00", kind: wash}
  - {date: 2016-12-13, time: "08:00", kind: wash}
  - {date: 2016-12-27, time: "08:00", kind: wash}
  - {date: 2017-01-10, time: "08:00", kind: wash}
  - {date: 2017-01-24, time: "08:00", kind: wash}

uncertainty:
  instruments:  # with a rectangular distribution the figure is a half-width
    pyranometer: {systematic: 3 %, distribution: rectangular}
    load: {systematic: 1 %, distribution: rectangular, one_per: module}
    thermometer: {systematic: 0.5 K, distribution: rectangular, one_per: module}

datasets:
  weather:
    path: data/MasterController25.csv.gz
    simulated: true
    time: [YEAR, MONTH, DATE, HOUR, MINUTE, SECOND]
    columns:
      poa: {from: Avg_GHI1, unit: W/m2, instrument: pyranometer}
      rain: {from: Interval_Rain, unit: mm}
      wind: {from: Avg_Wind_Spd, unit: m/s}
  poly:
    path: data/Polycrystalline{number}.csv.gz
    simulated: true
    module: P{number}
    time: [YEAR, MONTH, DATE, HOUR, MINUTE, SECOND]
    columns:
      module_temperature: {from: TEMPERATURE, unit: degC, instrument: thermometer}
      voltage: VOLTAGE{point}
      current: {from: "CURRENT{point}", instrument: load}
  cdte:  # two modules share one load: CURRENT110 is channel 1, point 10
    path: data/ThinFilm{load}.csv.gz
    simulated: true
    module: TF{load}.{channel}
    channels: [1, 2]
    time: [YEAR, MONTH, DATE, HOUR, MINUTE, SECOND]
    columns:
      module_temperature: {from: "TEMPERATURE{channel}", unit: degC, instrument: thermometer}
      voltage: VOLTAGE{point}
      current: {from: "CURRENT{channel}{point}", instrument: load}
  truth:  # what the simulator put in; a real station has no such file
    path: data/truth-soiling.csv
    simulated: true
    columns:
      true_ratio: {from: soiled, label: True soiling ratio}

analyses:
  sweeps:
    kind: iv
    data: [poly, cdte]
    weather: weather
    mpp: two-diode
    show: P1
  wind:
    kind: wind-rose
    data: weather
    counts: WinDir_{sector}
  screening:  # all modules, to find any that misbehaves
    kind: soiling
    title: Screening of the modules
    data: sweeps
    pairings: coated
    to: 2016-11-30
    clear_day: {max_sd: 70 W/m2}
  soiling:
    kind: soiling
    data: sweeps
    window: noon ± 2 h
    clear_day: {max_sd: 70 W/m2}
    reference_day: 2016-11-01
    correct_clean: true  # the washed modules gather dust between washes
    exclude: &faulty
      - {modules: P2, reason: low and unsteady output}
    periods:
      dry: {from: 2016-11-07, to: 2016-11-25}
      showery: {from: 2016-11-27, to: 2016-12-20}
  relative:
    kind: relative-efficiency
    data: sweeps
    initial: 2016-11-01
    final: 2017-01-24
    exclude: *faulty
  reference:
    kind: statistics
    title: Output on the reference day
    data: soiling.modules
    by: type
    columns: reference
  check:
    kind: table
    title: Comparison with the truth
    data: soiling.daily
    steps:
      - join: {with: truth, on: [date, pairing], columns: true_ratio}
      - save: days
      - by: pairing
        aggregate:
          days: {formula: count(soiling_ratio), label: Days}
          error: {formula: "sqrt(mean((value(soiling_ratio) - true_ratio) ** 2))", label: Real error (rms)}
          stated: {formula: "sqrt(mean(u(soiling_ratio) ** 2))", label: Stated uncertainty (rms)}
  against_truth:
    kind: plot
    data: check.days
    keep: pairing == "plain"
    x: date
    y: [soiling_ratio, {formula: true_ratio, style: line}]
    y_label: Soiling ratio

references:
  - id: first
    title: Master's thesis on the soiling of PV modules at Kalkbult, South Africa
    year: 2016
    note: Work done at IFE (Norway) with Stellenbosch University and Scatec Solar. The copy at hand has no title page, so its author and exact title are not known.
  - id: solend
    authors: Solend, T. A.
    title: Cleaning Schedule based on Soiling Effects on Photovoltaics in Kalkbult, South Africa
    genre: Master's thesis
    publisher: Norwegian University of Life Sciences
    year: 2017

sections:
  - title: The simulated station
    blocks:
      - text: text/station.md
      - part: setup
      - {figure: wind.rose, id: fig-wind}
  - title: Methods
    blocks:
      - methods: [sweeps, relative, soiling, uncertainty]
  - title: The modules
    sections:
      - title: Power and efficiency
        blocks:
          - text: |
              Each of the {{ sweeps.good }} usable sweeps was fitted with the two-diode model (@fig-sweeps). Power follows
              the light (@fig-heat, @fig-power). Efficiency changes more with the light and its angle than with dust
              (@fig-efficiency), so single sweeps show soiling poorly (@fig-efficiency-time).
          - {figure: sweeps.browser, id: fig-sweeps}
          - {figure: sweeps.heat_map, id: fig-heat}
          - {figure: sweeps.power_irradiance, id: fig-power}
          - {figure: sweeps.efficiency_irradiance, id: fig-efficiency}
          - {figure: sweeps.efficiency_time, id: fig-efficiency-time}
      - title: A module that departs from its group
        blocks:
          - text: |
              Each study at Kalkbult met a module unlike its fellows: one with a high series resistance [@first], and one
              whose yield wandered [@solend]. Here the first month was screened with all modules in, and P2 shows both
              faults (@fig-screening, @tbl-screening). It is left out from here on.
          - {figure: screening.yields.ref_coated, id: fig-screening}
          - table: screening.modules
            id: tbl-screening
            where: {group: [ref_coated, washed_coated]}
            columns: [module, group, offset, departure, correlation, finding]
            decimals: 2
  - title: Relative efficiency
    blocks:
      - text: |
          The first study compared the daily efficiency of washed and unwashed modules [@first], as @fig-pair does. Their
          ratio (@fig-relative) moves at each wash and rain, and hardly at all in between, when both sides gather dust
          alike. @tbl-change compares the first day with that of the last wash.
      - {figure: relative.efficiency.plain, id: fig-pair}
      - {figure: relative.daily, id: fig-relative}
      - table: relative.means
      - {table: relative.change, id: tbl-change, columns: [pairing, initial, final, change, p_holm, verdict]}
  - title: Soiling
    sections:
      - title: Yield ratios
        blocks:
          - text: |
              The second study set each module's midday output on clear days against its own on a reference day [@solend].
              @tbl-reference describes that day, and @fig-yields the {{ soiling.days }} days that could be used.
          - table: reference.summary
            id: tbl-reference
            caption: Corrected power at 1000 W/m² on the reference day, in watts
            columns: [type, n, mean, median, sd, min, max, skewness, kurtosis]
          - {figure: soiling.yields, id: fig-yields}
      - title: Soiling ratios
        blocks:
          - text: |
              Dividing by the yield ratio of the washed modules removes what the weather does to all of them (@fig-ratios).
              On its worst day the plain silicon stood at {{ soiling.lowest.plain }}. @tbl-summary tests the mean losses,
              and @tbl-monthly and @tbl-periods give them by month and for a dry and a showery stretch.
          - {figure: soiling.daily, id: fig-ratios}
          - {table: soiling.summary, id: tbl-summary, columns: [pairing, soiling_ratio, weighted, loss, p_holm, verdict]}
          - {table: soiling.monthly, id: tbl-monthly}
          - {table: soiling.periods, id: tbl-periods}
      - title: Rates, rain and washes
        blocks:
          - text: |
              Between rains the plain silicon lost {{ soiling.rate.plain }} (@fig-trend, @tbl-rates). The band widens
              between washes, when the dust on the washed side has to be estimated. @tbl-events-effect shows what each rain
              gave back. The measured ratio falls at a wash, which cleans one side only.
          - {figure: soiling.daily.plain, id: fig-trend}
          - {table: soiling.rates, id: tbl-rates, columns: [pairing, rate, p_holm, verdict]}
          - table: soiling.events
            id: tbl-events-effect
            where: {pairing: plain}
            caption: Soiling ratio of the plain silicon before and after each wash and rain
            columns: [date, event, before, after, change, verdict]
      - title: Washing and coating
        blocks:
          - text: |
              @fig-ranking ranks the groups, and @tbl-comparisons tests their differences against the scatter between
              modules that are treated alike. @tbl-planning says what a further study would need.
          - {figure: soiling.ranking, id: fig-ranking}
          - {table: soiling.comparisons, id: tbl-comparisons, columns: [type, first, second, difference, effect_size, p_holm, verdict]}
          - {table: soiling.planning, id: tbl-planning}
  - title: Uncertainty
    sections:
      - title: Budgets
        blocks:
          - text: text/budgets.md
          - {uncertainty: soiling.lowest.poly_5_7, id: tbl-budget}
          - {uncertainty: relative.efficiency, id: tbl-budget-efficiency, chart: false}
          - uncertainty: [relative.change.poly_5_7, soiling.lowest.poly_5_7, soiling.lowest.plain]
            id: tbl-naive
            naive: true
      - title: Against the truth
        blocks:
          - text: |
              The simulator's record of the dust was no input to the analysis, so it can check it (@fig-truth, @tbl-truth).
              The simulated rate was 0.2 % of the light a day on plain glass, and 0.14 % on coated. All days of a pairing
              share the error of one reference day, so one station can show only roughly whether the stated uncertainty is right.
          - {figure: against_truth, id: fig-truth, caption: Soiling ratio of the plain silicon as found and as simulated}
          - {table: check, id: tbl-truth, caption: Real error and stated uncertainty of the daily soiling ratios, decimals: 4, show: value}
  - title: Data quality
    appendix: true
    blocks:
      - part: quality
  - title: Provenance
    appendix: true
    blocks:
      - part: provenance
