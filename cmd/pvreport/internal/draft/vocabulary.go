package draft

import (
	"regexp"
	"strings"

	"pvreport/internal/core/unit"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/screen"
	"pvreport/internal/read/standard"
)

// words returns the pattern of any of some whole words or phrases, in names as standard.Words gives them.
// A star stands for the rest of a word, and a space may be absent.
func words(alternatives ...string) *regexp.Regexp {
	pattern := strings.NewReplacer("*", `[a-z]*`, " ", " ?").Replace(strings.Join(alternatives, "|"))
	return regexp.MustCompile(`\b(?:` + pattern + `)\b`)
}

// term is what loggers call a quantity, in English, Spanish, French, German and Portuguese.
type term struct {
	name             string
	likely, possible *regexp.Regexp // possible may be nil
	not              *regexp.Regexp // may be nil
}

// The quantities of the vocabulary that are no standard columns.
const (
	anyLight     = "light" // an irradiance that does not say which plane it is in
	soilingRatio = "soiling_ratio"
	soilingLoss  = "soiling_loss"
)

const (
	temperature = `(t|temp*|tmp)`
	ofModule    = `(mod|modul*|bom|back*|array|pv|panneau*|paneles|painel|placa)`
	ofAir       = `(air|aire|ar|amb*|luft*|aussen*|ext|exterieur*|exterior|externa` +
		`|outdoor|outside|out|umgebung*|abrigo|2 m)`
	ofWind = `(wind|win|viento|vent|vento)`
	// What is not the sun's short waves, or not an irradiance at all.
	notLight = `long wave|lw*|ir|infra*|uv*|par|ppfd|net*|refl*|albedo|up|upwelling|uw|illum*|lux|` + temperature +
		`|volt*|mv|angle|zenith|elev*|azimut*|height|altura|duration|dauer|hours|horas|index|ratio|accum*|acumul*` +
		`|rear|back|loss|fluctuation|heliofania|sunshine`
	// What is not the plant's own output.
	notOutput = `consum*|consom*|*verbrauch*|load|last|carga|import*|export*|purchas*|bought|sold|*bezug|bezogen` +
		`|*einspeis*|eingespeist|feed*|inje*|inyect*` +
		`|vertid*|exced*|surplus|uberschuss|soutir*|batt*|bater*|akku|charg*|discharg*|self|eigen*|auto*` +
		`|reacti*|reativa|blind*|appar*|aparente|schein*|factor|fator|price|cost|revenue|tarif*|co 2|specific|spez*` +
		`|norm*|rated|nominal|installed|capacity|loss*|demand|wind|used|usage|house|home|from grid|to grid|meter ` +
		`e|curtail*`
)

var (
	// auxiliary names a statistic or a status, and modelled a calculation: neither is the reading itself.
	auxiliary = words(`min|max|minim*|maxim*|sd|std*|stdev|dev|gust|raj|flag|qc|status|state|source|uncert*|count|err*`,
		`limit|set point|failed|not used|alarm|code|peak|p 10|p 90|tmx|tmn`)
	modelled = words(`clear*|clr*|cs|toa|etrn?|extraterr*|expected|predict*|forecast*|model*|simul*|theoret*|teoric*`,
		`anticipated|despejado|prognose|soll|target|estimat*`)
	maximumPower   = words(`^p max|^max* power$`)
	notInstruments = words(`pyr*|ref cell|chp*|cm*|logger|case|dome|inv*|batt*|cr 1000|box|cabinet|sensor body`)
)

// vocabulary has the order in which the quantities choose. A column is a candidate for the first that fits it.
var vocabulary = []term{
	{soilingRatio, words(`soiling ratio|sr`), nil, words(`rate|soiled|isc|` + temperature)},
	{soilingLoss, words(`(soiling|transmission) (loss|index|level)|sli`), nil, words(`rate`)},
	{
		"cell_temperature", words(`(cell|celda|cellule|zell*|celula) ` + temperature + `|` + temperature + ` (de ` +
			`)?(la )?(cell*|cel*|zelle)`), nil, notInstruments,
	},
	{
		"module_temperature",
		words(ofModule+`( \d+)? `+temperature, temperature+` (d[eou] |del )?`+ofModule, `modultemp*|tmod*`),
		words(`rtd|` + temperature + ` panel|panel ` + temperature), notInstruments,
	},
	{
		"air_temperature",
		words(ofAir+` `+temperature, temperature+` (d[eou] |del |de l )?`+ofAir, `ambient|dry bulb|bulbo seco|tdry|ta`),
		words(`^(avg )?temp*( (c|f|deg c|deg f|avg|mean|media|ins|\d+))*$|^(avg )?temp*( \w+){2}$`),
		words(`dew*|rocio|orvalho|rosee|tau*|soil|suelo|sol|boden*|water|wet|panel|thermo*|` + notInstruments.String()),
	},
	{
		"dni", words(`dni|bni|^bn$|(direct*|direkt*|direta|beam) (\w+ )?norm*|norm* (direct*|beam)`), nil,
		words(notLight),
	},
	{"dhi", words(`dhi|^dh$|difh|diff?us*|diff hor*`), words(`diff?`), words(notLight + `|poa|tilt*|inc*|plane`)},
	{
		"poa", words(`poa|gpoa|gti|gii|glob inc|tilt*|inclin*|plane?|plano|geneigt*|modulebene|g i`),
		words(`ref cell|reference cell|sun$`), words(notLight + `|direct*|beam|diff?|diff?us*|ground|^tilt$|^inclin*$`),
	},
	{
		"ghi", words(`ghi|ghr|gh|glob hor*|globa?l*|horiz*|sw (dwn|down|in)|swd|dw solar|short wave`),
		words(inJoules), words(notLight + `|dir*|beam|bhi|active|power|energy`),
	},
	{
		anyLight,
		words(`irr*|irad*|radia*|rad|insol*|pyr*|piran*|*strahlung*`,
			`rayonnement|ensoleillement|eclairement|slr*|solar rad*`),
		words(`^(g|e|e 0|e eff|solar|sun|glb)( \d+)?$`), words(notLight + `|dir*|beam|bhi|irrig*`),
	},
	{
		"rain", words(`rain*|precip*|prcp|lluvia|pluie|regen*|niederschlag*|chuva|pluvio*`), nil,
		words(`precipitable|water|prob*|duration|intens*|rate|days?|hours?|type|today`),
	},
	{"wind_direction", words(ofWind+` (dir*|richtung)`, `dir* (d[eou] |del )?`+ofWind, `wd|wdir`), nil, nil},
	{
		"wind_speed", words(ofWind+` (sp*|vel*|geschw*)`, `(vel*|vitesse) (d[eou] |del )?`+ofWind, `ws|wspd`),
		words(`^` + ofWind + `( m s)?$`), nil,
	},
	{"humidity", words(`humid*|hum|humedad|umi|umidade|*feucht*|rh`), nil, words(`soil|suelo|abs*|specific`)},
	{"isc", words(`^i sc( m?a)?$|^short circuit current`), nil, nil},
	{"voc", words(`^[vu] oc( v)?$|^open circuit voltage`), nil, nil},
	{"imp", words(`^i mpp?( m?a)?$`), nil, nil},
	{"vmp", words(`^[vu] mpp?( v)?$`), nil, nil},
	{"pmax", words(`^p (max|mpp?)( w)?$|^max* power$`), nil, nil},
	{"efficiency", words(`^eff*( pct)?$`), nil, nil},
	{"pm2_5", words(`^pm 2 5`), nil, nil},
	{"pm10", words(`^pm 10`), nil, nil},
	{
		"energy", words(`energ*|*ertrag|yield|e (ac|total|day|today|tag)|tot wh`),
		words(outputWords + `|[km]?wh`), words(notOutput),
	},
	{
		"power", words(`power|pwr|pot|potenc*|puissance|*leistung|p (ac|dc|pv|out)|w (ac|dc)|tot w|e grid`),
		words(outputWords + `|[km]w|watts?|(ac|dc)$|^p$`), words(notOutput + `|density|supply|volt*|current`),
	},
}

// outputWords name what a plant gives, without saying whether as a power or as an energy.
const outputWords = `produ*|generat*|generac*|generad*|gerac*|gerad*|*erzeug*|output|pv|solar|photovolt*|fv`

var (
	ofPlant = words(outputWords + `|*ertrag|yield`)
	ofDC    = words(`dc|pdc|wdc|ppv|mppt?|string|array|cc`)
	ofPhase = words(`l [123]|phase|phs|fase|pac [123rst]`)
	ofAll   = words(`total|tot|sum*|gesamt*|all|plant|site`)
	ofPlace = words(`^([a-h]|[ns][ewo]|east|west|north|south|ost|sud|nord|est|ouest|este|oeste|leste|norte|sur|sul`,
		`roof|dach|toit|tejado|garage|carport|facade|fassade|ground|fixed|track*|mono|poly|bifacial)$`)
	ofCounter  = words(`total|life*|cum*|acumul*|counter|zahler*|gesamt*|meter|index`)
	saysLittle = words(`^(val|values?|wert|valor|valeur|state|data|mean|y|column \d+)$`)
)

// unitsInWords are the units that a name can spell out, the longer ones first.
var unitsInWords = []struct {
	pattern *regexp.Regexp
	unit    string
}{
	{words(`kwh` + perArea), "kWh/m2"}, {words(`wh` + perArea), "Wh/m2"}, {words(`kw` + perArea + `|slr kw`), "kW/m2"},
	{
		words(`mj` + perArea + `|slr mj`), "MJ/m2"}, {words(`k j` + perArea), "kJ/m2"},
	{words(`j (per )?cm 2|` + inJoules), "J/cm2"},
	{words(`(w|watts?)` + perArea + `|slr w`), "W/m2"},
	{words(`kwh (per )?kwp?`), "h"},
	{words(`mwh`), "MWh"}, {words(`kwh`), "kWh"}, {words(`wh`), "Wh"},
	{words(`mw`), "MW"}, {words(`kw(ac|dc)?`), "kW"}, {words(`w( avg| mean| tot)?( \d+)?$|watts?|wac|wdc`), "W"},
	{words(`deg f|f( avg)?$|fahrenheit|tf`), "degF"}, {words(`deg c|c( avg)?( \d+)?$|celsius`), "degC"},
	{words(`mph`), "mph"}, {words(`km h|kph`), "km/h"}, {words(`m s|mps`), "m/s"},
	{words(`mm`), "mm"}, {words(`in$|inch*`), "in"}, {words(`ma$`), "mA"}, {words(`mv$`), "mV"},
}

// inJoules are the names under which the French and the German weather services give global light in J/cm².
const inJoules = `^(glot?|gs 10|fg lberg|fg strahl)$`

const perArea = ` (per |por |pro )?(m 2|qm|sqm|sq m|met(er|re) sq*|square met*)`

// unitOf returns the unit that a column's header gives, or else the one that its name spells out, or "".
// An amount for each day or month is that of its row.
func unitOf(c layout.Column) (unitText string, inHeader bool) {
	if amount, period, _ := strings.Cut(c.Unit, "Wh/"); period == "day" || period == "month" {
		return amount + "Wh", false
	}
	if c.Unit != "" && unit.Known(c.Unit) {
		return c.Unit, true
	}
	name := standard.Words(c.Name + " " + c.Unit)
	for _, u := range unitsInWords {
		if u.pattern.MatchString(name) {
			return u.unit, false
		}
	}
	return "", false
}

func converts(from, to string) bool {
	_, err := unit.Between(from, to)
	return err == nil
}

func isLight(quantity string) bool { return quantity == anyLight || screen.IsRadiometer(quantity) }

// suits reports whether a unit can be that of a quantity.
func suits(unitText, quantity string) bool {
	meta, isStandard := standard.Column(quantity)
	if isLight(quantity) {
		return converts(unitText, "W/m2") || converts(unitText, "Wh/m2")
	}
	isApparent := strings.HasSuffix(unitText, "VA") || strings.HasSuffix(unitText, "Wp")
	return !isApparent && (isStandard && converts(unitText, meta.Unit) || !isStandard && converts(unitText, "1"))
}

// The strengths of a candidate.
const (
	byUnitAlone = iota + 1
	possibleName
	likelyName
	standardName
)

// classify returns the quantity that a name and a unit suggest, and how strongly; or "".
func classify(name, unitText string) (quantity string, strength int) {
	if auxiliary.MatchString(name) && !maximumPower.MatchString(name) || modelled.MatchString(name) {
		return "", 0
	}
	for _, t := range vocabulary {
		own := t.strengthOf(name, unitText)
		if own > strength && (quantity == "" || strength < likelyName) {
			quantity, strength = t.name, own
		}
	}
	return quantity, strength
}

var aroundOutput = words(outputWords,
	`ac|dc|p|inv*|sys*|total|avg|mean|sum|plant|meter|electric*|net|real|actual|daily|\d+`)

// saysOnlyOutput reports whether a name has no word that could make it something else, as "solar time" has.
func saysOnlyOutput(name string) bool {
	return strings.TrimSpace(aroundOutput.ReplaceAllString(name, "")) == ""
}

func (t term) strengthOf(name, unitText string) int {
	isOutput := t.name == "power" || t.name == "energy"
	switch {
	case unitText != "" && !suits(unitText, t.name), t.not != nil && t.not.MatchString(name):
		return 0
	case unitText == "" && (name == "solar energy" || t.name == "efficiency"): // a weather station's; a yield
		return 0
	case name == standard.Words(t.name) && t.name != anyLight:
		return standardName
	case t.likely.MatchString(name), isOutput && unitText != "" && ofPlant.MatchString(name):
		return likelyName
	case t.possible != nil && t.possible.MatchString(name) && (!isOutput || unitText != "" || saysOnlyOutput(name)):
		return possibleName
	case unitText != "" && (isOutput || t.name == anyLight):
		return byUnitAlone
	}
	return 0
}
