pvsyst:
  title: PVsyst
  source: PVsyst's help on time, and an export of version 6
  match: ['\APVSYST ', '^Simulation:,Hourly']
  header: '^date,'
  time: date
  stamp: start
  simulated: true
  columns:
    power: E_Grid
    dc_power: EArray
    poa: {from: GlobInc, unit: W/m2}
    ghi: {from: GlobHor, unit: W/m2}
    dhi: {from: DiffHor, unit: W/m2}
    cell_temperature: {from: TArray, unit: degC}
    air_temperature: [{from: T Amb, unit: degC}, {from: T_Amb, unit: degC}]
    wind_speed: WindVel

# A record is stamped when it is stored, which is at the end of what it averages. Its columns are the programmer's.
toa5-means: &toa5
  title: Campbell TOA5
  source: The manuals of LoggerNet and the CR5000, and files of three loggers
  match: '\ATOA5,.*\nTIMESTAMP,.*\n.*\n.*,(Avg|Tot|WVc)(,|$)'
  time: TIMESTAMP
  stamp: end
  missing: ["-7999", "7999", "-9999"]
toa5:
  <<: *toa5
  match: '\ATOA5,.*\nTIMESTAMP,'
  stamp: instant

sma-explorer:
  title: SMA Sunny Explorer
  source: Exports of a day and of a month, and the source of SBFspot, which writes the same form
  match: '^Version CSV1\|Tool (SE|SBFspot)'
  header: '^,(Total yield|Gesamtertrag),'
  time: time
  stamp: end
  columns:
    energy:
      - {from: "*Day yield*", all: true}
      - {from: "*Tagesertrag*", all: true}
      - {from: "*Total yield*", all: true, cumulative: true}
      - {from: "*Gesamtertrag*", all: true, cumulative: true}
sma-webui:
  title: SMA web interface
  source: Exports of five minutes and of days
  match: '^Version CSV3\|Tool WebUI'
  header: '^,.*Metering\.TotWhOut'
  time: time
  stamp: end
  missing: [NaNStt]
  columns:
    energy: {from: "*Metering.TotWhOut", cumulative: true}
    power: GridMs.TotW (Avg)
sma-portal:
  title: SMA Sunny Portal
  source: An export of the newer portal
  match: ['^Language,en', '^Time period,.*PV generation']
  header: '^Time period,'
  time: Time period
  stamp: end
  decimal: point
  facts: '^Time zone,(?P<timezone>\w+/[\w/]+)'
  columns:
    power: ["PV generation [W]", "PV generation [kW]"]
    energy: ["PV generation [Wh]", "PV generation [kWh]"]

enphase:
  title: Enphase Enlighten
  source: Reports of two systems
  match: '\ADate/Time,Energy Produced \(k?Wh\)'
  notes: true
  time: Date/Time
  stamp: start
  columns:
    energy: Energy Produced

solaredge:
  title: SolarEdge monitoring
  source: Exports of one system's chart
  match: '\ATime,(.*,)?(Inv\d+ [EP]ac|System Production) \(k?Wh?\)'
  time: Time
  stamp: start
  columns:
    energy: [System Production (*Wh), {from: Inv* Eac, all: true}]
    power: [System Production (*W), {from: Inv* Pac, all: true}]

# Its names are in the account's language, and have the device after a bar.
fronius:
  title: Fronius Solar.web
  source: A report in Finnish, and the names that other readers use for English and German
  match: '\A.* \| .*\n\[(dd|MM).(dd|MM).yyyy.*\],(.*,)?\[k?Wh\]'
  header: '\A'
  time: "*"
  columns:
    energy: [{from: Energy | *, all: true}, {from: Energie | *, all: true}, {from: Energia | *, all: true}]
