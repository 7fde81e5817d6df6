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
  Silicon: {pmax: 255 W, tolerance: 1.5 %, isc: 8.86 A, voc: 37.5 V, area: 1.51272 m2, gamma: -0.401 %/K, alpha: 0.04 %/K, cells_in_series: 60}
  CdTe: {pmax: 100 W, tolerance: 1.5 %, isc: 1.57 A, voc: 87.6 V, area: 0.72 m2, gamma: -0.328 %/K, alpha: 0.04 %/K, cells_in_series: 108}

modules:
  - {ids: [P1, P2, P15, P16], type: Silicon, group: Unwashed coated, cleaning: unwashed, coating: coated}
  - {ids: [P7, P8, P9, P10], type: Silicon, group: Unwashed plain, cleaning: unwashed, coating: plain}
  - {ids: [P3, P4, P13, P14], type: Silicon, group: Washed coated, cleaning: washed, coating: coated}
  - {ids: [P5, P6, P11, P12], type: Silicon, group: Washed plain, cleaning: washed, coating: plain}
  - {ids: [TF17.1, TF17.2, TF20.1, TF20.2], type: CdTe, group: Unwashed CdTe, cleaning: unwashed, coating: plain}
  - {ids: [TF18.1, TF18.2, TF19.1, TF19.2], type: CdTe, group: Washed CdTe, cleaning: washed, coating: plain}

pairings:  # each side is a module, a list of modules or a group
  plain: {clean: Washed plain, soiled: Unwashed plain, label: Plain silicon}
  coated: {clean: Washed coated, soiled: Unwashed coated, label: Coated silicon}
  cdte: {clean: Washed CdTe, soiled: Unwashed CdTe, label: CdTe}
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
  energy:
    kind: table
    title: Energy of each module
    data: sweeps.monthly_energy
    by: month
    pivot: {names: module, values: energy}
  monthly: {kind: table, title: Monthly soiling ratios, data: soiling.monthly, by: month, pivot: &by_pairing {names: pairing, values: soiling_ratio}}
  periods: {kind: table, title: Soiling ratios of two periods, data: soiling.periods, by: period, pivot: *by_pairing}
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
    note: Work done at IFE (Norway) with Stellenbosch University and Scatec Solar. The available copy has no title page, so its author and exact title are not known.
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
      - title: Against the datasheet
        blocks:
          - text: |
              @tbl-datasheet translates the bright sweeps of one module of each group to standard test conditions. The
              pyranometer and the rating's tolerance leave each deviation uncertain by about 2 %, which is as much as the dust
              takes. Neither it nor the energy in @tbl-energy can show soiling, so the next chapters compare modules with each other.
          - table: sweeps.modules
            id: tbl-datasheet
            where: {module: [P1, P3, P5, P7, TF17.1, TF18.1]}
            columns: [module, efficiency, efficiency_25, pmax_stc, deviation]
          - {table: energy, id: tbl-energy, caption: Energy of the same modules by month, columns: [month, P1, P7, P3, P5, TF17.1, TF18.1], decimals: 2}
      - title: A module that departs from its group
        blocks:
          - text: |
              Each study at Kalkbult met a module unlike its fellows: one with a high series resistance [@first], and one
              whose yield wandered [@solend]. Here the first month was screened with all modules in, and P2 shows both
              faults (@fig-screening, @tbl-screening). It is left out from here on.
          - {figure: screening.yields.Unwashed coated, id: fig-screening, caption: Yield ratio of each unwashed coated module by day}
          - table: screening.modules
            id: tbl-screening
            where: {group: [Unwashed coated, Washed coated]}
            columns: [module, group, offset, departure, correlation]
            decimals: 2
            notes:
              - The offset is that of the module's output from its group's, and the departure the rms gap between their daily yield ratios.
  - title: Relative efficiency
    blocks:
      - text: |
          The first study compared the daily efficiency of washed and unwashed modules [@first], as @fig-pair does. Their
          ratio (@fig-relative) moves at each wash and rain, and hardly at all in between, when both sides gather dust
          alike.

          The mean ratio is a poor measure of soiling (@tbl-means), because modules differ even when clean: that of the
          CdTe pairing is {{ relative.ratio.cdte }}, although one side was dirtier. The change of a ratio is free of that
          difference. From the first day to that of the last wash it rose in every pairing (@tbl-change), by {{ relative.change.cdte }} for the CdTe.
      - {figure: relative.efficiency.plain, id: fig-pair}
      - {figure: relative.daily, id: fig-relative}
      - {table: relative.means, id: tbl-means}
      - {table: relative.change, id: tbl-change, columns: [pairing, initial, final, change, p_holm, verdict]}
  - title: Soiling
    sections:
      - title: Yield ratios
        blocks:
          - text: |
              The second study set each module's midday output on clear days against its own on a reference day [@solend].
              @tbl-reference describes that day, and @fig-yields the {{ soiling.days }} days that could be used. Every group
              loses output from day to day, and regains it at each rain; the washed groups also regain it at each wash.
          - table: reference.summary
            id: tbl-reference
            caption: Corrected power at 1000 W/m² on the reference day
            columns: [type, n, mean, median, {name: sd, decimals: 1}, min, max, {name: skewness, decimals: 2}, {name: kurtosis, decimals: 2}]
          - {figure: soiling.yields, id: fig-yields}
      - title: Soiling ratios
        blocks:
          - text: |
              Dividing by the yield ratio of the washed modules removes what the weather does to all of them (@fig-ratios).
              On its worst day the plain silicon stood at {{ soiling.lowest.plain }}. A mean loss is detected in every
              pairing (@tbl-summary), and weighting the days by their insolation makes no difference to it. December, with
              three rains, was the cleanest month (@tbl-monthly). @tbl-periods sets a dry stretch in November beside the showery one that followed.
          - {figure: soiling.daily, id: fig-ratios}
          - {table: soiling.summary, id: tbl-summary, columns: [pairing, soiling_ratio, weighted, loss, p_holm, verdict]}
          - table: monthly
            id: tbl-monthly
            caption: Mean soiling ratio by month
            columns:
              - month
              - &plain {name: plain, label: Plain silicon}
              - &coated {name: coated, label: Coated silicon}
              - &cdte {name: cdte, label: CdTe}
              - &pair {name: poly_5_7, label: P7 against P5}
          - table: periods
            id: tbl-periods
            caption: Mean soiling ratio from 7 to 25 November (dry), and from 27 November to 20 December (showery)
            columns: [period, *plain, *coated, *cdte, *pair]
      - title: Rates, rain and washes
        blocks:
          - text: |
              Between rains the plain silicon lost {{ soiling.rate.plain }} (@fig-trend, @tbl-rates). The band widens
              between washes, when the dust on the washed side has to be estimated. @tbl-events-effect shows what each rain
              gave back. Its ratios are not corrected for that dust, so they fall at a wash, which cleans one side only.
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
              @fig-ranking sets each group against the washed modules as they were, with the dust of up to two weeks on them.
              It therefore shows what washing gained, which is about half of the whole loss in @tbl-summary.
              @tbl-comparisons tests the differences against the scatter between modules that are treated alike. Washing
              helps every kind of module. The coating helps unwashed modules; among washed ones no difference is detected.
              @tbl-planning says what a further study would need.
          - {figure: soiling.ranking, id: fig-ranking}
          - {table: soiling.comparisons, id: tbl-comparisons, columns: [type, first, second, difference, {name: effect_size, decimals: 1}, p_holm, verdict]}
          - {table: soiling.planning, id: tbl-planning, where: {pairing: [plain, poly_5_7]}}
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
              The simulated rate was 0.2 % of the light a day on plain glass, and 0.14 % on coated; both lie within the
              intervals of the rates in @tbl-rates. For the groups the real error is about half of the stated uncertainty,
              and for the single pair the two are alike. All days of a pairing
              share the error of one reference day, so one station can show only roughly whether the stated uncertainty is right.
          - {figure: against_truth, id: fig-truth, caption: Soiling ratio of the plain silicon as found and as simulated}
          - {table: check, id: tbl-truth, caption: Real error and stated uncertainty of the daily soiling ratios, decimals: 4, show: value}
  - title: Methods
    id: sec-methods
    appendix: true
    blocks:
      - methods: [sweeps, relative, soiling, uncertainty]
  - title: Data quality
    appendix: true
    blocks:
      - part: quality
  - title: Provenance
    appendix: true
    blocks:
      - part: provenance
