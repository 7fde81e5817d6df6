# PVGIS writes its EPW files in UTC, whatever zone their first line gives.
epw-pvgis: &epw
  title: EPW from PVGIS
  source: A file, held against its twin in PVGIS's own layout
  match: ['\ALOCATION,', '^DATA PERIODS,1,1,', 'Irradiance Time Offset']
  data: '^\d{4},\d+,\d+,\d+,'
  names: [Year, Month, Day, Hour, Minute, Flags, Dry bulb (degC), Dew point (degC), Relative humidity (%),
    Pressure (Pa), Extraterrestrial horizontal (Wh/m2), Extraterrestrial normal (Wh/m2), Sky infrared (Wh/m2),
    Global horizontal (Wh/m2), Direct normal (Wh/m2), Diffuse horizontal (Wh/m2), Global illuminance,
    Direct illuminance, Diffuse illuminance, Zenith luminance, Wind direction (deg), Wind speed (m/s)]
  time: [Year, Month, Day, Hour]
  timezone: UTC
  facts:
    - &epw-site '\ALOCATION,(?:[^,\n]*,){5}(?P<latitude>{number}),(?P<longitude>{number}),(?P<timezone>{number}),(?P<altitude>{number})'
    - 'Irradiance Time Offset \(h\): *(?P<shift_hours>{number})'
  columns: # the sum of an hour in Wh/m2 is its mean in W/m2
    ghi: {from: Global horizontal, unit: W/m2, missing: 9999}
    dni: {from: Direct normal, unit: W/m2, missing: 9999}
    dhi: {from: Diffuse horizontal, unit: W/m2, missing: 9999}
    air_temperature: {from: Dry bulb, missing: 99.9}
    humidity: {from: Relative humidity, missing: 999}
    wind_speed: {from: Wind speed, missing: 999}
    wind_direction: {from: Wind direction, missing: 999}
epw:
  <<: *epw
  title: EPW
  source: EnergyPlus's data dictionary, and a file of the IWEC set
  match: ['\ALOCATION,', '^DATA PERIODS,1,1,']
  stamp: end
  timezone:
  facts: *epw-site

pvgis-tmy:
  title: PVGIS typical year
  source: The legend in its files, in the older and the newer form
  match: '^time\(UTC\),.*G\(h\)'
  header: '^time\(UTC\),'
  notes: true
  time: time(UTC)
  timezone: UTC
  facts: '^Irradiance Time Offset \(h\):[, ]*(?P<shift_hours>{number})'
  columns:
    ghi: {from: G(h), unit: W/m2}
    dni: {from: Gb(n), unit: W/m2}
    dhi: {from: Gd(h), unit: W/m2}
    air_temperature: {from: T2m, unit: degC}
    humidity: {from: RH, unit: "%"}
    wind_speed: {from: WS10m, unit: m/s}
    wind_direction: {from: WD10m, unit: deg}

pvgis-hourly-power: &pvgis
  title: PVGIS hourly
  source: The JRC's page on hourly radiation, and the legend in its files
  match: '^time,P,G[b]?\(i\),'
  header: '^time,'
  notes: true
  time: time
  timezone: UTC
  simulated: true
  facts:
    - '^Slope:[, ]*(?P<tilt>{number})'
    - '^Azimuth:[, ]*(?P<azimuth_from_south>{number})'
    - '^Nominal power.*\(kWp\):[, ]*(?P<rating_kw>{number})'
  columns:
    power: {from: P, unit: W}
    poa: [{from: G(i), unit: W/m2}, {from: [Gb(i), Gd(i), Gr(i)], unit: W/m2}]
    air_temperature: {from: T2m, unit: degC}
    wind_speed: {from: WS10m, unit: m/s}
pvgis-hourly:
  <<: *pvgis
  match: '^time,G[b]?\(i\),'
  simulated: false

cams: &cams
  title: CAMS radiation
  source: The description in its files
  match: ['^# Observation period,(.*,)?GHI(,|$)']
  header: '^# Observation period,'
  time: Observation period
  facts: '^# Time reference: Universal time \((?P<timezone>UT)\)'
  columns:
    ghi: {from: GHI, unit: Wh/m2}
    dni: {from: BNI, unit: Wh/m2}
    dhi: {from: DHI, unit: Wh/m2}
cams-mcclear:
  <<: *cams
  title: CAMS McClear
  match: ['^# Observation period,.*Clear sky GHI']
  simulated: true
  columns:
    ghi: {from: Clear sky GHI, unit: Wh/m2, label: Clear-sky global irradiance}
    dni: {from: Clear sky BNI, unit: Wh/m2, label: Clear-sky direct irradiance}
    dhi: {from: Clear sky DHI, unit: Wh/m2, label: Clear-sky diffuse irradiance}

# Its "LST" is the mean time of the site's band of 15 degrees.
nasa-power:
  title: NASA POWER
  source: The documentation of its hourly service, and the description in its files
  match: ['\A-BEGIN HEADER-\nNASA/POWER', '^YEAR,(MO,DY|DOY),']
  header: '^YEAR,'
  time: [YEAR, MO, DY, DOY, HR]
  stamp: start
  missing: ["-999"]
  facts:
    - 'Latitude +(?P<latitude>{number}) +Longitude +(?P<longitude>{number})'
    - '= (?P<altitude>{number}) meters'
    - '^Dates.* in (?P<timezone>UTC)'
    - '^Dates.* in LST.*\n.*Longitude +(?P<zone_of_longitude>{number})'
  columns:
    ghi: {from: ALLSKY_SFC_SW_DWN, unit_in: '^ALLSKY_SFC_SW_DWN .*\((.+)\)$'}
    dni: {from: ALLSKY_SFC_SW_DNI, unit_in: '^ALLSKY_SFC_SW_DNI .*\((.+)\)$'}
    dhi: {from: ALLSKY_SFC_SW_DIFF, unit_in: '^ALLSKY_SFC_SW_DIFF .*\((.+)\)$'}
    air_temperature: {from: T2M, unit: degC}
    humidity: {from: RH2M, unit: "%"}
    wind_speed: [{from: WS2M, unit: m/s}, {from: WS10M, unit: m/s}]

surfrad:
  title: SURFRAD
  source: NOAA's README, and a daily file
  match: '\A.*\n *{number} +{number} +{number} +m +version'
  data: '^ *\d{4} +\d+ +\d+ +\d+ '
  names: [year, jday, month, day, hour, min, dt, zen (deg),
    dw_solar (W/m2), dw_solar_flag, uw_solar (W/m2), uw_solar_flag, direct_n (W/m2), direct_n_flag,
    diffuse (W/m2), diffuse_flag, dw_ir (W/m2), dw_ir_flag, dw_casetemp, dw_casetemp_flag,
    dw_dometemp, dw_dometemp_flag, uw_ir (W/m2), uw_ir_flag, uw_casetemp, uw_casetemp_flag,
    uw_dometemp, uw_dometemp_flag, uvb (mW/m2), uvb_flag, par (W/m2), par_flag, netsolar (W/m2), netsolar_flag,
    netir (W/m2), netir_flag, totalnet (W/m2), totalnet_flag, temp (degC), temp_flag, rh (%), rh_flag,
    windspd (m/s), windspd_flag, winddir (deg), winddir_flag, pressure (mbar), pressure_flag]
  time: [year, month, day, hour, min]
  stamp: end
  timezone: UTC
  missing: ["-9999.9"]
  facts: '\A.*\n *(?P<latitude>{number}) +-?(?P<west>{number}) +(?P<altitude>{number})' # all its stations lie west
  columns:
    ghi: dw_solar
    dni: direct_n
    dhi: diffuse
    air_temperature: temp
    humidity: rh
    wind_speed: windspd
    wind_direction: winddir
