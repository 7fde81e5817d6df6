recipe: 1
title: Heat, dust and wind on a photovoltaic module
subtitle: The indoor measurements of Azzeh, Jabari and Khalefha (Hebron, 2016), recomputed
abstract: text/abstract.md
keywords: [I-V curve, temperature coefficient, soiling, wind cooling, one-diode model]

module_types:
  sp10:
    label: SP10-36A, monocrystalline
    pmax: 10 W
    isc: 0.6 A
    voc: 22.08 V
    imp: 0.54 A
    vmp: 18.4 V
    area: 0.099522 m2  # 342 mm × 291 mm
    cells_in_series: 36
    alpha: 0.05 ± 0.02 %/K  # assumed: the datasheet has no temperature coefficients
    beta: -0.35 ± 0.05 %/K  # assumed

uncertainty:
  instruments:  # the meters show 0.1 V and 0.01 A; a step over √12 is its standard uncertainty
    voltmeter: {random: 0.029 V}
    ammeter: {random: 0.0029 A}

datasets:
  sweeps:
    path: data/sweeps.csv
    credit: &credit Azzeh, Jabari and Khalefha (2016), Palestine Polytechnic University; machine-transcribed.
    columns:
      voltage: {from: voltage_v, unit: V, label: Voltage, instrument: voltmeter}
      current: {from: current_a, unit: A, label: Current, instrument: ammeter}
  light:
    path: data/light-through-dust.csv
    credit: *credit
    columns:
      soil: {from: dust_type, label: Soil}
      dust: {from: dust_density_mg_per_m3, unit: mg/m3, label: Dust density}
      irradiance: {from: irradiance_w_per_m2, unit: W/m2, label: Irradiance}
  counts:
    path: data/dust-sensor.csv
    credit: *credit
    columns:
      soil: {from: dust_type, label: Soil}
      dust: {from: level_mg_per_m3, unit: mg/m3, label: Stated density}
  soils:
    rows: [{soil: red}, {soil: sand}, {soil: white}]
  printed_power: data/printed/power.csv
  printed_summaries: data/printed/summaries.csv
  printed_changes: data/printed/changes.csv
  printed_text: data/printed/text.csv
  printed_sensor: data/printed/dust-sensor.csv

analyses:
  lamp:
    kind: formula
    inputs: {reading: {value: 1000 W/m2, half_width: 5 %}}
    labels: {reading: irradiance meter (assumed)}
    outputs: {irradiance: {formula: reading, label: Irradiance}}
  points:
    kind: table
    data: sweeps
    derive: {power: {formula: voltage * current, unit: W, label: Power}}

  # Temperature
  heat_points:
    kind: table
    data: points
    keep: experiment == "temperature"
    derive: {module_temperature: {formula: level, unit: degC, label: Module temperature}}
  heat:
    kind: iv
    title: Sweeps against temperature
    data: heat_points
    by: [module_temperature]
    poa: lamp.irradiance
    cell_temperature: {rise: 0}
    baseline: {module_temperature: 25}
  warm_fit: {kind: regression, title: Power against temperature, data: heat, keep: module_temperature >= 25, x: module_temperature, y: pmax}
  cool_fit: {kind: regression, title: Power below 25 °C, data: heat, keep: module_temperature <= 25, x: module_temperature, y: pmax, exact: true}
  heat_efficiency: {kind: plot, data: heat, x: module_temperature, y: efficiency, style: line-points}

  # Dust. The clean sweep at 30 °C opens the series of each soil.
  dust_points:
    kind: table
    data: points
    join: {with: soils, on: [], repeat: true}
    keep: dust_type == soil or experiment == "temperature" and level == 30
    derive: {dust: {formula: 'if(experiment == "dust", level, 0)', unit: mg/m3, label: Dust density}}
    sort: [soil, dust, point]
  dust: {kind: iv, title: Sweeps under dust, data: dust_points, by: [soil, dust], poa: lamp.irradiance}
  dust_change:
    kind: table
    data: dust
    by: soil
    change: {of: [isc, voc, pmax], baseline: dust == 0}
  dust_fit: {kind: regression, title: Power against dust, data: dust, by: soil, x: dust, y: pmax}
  dust_efficiency: {kind: plot, data: dust, x: dust, y: efficiency, series: soil, style: line-points, intervals: false}
  light_fit: {kind: regression, title: Light through dust, data: light, by: soil, x: dust, y: irradiance, model: exponential}
  # The forms that the thesis prints: two exponentials through all the points, or one through the first three.
  light_double: {kind: regression, title: Light through red soil as printed, data: light, keep: soil == "red", x: dust, y: irradiance, model: double-exponential, exact: true}
  light_three: {kind: regression, data: light, keep: soil != "red" and dust <= 30, by: soil, x: dust, y: irradiance, model: exponential}

  # Wind. The sweep at 40 °C stands for still air.
  wind_points:
    kind: table
    data: points
    keep: experiment == "wind" or experiment == "temperature" and level == 40
    derive: {wind: {formula: 'if(experiment == "wind", level, 0)', unit: m/s, label: Wind speed}}
  wind: {kind: iv, title: Sweeps in wind, data: wind_points, by: [wind], poa: lamp.irradiance, baseline: {wind: 1}}
  wind_fit: {kind: regression, title: Power against wind, data: wind, keep: wind >= 1, x: wind, y: pmax, model: exponential}
  wind_efficiency: {kind: plot, data: wind, x: wind, y: efficiency, intervals: false}

  # Rates of change, in per cent of each baseline for the steps that the thesis uses.
  heat_changes:
    kind: table
    data: heat
    keep: module_temperature >= 25
    unpivot: &changes {columns: [isc_change, voc_change, pmax_change], names: quantity, values: change}
  dust_changes: {kind: table, data: dust_change, unpivot: *changes}
  wind_changes: {kind: table, data: wind, keep: wind >= 1, unpivot: *changes}
  heat_rates: {kind: regression, data: heat_changes, by: quantity, x: {formula: module_temperature / 5, unit: step}, y: change}
  dust_rates: {kind: regression, data: dust_changes, by: [soil, quantity], x: {formula: dust / 5, unit: step}, y: change}
  wind_rates: {kind: regression, data: wind_changes, by: quantity, x: {formula: wind / 1, unit: step}, y: change}
  found:  # the module as measured, for the calibrated simulation
    kind: formula
    outputs:
      isc: cell(heat.curves.isc, module_temperature == 25)
      voc: cell(heat.curves.voc, module_temperature == 25)
      imp: cell(heat.curves.imp, module_temperature == 25)
      vmp: cell(heat.curves.vmp, module_temperature == 25)
      alpha: {formula: heat_rates.slope.isc_change / 5, unit: "%/K", label: Temperature coefficient of Isc}
      beta: {formula: heat_rates.slope.voc_change / 5, unit: "%/K", label: Temperature coefficient of Voc}
      gamma: {formula: heat_rates.slope.pmax_change / 5, unit: "%/K", label: Temperature coefficient of power}

  # The dust sensor: a 10-bit converter on 5 V, and the sensor's nominal line.
  sensor:
    kind: table
    data: counts
    derive:
      output: {formula: raw_counts * 5 / 1024, unit: V, label: Sensor output}
      density: {formula: 0.17 * raw_counts * 5 / 1024 - 0.1, unit: mg/m3, label: Density read}
  sensor_levels:
    kind: table
    data: sensor
    by: [soil, dust]
    aggregate:
      readings: {formula: count(), label: Readings}
      saturated: {formula: count(raw_counts >= 760), label: Saturated}
      density: {formula: mean(density), label: Mean density read}
  sensor_fit: {kind: regression, title: Calibration of the dust sensor, data: sensor_levels, x: dust, y: density, intercept: false}

  # Simulation
  sim_light: {kind: module-simulation, title: Simulation, poa: [1000, 800, 600, 400]}
  sim_heat: {kind: module-simulation, temperature: [25, 30, 35, 40]}
  sim_wind: {kind: module-simulation, title: The simulation, air_temperature: 25, wind_speed: [1, 2, 3, 4]}
  sim_cooling: {kind: module-simulation, air_temperature: 25, poa: [1000, 800, 600, 400], wind_speed: [0, 0.5, 1, 1.5, 2, 3, 4, 5]}
  cooling: {kind: plot, data: sim_cooling, x: wind_speed, y: cell_temperature, series: poa, style: line, intervals: false}
  sim_dust: {kind: module-simulation, dust: [0 mg/m3, 20 mg/m3, 30 mg/m3, 40 mg/m3], attenuation: light_fit.b.white}
  check_datasheet: {kind: module-simulation, measured: heat_points, by: [module_temperature], poa: lamp.irradiance, cell_temperature: {rise: 0}}
  check_heat:
    kind: module-simulation
    <<: &found {isc: found.isc, voc: found.voc, imp: found.imp, vmp: found.vmp, alpha: found.alpha, beta: found.beta, poa: 1000}
    measured: heat_points
    by: [module_temperature]
    cell_temperature: {rise: 0}
  checks:
    kind: table
    data: check_heat
    join: {with: check_datasheet, on: module_temperature, columns: [pmax, pmax_error], prefix: rated_}
  white_points: {kind: table, data: dust_points, keep: soil == "white"}
  check_dust: {kind: module-simulation, <<: *found, measured: white_points, by: [dust], temperature: 30, attenuation: light_fit.b.white}

  # The appendices set the sweeps side by side.
  cool_readings:
    kind: table
    data: points
    steps:
      - keep: experiment == "temperature" and level <= 35
      - &side_by_side
        derive:
          sweep: 'text(level) + if(experiment == "wind", " m/s", experiment == "dust", " mg/m³", " °C")'
          v: {formula: "round(voltage, 1)", label: Voltage}
          i: {formula: "round(current, 2)", label: Current}
          p: {formula: "round(power, 3)", label: Power}
        by: point
        pivot: {names: sweep, values: [v, i, p]}
  warm_readings: {kind: table, data: points, steps: [keep: experiment == "temperature" and level > 35, *side_by_side]}
  red_readings: {kind: table, data: points, steps: [keep: dust_type == "red", *side_by_side]}
  white_readings: {kind: table, data: points, steps: [keep: dust_type == "white", *side_by_side]}
  sand_readings: {kind: table, data: points, steps: [keep: dust_type == "sand", *side_by_side]}
  wind_readings: {kind: table, data: points, steps: [keep: experiment == "wind", *side_by_side]}

published:
  heat_summary:
    title: Summary of the temperature sweeps (Appendix B)
    printed: printed_summaries
    where: {series: temperature}
    computed: heat
    keys: [{printed: level, computed: module_temperature, label: Temperature}]
    columns: &summary [voc, isc, pmax, fill_factor, {printed: efficiency, unit: "1"}]
    notes: [&open_end {text: "The sweep ends at 0.03 A, so Voc is extrapolated here.", columns: [voc, fill_factor]}]
  dust_summary:
    title: Summary of the dust sweeps (Appendices C to E)
    printed: printed_summaries
    where: {series: [red, white, sand]}
    computed: dust
    keys: &dust_keys [{printed: series, computed: soil, label: Soil}, {printed: level, computed: dust, label: Dust}]
    columns: *summary
    notes:
      - {text: The printed Voc is not the one at the end of the printed sweep., where: {series: white, level: [30, 40]}, columns: [voc, fill_factor]}
      - *open_end
  wind_summary:
    title: Summary of the wind sweeps (Appendix F)
    printed: printed_summaries
    where: {series: wind}
    computed: wind
    keys: &wind_keys [{printed: level, computed: wind, label: Wind}]
    columns: *summary
  power:
    title: Power of each reading (Appendices B to F)
    printed: printed_power
    computed: points
    keys: [experiment, dust_type, level, point]
    columns: [{printed: power_w, computed: power}]
  equations:
    title: Fitted equations
    values:
      - {value: warm_fit.slope, printed: -0.09398, label: "Power from 25 °C up: slope"}
      - {value: warm_fit.intercept, printed: 11.88, label: "Power from 25 °C up: intercept"}
      - {value: cool_fit.slope, printed: 0.092, label: "Power up to 25 °C: slope", note: &two_points The printed line misses both of its points.}
      - {value: cool_fit.intercept, printed: 7.029, label: "Power up to 25 °C: intercept", note: *two_points}
      - {value: dust_fit.slope.red, printed: -0.05638, label: "Power, red soil: slope"}
      - {value: dust_fit.intercept.red, printed: 9.298, label: "Power, red soil: intercept"}
      - {value: dust_fit.slope.sand, printed: -0.02767, label: "Power, sand: slope"}
      - {value: dust_fit.intercept.sand, printed: 9.285, label: "Power, sand: intercept"}
      - {value: dust_fit.slope.white, printed: -0.06659, label: "Power, white soil: slope"}
      - {value: dust_fit.intercept.white, printed: 9.22, label: "Power, white soil: intercept"}
      - {value: light_double.a, printed: -0.000769, label: "Light, red soil: a"}
      - {value: light_double.b, printed: 0.3376, label: "Light, red soil: b"}
      - {value: light_double.c, printed: 1000, label: "Light, red soil: c"}
      - {value: light_double.d, printed: -0.003354, label: "Light, red soil: d"}
      - {value: light_three.a.sand, printed: -1000, label: "Light, sand: a", note: The sign is opposite.}
      - {value: light_three.b.sand, printed: -0.001615, label: "Light, sand: b"}
      - {value: light_three.a.white, printed: 997.6, label: "Light, white soil: c"}
      - {value: light_three.b.white, printed: -0.006367, label: "Light, white soil: d"}
      - {value: wind_fit.a, printed: 6.281, label: "Power in wind: a"}
      - {value: wind_fit.b, printed: 0.04785, label: "Power in wind: b"}
  heat_text:
    title: Efficiencies quoted in the text
    printed: printed_text
    where: {series: temperature}
    computed: heat
    keys: [{printed: level, computed: module_temperature, label: Temperature}]
    columns: [efficiency]
    notes: [{text: The printed number is the power in watts., where: {level: [30, 35, 40, 45, 50, 55]}}]
  dust_text:
    title: Readings under dust quoted in the text
    printed: printed_text
    where: {series: [red, sand]}
    computed: dust
    keys: *dust_keys
    columns: [isc, voc]
    notes: [The appendix prints the computed number.]
  dust_changes:
    title: Changes under dust
    printed: printed_changes
    where: {series: [red, sand, white]}
    computed: dust_change
    keys: *dust_keys
    columns: [isc_change, voc_change, pmax_change]
    notes: [{text: The clean sweep's Voc is extrapolated here., columns: voc_change}]
  wind_changes:
    title: Changes in wind
    printed: printed_changes
    where: {series: wind}
    computed: wind
    keys: *wind_keys
    columns: [pmax_change]
  rates:
    title: Rates of change, for a step of 5 K, 5 mg/m³ or 1 m/s
    values:
      - {value: heat_rates.slope.voc_change, printed: -3.89, label: "Voc, temperature"}
      - {value: heat_rates.slope.isc_change, printed: 2, label: "Isc, temperature"}
      - {value: heat_rates.slope.pmax_change, printed: -5, label: "Pmax, temperature"}
      - {value: dust_rates.slope.red.voc_change, printed: 0.15, label: "Voc, red soil"}
      - {value: dust_rates.slope.red.isc_change, printed: -2.4, label: "Isc, red soil"}
      - {value: dust_rates.slope.red.pmax_change, printed: -3, label: "Pmax, red soil"}
      - {value: dust_rates.slope.sand.voc_change, printed: 0.5, label: "Voc, sand"}
      - {value: dust_rates.slope.sand.isc_change, printed: -1.02, label: "Isc, sand"}
      - {value: dust_rates.slope.sand.pmax_change, printed: -1.5, label: "Pmax, sand"}
      - {value: dust_rates.slope.white.voc_change, printed: 0.54, label: "Voc, white soil"}
      - {value: dust_rates.slope.white.isc_change, printed: -3.4, label: "Isc, white soil"}
      - {value: dust_rates.slope.white.pmax_change, printed: -3.6, label: "Pmax, white soil"}
      - {value: wind_rates.slope.voc_change, printed: 2.02, label: "Voc, wind"}
      - {value: wind_rates.slope.isc_change, printed: -1.48, label: "Isc, wind"}
      - {value: wind_rates.slope.pmax_change, printed: 5, label: "Pmax, wind"}
    notes: [The thesis does not say how it found its rates; these are least-squares slopes.]
  sensor:
    title: Readings of the dust sensor (Appendix H)
    printed: printed_sensor
    computed: sensor
    keys: [{printed: dust_type, computed: soil, label: Soil}, {printed: level_mg_per_m3, computed: dust, label: Dust}, reading]
    columns: [{printed: voltage_v, computed: output}, {printed: dust_density_mg_per_m3, computed: density}]
    notes:
      - {text: &garbled "The line may be garbled, in print or in transcription.", where: {dust_type: white}}
      - {text: *garbled, where: {dust_type: sand, level_mg_per_m3: 35, reading: 25}}

references:
  - id: thesis
    authors: [Mohammed M. Azzeh, Huda H. Jabari, Mohammed T. Khalefha]
    title: Investigate the Effect of Dust, Air Velocity and Temperature on Photovoltaic Cells Performance
    genre: Bachelor project
    publisher: Palestine Polytechnic University, Hebron
    year: 2016

sections:
  - title: The experiment
    blocks:
      - text: text/experiment.md
      - {uncertainty: "heat.curves[efficiency, module_temperature=25]", id: tbl-budget, caption: Uncertainty budget of the efficiency at 25 °C, chart: false}

  - title: Temperature
    blocks:
      - text: text/temperature.md
      - {figure: heat.iv, id: fig-heat-iv, caption: I-V curves at eight module temperatures}
      - {figure: heat.pv, id: fig-heat-pv, caption: P-V curves at eight module temperatures}
      - table: heat
        id: tbl-heat
        caption: The sweeps against temperature, and their change from 25 °C
        show: value
        columns:
          - {name: module_temperature, label: Temperature}
          - &isc {name: isc, decimals: 2}
          - &voc {name: voc, decimals: 1}
          - &pmax {name: pmax, show: uncertainty}
          - &fill {name: fill_factor, decimals: 3}
          - &efficiency {name: efficiency, show: uncertainty}
          - &isc_change {name: isc_change, label: Isc, group: Change, decimals: 1}
          - &voc_change {name: voc_change, label: Voc, group: Change, decimals: 1}
          - &pmax_change {name: pmax_change, label: Pmax, group: Change, decimals: 1}
      - text: text/temperature-fit.md
      - {figure: warm_fit.fit, id: fig-warm, caption: "Maximum power from 25 to 55 °C, with the fitted line and its 95 % band"}
      - {figure: heat_efficiency, id: fig-heat-efficiency, caption: Efficiency against temperature. The 95 % intervals are mostly one error that all points share.}

  - title: Dust
    blocks:
      - text: text/dust.md
      - table: dust_change
        id: tbl-dust
        caption: The sweeps under dust at 30 °C, and their change from the clean module
        show: value
        columns: [soil, dust, *isc, *voc, *pmax, *fill, *efficiency, *isc_change, *voc_change, *pmax_change]
    sections:
      - title: Red soil
        blocks:
          - text: |
              Red soil, from the hills and valleys of the West Bank, changes the power by
              {{ dust_change.result[pmax_change, soil=red, dust=35] }} at 35 mg/m³ (@fig-red-iv).
          - {figure: dust.iv_red, id: fig-red-iv, caption: I-V curves under red soil}
          - {figure: dust.pv_red, caption: P-V curves under red soil}
      - title: Sand
        blocks:
          - text: |
              Sand does the least harm: at the same density the power changes by {{ dust_change.result[pmax_change, soil=sand, dust=35] }}
              (@fig-sand-iv).
          - {figure: dust.iv_sand, id: fig-sand-iv, caption: I-V curves under sand}
          - {figure: dust.pv_sand, caption: P-V curves under sand}
      - title: White soil
        blocks:
          - text: |
              White soil, a chalk, changes the power by {{ dust_change.result[pmax_change, soil=white, dust=40] }} at 40 mg/m³. The sweep at
              20 mg/m³ has no reading between 15.1 and 17.5 V (@fig-white-iv), so its true maximum may be higher than its best point.
          - {figure: dust.iv_white, id: fig-white-iv, caption: I-V curves under white soil}
          - {figure: dust.pv_white, caption: P-V curves under white soil}
      - title: Power against dust
        blocks:
          - text: text/dust-fit.md
          - {figure: dust_fit.fit, id: fig-dust-fit, caption: "Maximum power against dust density, with the fitted lines and their 95 % bands"}
          - {table: dust_fit.fits, id: tbl-dust-fit, caption: Straight lines of maximum power against dust density, columns: [soil, intercept, slope, &r2 {name: r2, decimals: 3}]}
          - {figure: dust_efficiency, id: fig-dust-efficiency, caption: Efficiency against dust density}
      - title: Light through the dust
        id: sec-light
        blocks:
          - text: text/light.md
          - {figure: light_fit.fit, id: fig-light, caption: "Irradiance behind each dust, with the fitted exponentials and their 95 % bands"}
          - {table: light_fit.fits, id: tbl-light, caption: "Exponentials $G = a \\, e^{bD}$ through all four points of each soil", columns: [soil, a, b, *r2]}

  - title: Wind
    blocks:
      - text: text/wind.md
      - {figure: wind.iv, id: fig-wind-iv, caption: I-V curves in still air and at five wind speeds}
      - {figure: wind.pv, id: fig-wind-pv, caption: P-V curves in still air and at five wind speeds}
      - table: wind
        id: tbl-wind
        caption: The sweeps in wind, and their change from 1 m/s
        show: value
        columns: [wind, *isc, *voc, *pmax, *fill, *efficiency, *isc_change, *voc_change, *pmax_change]
      - text: text/wind-fit.md
      - {figure: wind_fit.fit, id: fig-wind-fit, caption: "Maximum power from 1 to 5 m/s, with the fitted exponential and its 95 % band"}
      - {figure: wind_efficiency, id: fig-wind-efficiency, caption: Efficiency against wind speed. The point at 0 m/s belongs to the temperature series.}

  - title: Simulation
    blocks:
      - text: text/simulation.md
      - values: [sim_light.photocurrent, sim_light.ideality, sim_light.rs, sim_light.gamma]
        id: tbl-model
        caption: The one-diode model of the datasheet, at standard test conditions
    sections:
      - title: Irradiance and temperature
        blocks:
          - text: text/simulation-light.md
          - {figure: sim_light.iv, id: fig-sim-light, caption: Simulated I-V curves at 25 °C and four irradiances}
          - {figure: sim_light.pv, caption: Simulated P-V curves at 25 °C and four irradiances}
          - {figure: sim_heat.iv, id: fig-sim-heat, caption: Simulated I-V curves at 1000 W/m² and four cell temperatures}
          - {figure: sim_heat.pv, caption: Simulated P-V curves at 1000 W/m² and four cell temperatures}
      - title: Wind and dust
        blocks:
          - text: text/simulation-wind.md
          - {figure: cooling, id: fig-cooling, caption: "Simulated cell temperature against wind speed, in air at 25 °C"}
          - {figure: sim_wind.iv, id: fig-sim-wind, caption: "Simulated I-V curves at four wind speeds, in air at 25 °C"}
          - {figure: sim_wind.pv, caption: "Simulated P-V curves at four wind speeds, in air at 25 °C"}
          - {figure: sim_dust.iv, id: fig-sim-dust, caption: Simulated I-V curves under white soil}
          - {figure: sim_dust.pv, caption: Simulated P-V curves under white soil}
      - title: Against the measurements
        blocks:
          - text: text/simulation-check.md
          - {figure: check_heat.iv, id: fig-check-heat, caption: The calibrated simulation (lines) against the temperature sweeps (points)}
          - {figure: check_heat.residuals, id: fig-check-residuals, caption: "Measured less simulated current, for the calibrated simulation"}
          - table: checks
            id: tbl-check
            caption: Measured and simulated maximum power. The datasheet model carries the assumed error of the irradiance, which the calibration takes out.
            columns:
              - {name: module_temperature, label: Temperature}
              - {name: measured_pmax, label: Measured}
              - {name: rated_pmax, label: Pmax, group: Datasheet model}
              - {name: rated_pmax_error, label: Error, group: Datasheet model}
              - {name: pmax, label: Pmax, group: Calibrated model}
              - {name: pmax_error, label: Error, group: Calibrated model}
          - {figure: check_dust.iv, id: fig-check-dust, caption: The calibrated simulation (lines) against the sweeps under white soil (points)}

  - title: Comparison with the printed results
    id: sec-print
    blocks:
      - text: text/comparison.md
      - {published: summary, id: tbl-print}
      - {published: equations, id: tbl-equations}
      - published: [rates, dust_changes, wind_changes, heat_text, dust_text]

  - title: Methods
    id: sec-methods
    appendix: true
    blocks:
      - methods: [heat, warm_fit, sim_wind, uncertainty]
  - title: Readings against temperature
    id: sec-readings
    appendix: true
    blocks:
      - text: |
          Each column of this appendix and the next four is one sweep, in the order of its readings from short to open circuit.
          The power is computed from the voltage and the current.
      - &readings_table {table: cool_readings, caption: Readings from 20 to 35 °C, rows: 70}
      - {<<: *readings_table, table: warm_readings, caption: Readings from 40 to 55 °C}
      - published: heat_summary
      - {published: power, rows: 10}
  - title: Readings under red soil
    appendix: true
    blocks:
      - {<<: *readings_table, table: red_readings, caption: Readings under red soil}
      - published: dust_summary
  - title: Readings under white soil
    appendix: true
    blocks:
      - {<<: *readings_table, table: white_readings, caption: Readings under white soil}
  - title: Readings under sand
    appendix: true
    blocks:
      - {<<: *readings_table, table: sand_readings, caption: Readings under sand}
  - title: Readings in wind
    id: sec-wind-readings
    appendix: true
    blocks:
      - {<<: *readings_table, table: wind_readings, caption: Readings in wind}
      - published: wind_summary
  - title: Irradiance behind the dust
    id: sec-irradiance
    appendix: true
    blocks:
      - text: These are the irradiances that the thesis lists, and that @sec-light fits.
      - {table: light, caption: Irradiance behind each dust}
  - title: The dust sensor
    id: sec-sensor
    appendix: true
    blocks:
      - text: text/sensor.md
      - {table: sensor_levels, id: tbl-sensor, caption: Readings of the dust sensor at each stated density}
      - {figure: sensor_fit.fit, id: fig-sensor, caption: "Mean reading against stated density, with a line through the origin and its 95 % band"}
      - {published: sensor, rows: 9}
  - title: Sources
    appendix: true
    blocks:
      - part: provenance
