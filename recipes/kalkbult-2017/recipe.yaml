recipe: 1
title: Whether to clean the Kalkbult solar plant
abstract: text/abstract.md
keywords: [soiling, cleaning schedule, break-even, dust optics, South Africa]
site: {name: "Kalkbult, South Africa", latitude: -30.160, longitude: 24.137, timezone: Africa/Johannesburg, tilt: 30, azimuth: 0}

references:
  - id: solend
    authors: Solend, T. A.
    title: Cleaning Schedule based on Soiling Effects on Photovoltaics in Kalkbult, South Africa
    genre: Master's thesis
    publisher: Norwegian University of Life Sciences
    year: 2017

datasets:
  market_inputs:
    path: data/table-4-9-schedule-market.csv
    credit: &credit >-
      Tor Atle Solend, master's thesis, Norwegian University of Life Sciences, 2017.
      Machine-transcribed from an OCR text, and not checked against the page images.
    columns: &inputs
      technology: {label: Technology}
      soiling_ratio: {label: Soiling ratio}
      energy: {from: energy_per_module_kwh, unit: kWh, rounded_to: 0.1, label: Clean yield}
      price: {from: price_zar_c_per_kwh, scale: 0.01, unit: ZAR/kWh}
  feed_in_inputs: {path: data/table-4-15-schedule-feed-in.csv, credit: *credit, columns: *inputs}
  uncertain_inputs:  # the same, with a typical standard error of the measured ratios assumed for every month
    path: data/table-4-15-schedule-feed-in.csv
    credit: *credit
    columns: {<<: *inputs, soiling_ratio: {u: 0.003}}
  silicon_ratios:
    path: data/table-4-5-silicon-monthly-soiling.csv
    credit: *credit
    columns: &ratios
      soiling_ratio: {u: se_ratio, label: Soiling ratio}
  cdte_ratios: {path: data/table-4-7-cdte-monthly-soiling.csv, credit: *credit, columns: *ratios}

  printed_4_8: {path: data/printed-table-4-8-particle-diameter.csv, credit: *credit}
  printed_optics: data/printed-section-4-2-2-attenuation.csv
  printed_4_2: data/printed-table-4-2-mean-soiling-ratio.csv
  printed_4_5: data/printed-table-4-5-silicon-monthly-soiling.csv
  printed_4_7: data/printed-table-4-7-cdte-monthly-soiling.csv
  printed_4_10: data/printed-table-4-10-silicon-schedule-market.csv
  printed_4_11: data/printed-table-4-11-cdte-schedule-market.csv
  printed_4_12: data/printed-table-4-12-silicon-break-even-ratio-market.csv
  printed_4_13: data/printed-table-4-13-cdte-break-even-ratio-market.csv
  printed_4_14: data/printed-table-4-14-silicon-break-even-price.csv
  printed_4_16: {path: data/printed-table-4-16-silicon-schedule-feed-in.csv, footer_lines: 0}
  printed_4_17: data/printed-table-4-17-cdte-schedule-feed-in.csv
  printed_4_18: data/printed-table-4-18-silicon-break-even-ratio-feed-in.csv
  printed_4_19: data/printed-table-4-19-cdte-break-even-ratio-feed-in.csv
  printed_4_20: data/printed-table-4-20-cdte-break-even-price.csv

  daylight:
    rows: [{hour: 5}, {hour: 6}, {hour: 7}, {hour: 8}, {hour: 9}, {hour: 10}, {hour: 11}, {hour: 12},
           {hour: 13}, {hour: 14}, {hour: 15}, {hour: 16}, {hour: 17}, {hour: 18}, {hour: 19}]
  assumed_climate:
    credit: Assumed normals for a semi-arid site with summer rain. Only the single wet day of June and of July is from the thesis.
    columns: {rain: {unit: mm}}
    rows:
      - {month: 1, rain: 40, wet_days: 4}
      - {month: 2, rain: 50, wet_days: 5}
      - {month: 3, rain: 55, wet_days: 5}
      - {month: 4, rain: 30, wet_days: 3}
      - {month: 5, rain: 15, wet_days: 2}
      - {month: 6, rain: 8, wet_days: 1}
      - {month: 7, rain: 7, wet_days: 1}
      - {month: 8, rain: 9, wet_days: 1}
      - {month: 9, rain: 10, wet_days: 2}
      - {month: 10, rain: 22, wet_days: 3}
      - {month: 11, rain: 30, wet_days: 3}
      - {month: 12, rain: 32, wet_days: 3}

analyses:
  silicon:
    kind: table
    title: Summer soiling of the silicon modules
    data: silicon_ratios
    <<: &monthly_mean
      by: month
      aggregate: {soiling_ratio: {formula: sum(soiling_ratio) / 2, label: Mean soiling ratio}}
  cdte: {kind: table, title: Summer soiling of the CdTe modules, data: cdte_ratios, <<: *monthly_mean}
  coatings:
    kind: table
    title: Summer soiling of silicon, by coating
    data: silicon_ratios
    by: group
    aggregate: {soiling_ratio: {formula: mean(soiling_ratio), label: Mean soiling ratio}}

  optics:
    kind: dust-optics
    diameters: {mode: 6.5 um, median: 11.8 um}
    extinction: 2
    count: 100000
  mie:
    kind: dust-optics
    title: Light lost to dust, by Mie theory
    diameters: {mode: {value: 6.5 um, half_width: 0.05}, median: {value: 11.8 um, half_width: 0.05}}
    count: 100000

  cost:  # Table 3-5
    kind: cleaning-cost
    modules: 33800
    days: 5
    water: 18600 L
    plant_modules: 315000
    items:
      water: 12090.00 ZAR
      labour: {cost: 8650.00 ZAR, grows_with: days}
      transport: {cost: 3230.00 ZAR, times: 10, grows_with: days}
      chemicals: 734.20 ZAR
  thesis:
    kind: formula
    title: Costs as the thesis derives them
    inputs: {water: 18600 L, water_cost: 12090.00 ZAR, labour: 8650.00 ZAR, transport: 3230.00 ZAR, chemicals: 734.20 ZAR, days: 5 day}
    outputs:
      wash: {formula: "round(cost.per_module, 2)", unit: ZAR, label: "Cost per module, to the cent"}
      cheaper_wash: {formula: (cost.total - 5 * transport) / 33800, unit: ZAR, label: Cost per module with five days of transport}
      plant_water: {formula: 5 * water, unit: L, label: Water for the plant}
      plant_water_cost: {formula: 5 * water_cost, unit: ZAR, label: Cost of that water}
      plant_chemicals: {formula: 5 * chemicals, unit: ZAR, label: Chemicals for the plant}
      plant_labour: {formula: labour * ceil(cost.plant_days) / days, unit: ZAR, label: Labour for the plant}
      plant_transport: {formula: 5 * transport * ceil(cost.plant_days) / days, unit: ZAR, label: Transport for the plant}
      scaled_water_cost: {formula: water_cost * 315000 / 33800, unit: ZAR, label: Cost of water}
      scaled_chemicals: {formula: chemicals * 315000 / 33800, unit: ZAR, label: Cost of chemicals}

  profile:  # clear-sky beam on a plane tilted at the latitude, in the middle of each month and hour; noon is at 12:23
    kind: table
    title: Assumed production profile
    data: assumed_climate
    select: month
    steps:
      - join: {with: daylight, on: [], repeat: true}
      - derive:
          declination: -0.409 * cos(2 * pi * (30.4 * month - 5) / 365)
          incidence: cos(declination) * cos(pi * (hour + 0.5 - 12.39) / 12)
          height: 0.865 * incidence - 0.502 * sin(declination)
      - keep: height > 0 and incidence > 0
      - derive: {power: incidence * 0.7 ** (height ** -0.678)}
  tariff:  # the prices of Table 3-6, on assumed hours
    kind: tariff
    data: profile
    seasons:
      high:
        months: [6, 7, 8]
        prices: {peak: 2.60 ZAR/kWh, standard: 0.79 ZAR/kWh, off-peak: 0.43 ZAR/kWh}
        hours:
          - {period: peak, days: weekdays, between: ["06:00-09:00", "17:00-19:00"]}
          - {period: standard, days: weekdays, between: ["09:00-17:00", "19:00-22:00"]}
          - &saturday {period: standard, days: sat, between: ["07:00-12:00", "18:00-20:00"]}
      low:
        prices: {peak: 0.86 ZAR/kWh, standard: 0.59 ZAR/kWh, off-peak: 0.37 ZAR/kWh}
        hours:
          - {period: peak, days: weekdays, between: ["07:00-10:00", "18:00-20:00"]}
          - {period: standard, days: weekdays, between: ["06:00-07:00", "10:00-18:00", "20:00-22:00"]}
          - *saturday

  market: {kind: cleaning-decision, title: Cleaning at market prices, data: market_inputs, by: technology, cost: thesis.wash}
  feed_in: {kind: cleaning-decision, title: Cleaning at the feed-in tariff, data: feed_in_inputs, by: technology, cost: thesis.wash}
  uncertain: {kind: cleaning-decision, title: Cleaning with uncertain ratios, data: uncertain_inputs, by: technology, cost: thesis.wash}
  cheaper: {kind: cleaning-decision, title: Cleaning with cheaper transport, data: feed_in_inputs, by: technology, cost: thesis.cheaper_wash}

  measured:
    kind: table
    title: Loss of silicon in the year of the thesis
    data: feed_in_inputs
    keep: technology == "Silicon"
    values: {loss: {formula: sum((1 - soiling_ratio) * energy) / sum(energy), unit: "%", label: Energy lost}}
  rain: {kind: simulated-rain, rain: {data: assumed_climate}, wet_days: {data: assumed_climate}, years: 20}
  daily: &daily
    kind: cleaning-schedule
    title: The daily model at the feed-in tariff
    data: rain
    energy: {data: feed_in_inputs, where: {technology: Silicon}}
    price: 2.76 ZAR/kWh
    crossing_days: 47
    modules: 315000
    water: cost.water_per_module
    # Assumed from here on.
    cost: 1.59 ± 0.25 ZAR
    rate: 0.04 ± 0.012 %/day
    rain_threshold: 2 mm
    wash_residual: {value: 0.1 %, half_width: 0.1}
    max_washes: 2
    intervals: [183, 365]
    thresholds: [1, 2, 3, 4]
    draws: 300
    years: 2
  daily_market: {<<: *daily, title: The daily model at market prices, price: {data: market_inputs, where: {technology: Silicon}}}
  daily_inspection: {<<: *daily, title: The daily model with a credit for inspection, inspection_credit: 1 ZAR}
  cases:
    kind: table
    title: The three cases of the daily model
    data: daily.risk
    stack: {with: [daily_inspection.risk, daily_market.risk], names: case, as: [feed-in, feed-in with inspection, market]}

published:
  table_3_5:
    title: Table 3-5 of the thesis, costs of cleaning
    values:
      - {value: cost.total, printed: "53774.20"}
      - {value: cost.per_module, printed: "1.59"}
      - {value: cost.plant_days, printed: "47"}
      - {value: thesis.plant_transport, printed: "151810.00"}
      - {value: thesis.plant_labour, printed: "81216", note: The printed figure follows from 8640 in place of 8650.}
      - {value: thesis.plant_water, printed: "93000"}
      - {value: thesis.plant_water_cost, printed: "60450"}
      - {value: thesis.plant_chemicals, printed: "3671.02", tolerance: 0.025}
  table_3_5_scaled:
    title: Table 3-5 of the thesis, against scaling by the number of modules
    values:
      - {value: cost.plant_water, printed: "93000"}
      - {value: thesis.scaled_water_cost, printed: "60450"}
      - {value: thesis.scaled_chemicals, printed: "3671.02"}
    notes: The printed figure is five times that of the campaign; the plant has 9.3 times its modules.
  table_3_6:
    title: Table 3-6 of the thesis, weighted prices in cents, against the assumed hours and profile
    values:
      - {value: tariff.price.high, printed: "79", scale: 100, label: High season × 100}
      - {value: tariff.price.low, printed: "58", scale: 100, label: Low season × 100}
    notes: The thesis does not tabulate its hours or its profile, so this is no test of the printed figure.
  table_4_2: {title: "Table 4-2 of the thesis, silicon by coating", printed: printed_4_2, computed: coatings, keys: group, columns: soiling_ratio}
  table_4_5:
    title: Table 4-5 of the thesis, silicon by month
    printed: printed_4_5
    computed: silicon
    <<: &means {keys: month, columns: {printed: mean_soiling_ratio, computed: soiling_ratio}}
  table_4_7: {title: "Table 4-7 of the thesis, CdTe by month", printed: printed_4_7, computed: cdte, <<: *means}
  section_4_2_2:
    title: Section 4.2.2 of the thesis, attenuation by dust
    printed: printed_optics
    computed: optics.particles
    keys: {printed: statistic, computed: particle}
    columns:
      - {printed: attenuation_per_particle_cm2, computed: cross_section}
      - {printed: particles_for_half_attenuation_per_cm2, computed: linear_limit}
      - {printed: attenuation_at_100000_pct, computed: attenuation}
  table_4_10:
    title: Table 4-10 of the thesis, silicon at market prices
    printed: printed_4_10
    computed: market.monthly
    computed_where: &silicon {technology: Silicon}
    <<: &schedule
      keys: month
      where: {month: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]}
      columns:
        - {printed: soiling_loss_pct, computed: loss}
        - {printed: clean_flag, computed: clean}
        - {printed: energy_loss_kwh, computed: energy_lost}
        - {printed: soiling_cost_zar, computed: remaining_cost}
  table_4_11:
    title: Table 4-11 of the thesis, CdTe at market prices
    printed: printed_4_11
    computed: market.monthly
    computed_where: &cdte {technology: CdTe}
    <<: *schedule
  table_4_12:
    title: Table 4-12 of the thesis, break-even ratio of silicon at market prices
    printed: printed_4_12
    computed: market.break_even
    computed_where: *silicon
    <<: &break_even_ratio {keys: month, columns: {printed: soiling_ratio, computed: break_even_ratio}}
  table_4_13:
    title: Table 4-13 of the thesis, break-even ratio of CdTe at market prices
    printed: printed_4_13
    computed: market.break_even
    computed_where: *cdte
    <<: *break_even_ratio
  table_4_14:
    title: Table 4-14 of the thesis, break-even price of silicon in cents
    printed: printed_4_14
    computed: market.break_even
    computed_where: *silicon
    <<: &break_even_price
      keys: month
      columns:
        - {printed: price_zar_c_per_kwh, computed: break_even_price, scale: 100, label: Break-even price × 100}
        - {printed: soiling_loss_pct, computed: loss}
  table_4_16:
    title: Table 4-16 of the thesis, silicon at the feed-in tariff
    printed: printed_4_16
    computed: feed_in.monthly
    computed_where: *silicon
    <<: *schedule
  table_4_16_sums:
    title: Table 4-16 of the thesis, its sums
    printed: printed_4_16
    computed: feed_in.totals
    where: {month: sum}
    computed_where: *silicon
    columns:
      - {printed: clean_flag, computed: washes}
      - {printed: energy_loss_kwh, computed: energy_lost}
      - {printed: soiling_cost_zar, computed: remaining_cost}
  table_4_17:
    title: Table 4-17 of the thesis, CdTe at the feed-in tariff
    printed: printed_4_17
    computed: feed_in.monthly
    computed_where: *cdte
    notes: {text: The printed cost of this month follows from 0.14 kWh., where: {month: 11}}
    <<: *schedule
  table_4_18:
    title: Table 4-18 of the thesis, break-even ratio of silicon at the feed-in tariff
    printed: printed_4_18
    computed: feed_in.break_even
    computed_where: *silicon
    <<: *break_even_ratio
  table_4_19:
    title: Table 4-19 of the thesis, break-even ratio of CdTe at the feed-in tariff
    printed: printed_4_19
    computed: feed_in.break_even
    computed_where: *cdte
    <<: *break_even_ratio
  table_4_20:
    title: Table 4-20 of the thesis, break-even price of CdTe in cents
    printed: printed_4_20
    computed: feed_in.break_even
    computed_where: *cdte
    notes: {text: "The printed row uses a loss of 2 %, where Table 4-15 has 1 %.", where: {month: 11}}
    <<: *break_even_price

sections:
  - title: Introduction
    blocks:
      - text: text/introduction.md
      - {table: silicon, id: tbl-silicon, caption: "Soiling ratio of the silicon modules, as the mean of the coated and the untreated group"}
      - {table: cdte, id: tbl-cdte, caption: "Soiling ratio of the CdTe modules, as the mean of the coated and the untreated group"}
  - title: The dust
    blocks:
      - text: text/dust.md
      - table: printed_4_8
        id: tbl-sizes
        caption: Diameters of 917 particles, as printed in Table 4-8 of the thesis
        where: {statistic: [mean, median, mode, sd, min, max]}
        columns:
          - {name: statistic, cells: {mean: Mean, median: Median, mode: Mode, sd: Standard deviation, min: Smallest, max: Largest}}
          - {name: value, label: Diameter (µm)}
      - {table: optics.particles, id: tbl-optics, digits: 3}
      - {figure: optics.transmittance, id: fig-transmittance}
  - title: Costs and prices
    blocks:
      - text: text/costs.md
      - {table: cost.items, id: tbl-cost, decimals: 2, summary_rows: 1}
      - published: [table_3_5, table_3_5_scaled]
      - text: text/prices.md
      - table: tariff.periods
        id: tbl-periods
        caption: Prices of Table 3-6 of the thesis, and the share of the assumed production in each period
        columns: [{name: season, cells: {high: June to August, low: Other months}}, period, price, {name: share, decimals: 0}]
      - {figure: tariff.day, id: fig-tariff, caption: "Prices on a weekday, in the high season (June to August) and the low one, on the assumed hours; and the assumed production"}
  - title: The monthly decision
    blocks:
      - text: text/decision.md
    sections:
      - title: At market prices
        blocks:
          - text: text/market.md
          - table: market.monthly
            id: tbl-market
            caption: Losses of one module at market prices, in the months in which either technology soiled
            <<: &soiled_months
              where: {month: [6, 7, 11]}
              columns:
                - technology
                - &month {name: month, cells: {1: Jan, 2: Feb, 3: Mar, 4: Apr, 5: May, 6: Jun, 7: Jul, 8: Aug, 9: Sep, 10: Oct, 11: Nov, 12: Dec}}
                - {name: loss, decimals: 1}
                - energy_lost
                - soiling_cost
                - net_gain
                - clean
              show: value
              decimals: 2
          - {figure: market.monthly, id: fig-market}
          - table: market.break_even
            id: tbl-market-even
            caption: Inputs and break-even figures at market prices (Tables 4-9 and 4-12 to 4-14 of the thesis)
            <<: &break_even
              columns: [technology, *month, soiling_ratio, {name: energy, decimals: 1}, price, {name: break_even_ratio, decimals: 4}, {name: break_even_price, decimals: 2}]
              show: value
              notes: [A month with no loss has no break-even price.]
      - title: At the feed-in tariff
        blocks:
          - text: text/feed-in.md
          - {table: feed_in.monthly, id: tbl-feed-in, caption: "Losses of one module at the feed-in tariff, in the months in which either technology soiled", <<: *soiled_months}
          - {figure: feed_in.monthly, id: fig-feed-in}
          - table: feed_in.break_even
            id: tbl-feed-in-even
            caption: Inputs and break-even figures at the feed-in tariff (Tables 4-15 and 4-18 to 4-20 of the thesis)
            <<: *break_even
          - {figure: feed_in.break_even, id: fig-feed-in-even}
          - table: uncertain.monthly
            id: tbl-chance
            caption: Gain from a wash at the feed-in tariff, with an assumed standard uncertainty of 0.003 in the soiling ratio
            where: {month: [6, 7]}
            columns: [technology, *month, loss, net_gain, {name: chance, decimals: 0}]
  - title: A daily model, on assumed inputs
    blocks:
      - text: text/daily.md
      - {figure: rain.monthly, id: fig-rain, caption: "Assumed normal rain, and the mean of the simulated years"}
      - table: daily.strategies
        id: tbl-strategies
        caption: Strategies at the feed-in tariff over twenty simulated years, against never washing
        columns: [rule, washes, loss, gain, plant_gain, {name: water, decimals: 0}]
      - {figure: daily.daily, id: fig-daily}
      - {figure: daily.rules, id: fig-rules}
      - text: text/risk.md
      - table: cases
        id: tbl-cases
        caption: Gain over two resampled years with uncertain inputs
        columns:
          - case
          - {name: strategy, cells: {optimal: knowing the rain, interval: best interval, threshold: best threshold}}
          - {name: expected_gain, show: interval}
          - {name: chance, decimals: 0}
      - {figure: daily.risk, id: fig-risk, caption: Distribution of the gain at the feed-in tariff}
  - title: Printed and computed results
    appendix: true
    blocks:
      - text: |
          Each printed cell stands beside the one computed here. The column “Cost left” is the thesis's cost of soiling,
          which it sets to zero in a month with a wash.
      - published: [summary, table_3_6, table_4_2, table_4_5, table_4_7, section_4_2_2, table_4_10, table_4_11, table_4_12, table_4_13,
                    table_4_14, table_4_16, table_4_16_sums, table_4_17, table_4_18, table_4_19, table_4_20]
  - title: Methods
    appendix: true
    blocks:
      - methods: [optics, cost, tariff, feed_in, rain, daily]
  - title: Sources
    appendix: true
    blocks:
      - part: provenance
