tmy3:
  title: TMY3
  source: NREL's and SolarAnywhere's files, and pvlib's notes on the format
  match: '^Date \(MM/DD/YYYY\),Time \(HH:MM\),ETR '
  header: '^Date \(MM/DD/YYYY\),'
  time: [Date*, Time*]
  date_order: mdy
  stamp: end
  missing: ["-9900"]
  facts: '\A\d+,.*?,(?P<timezone>{number}),(?P<latitude>{number}),(?P<longitude>{number}),(?P<altitude>{number})'
  columns:
    ghi: {from: GHI (W*, unit: W/m2}
    dni: {from: DNI (W*, unit: W/m2}
    dhi: {from: DHI (W*, unit: W/m2}
    air_temperature: Dry-bulb (C)
    humidity: RHum (%)
    wind_speed: Wspd (m/s)
    wind_direction: Wdir (degrees)

nsrdb: &sam
  title: NSRDB
  source: SAM's help on its CSV format, and files of PSM 3 and 4
  match: ['^.*,Latitude,.*\nNSRDB,', '^Year,Month,Day,Hour,Minute']
  header: '^Year,Month,Day,Hour'
  time: [Year, Month, Day, Hour, Minute]
  facts: '^(?:[^,\n]*,){7}Time ?Zone.*\n(?:[^,\n]*,){7}(?P<timezone>{number})'
  columns:
    ghi: {from: GHI, unit: W/m2}
    dni: {from: DNI, unit: W/m2}
    dhi: {from: DHI, unit: W/m2}
    air_temperature: [{from: Temperature, unit: degC}, {from: Tdry, unit: degC}]
    humidity: [{from: Relative Humidity, unit: "%"}, {from: RH, unit: "%"}]
    wind_speed: [{from: Wind Speed, unit: m/s}, {from: Wspd, unit: m/s}]
    wind_direction: [{from: Wind Direction, unit: deg}, {from: Wdir, unit: deg}]

# With a minute, a row is of that instant; with none, of the hour that starts at its stamp.
sam:
  <<: *sam
  title: SAM weather
  source: SAM's help on its CSV format and its time convention, and its own files
  match: ['^.*,Latitude,Longitude,', '^Year,Month,Day,Hour,Minute']
sam-hourly:
  <<: *sam
  title: SAM weather
  source: SAM's help on its CSV format and its time convention, and its own files
  match: ['^.*,Latitude,Longitude,', '^Year,Month,Day,Hour']
  stamp: start

pvwatts-hourly: &pvwatts
  title: PVWatts
  source: Exports in the older and the newer form
  match: '\APVWatts:? Hourly'
  header: '^Month,'
  notes: true
  time: [Month, Day, Hour]
  stamp: start
  year: 2001
  simulated: true
  facts:
    - '^Array Tilt \(deg\):?,(?P<tilt>{number})'
    - '^Array Azimuth \(deg\):?,(?P<azimuth>{number})'
    - '^DC System Size \(kW\):?,(?P<rating_kw>{number})'
  columns:
    power: AC System Output (W)
    dc_power: DC Array Output (W)
    poa: Plane of Array Irradiance
    cell_temperature: Cell Temperature
    air_temperature: Ambient Temperature
    wind_speed: Wind Speed
pvwatts-monthly:
  <<: *pvwatts
  source: An export in the older form
  match: '\APVWatts:? Monthly'
  time: [Month]
  stamp: instant
  columns:
    energy: AC System Output
    dc_energy: DC array Output
    irradiation: {from: Solar Radiation, unit: kWh/m2/day} # its "irradiance" in W/m2 is a month's kWh/m2

# The columns differ by station. The name of the time's column is its zone, in standard time.
midc:
  title: NREL MIDC
  source: Files of three stations, and pvlib's notes on the format
  match: '\A(.*,)?(DATE \(MM/DD/YYYY\)|Year,DOY),[ECMPH]ST,'
  time: [DATE (MM/DD/YYYY), Year, DOY, CST, EST, MST, PST, HST]
  stamp: end
  facts: '\A.*?,(?P<timezone>[ECMPH]ST),'
  missing: ["-7999", "-99999"]
  columns:
    ghi: ["Global Horiz* [W/m^2]", "Global PSP [W/m^2]", "Global CM* [W/m^2]", "Global LI* [W/m^2]"]
    dni: ["Direct Normal* [W/m^2]", "Direct CHP* [W/m^2]", "Direct NIP* [W/m^2]"]
    dhi: ["Diffuse Horiz* [W/m^2]", "Diffuse CM* [W/m^2]", "Diffuse PSP* [W/m^2]"]
    air_temperature: [Air Temperature, "*Dry Bulb Temp", Temperature @ 2m]
