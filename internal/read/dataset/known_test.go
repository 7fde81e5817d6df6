package dataset_test

import (
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"pvreport/internal/read/known"
	"pvreport/internal/studytest"
)

func TestShippedLayoutsHaveNoFault(t *testing.T) {
	folder := os.DirFS(studytest.Root("internal/read/known/layouts"))
	names, err := fs.Glob(folder, "*.yaml")
	studytest.Must(t, err)
	layouts := 0
	for _, name := range names {
		text, err := fs.ReadFile(folder, name)
		studytest.Must(t, err)
		list, err := known.Parse(name, string(text))
		studytest.Must(t, err)
		layouts += len(list)
	}
	if layouts == 0 || layouts != len(known.Shipped()) {
		t.Errorf("%d layouts are in the folder, and %d ship", layouts, len(known.Shipped()))
	}
}

// The samples have their publishers' form, and invented numbers. Each row's first time is the middle of its interval.
func TestKnownLayouts(t *testing.T) {
	const samHead = "Source,Location ID,City,State,Country,Latitude,Longitude,Time " +
		"Zone,Elevation\n%s,1,-,-,-,30.5,-100,-6,9\n"
	const epwRow = "1995,6,1,%d,60,?9,20,1,80,100000,0,1400,290,%d,0,0,0,0,0,0,300,5\n"
	for name, c := range map[string]struct{ text, column, want string }{
		"tmy3": {
			"1,\"A, B\",NC,-5.0,36.1,-79.95,273\nDate (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2)\n" +
				"06/01/1988,12:00,0,500\n06/01/1988,13:00,0,-9900\n",
			"ghi", "1988-06-01T11:30:00-05:00 500 ",
		},
		"tmy3 from a spreadsheet": {
			"1;A;NC;-5,0;36,1;-79,95;273\nDate (MM/DD/YYYY);Time (HH:MM);ETR (W/m^2);GHI (W/m^2)\n" +
				"06/01/1988;12:00;0;500,5\n06/01/1988;13:00;0;600\n",
			"ghi", "1988-06-01T11:30:00-05:00 500.5 600",
		},
		"epw": {
			"LOCATION,A,-,X,Y,0,50.0,5.0,1.0,10\nDATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31\n" +
				fmt.Sprintf(epwRow+epwRow, 12, 999, 13, 9999),
			"ghi", "1995-06-01T11:30:00+01:00 999 ",
		},
		"pvgis-hourly": {
			"Slope: 30 " +
				"deg.\ntime,Gb(i),Gd(i),Gr(i),H_sun\n" +
				"20200601:1110,400,90,10,50\n20200601:1210,500,90,10,55\n\nH_sun: height\n",
			"poa", "2020-06-01T11:10:00Z 500 600",
		},
		"pvgis-tmy": {
			"Irradiance Time Offset (h): 0.5\ntime(UTC),G(h)\n20200601:1100,500\n20200601:1200,600\n",
			"ghi", "2020-06-01T11:30:00Z 500 600",
		},
		"nsrdb": {
			fmt.Sprintf(samHead, "NSRDB") + "Year,Month,Day,Hour,Minute,Clearsky " +
				"GHI,GHI\n2020,6,1,11,30,900,500\n2020,6,1,12,30,950,600\n",
			"ghi", "2020-06-01T11:30:00-06:00 500 600",
		},
		"sam-hourly": {
			fmt.Sprintf(samHead, "TMY2") + "Year,Month,Day,Hour,GHI\n2020,6,1,11,500\n2020,6,1,12,600\n",
			"ghi", "2020-06-01T11:30:00-06:00 500 600",
		},
		"pvwatts": {
			"PVWatts: Hourly PV Performance Data\nMonth,Day,Hour,AC System Output " +
				"(W)\n6,1,11,500\n6,1,12,600\nTotals,,,1100\n",
			"power", "2001-06-01T11:30:00Z 500 600",
		},
		"cams": {
			"# Time reference: Universal time (UT)\n# Observation period;Clear sky GHI;GHI\n" +
				"2021-06-01T12:00:00.0/2021-06-01T12:15:00.0;200;125\n" +
				"2021-06-01T12:15:00.0/2021-06-01T12:30:00.0;200;150\n",
			"ghi", "2021-06-01T12:07:30Z 500 600",
		},
		"nasa-power": {
			"-BEGIN HEADER-\nNASA/POWER\nDates (month/day/year): 06/01/2020 in LST\nLocation: Latitude  20   " +
				"Longitude 85.8\n" +
				"ALLSKY_SFC_SW_DWN  Irradiance (Wh/m^2)\n-END " +
				"HEADER-\nYEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN\n2020,6,1,11,500\n2020,6,1,12,-999.0\n",
			"ghi", "2020-06-01T11:30:00+06:00 500 ",
		},
		"surfrad": {
			" Town\n 37.70 105.92 2317 m version 1\n 2016 153 6 1 18 0 18.000 20.0 500.0 0\n 2016 153 6 1 18 1 " +
				"18.017 20.0 -9999.9 1\n" +
				" 2016 153 6 1 18 2 18.033 20.0 600.0 0\n",
			"ghi", "2016-06-01T17:59:30Z 500  600",
		},
		"midc": {
			"Year,DOY,MST,Global Horizontal [W/m^2]\n2018,152,1159,500\n2018,152,1200,-7999\n", "ghi",
			"2018-06-01T11:58:30-07:00 500 ",
		},
		"pvsyst": {
			"PVSYST v7\nSimulation:;Hourly values\n\ndate;E_Grid\n;kW\n\n13/06/90 11:00;0.5\n13/06/90 12:00;0.6\n",
			"power", "1990-06-13T11:30:00Z 500 600",
		},
		"sma-explorer": {
			"sep=;\nVersion CSV1|Tool SE\n\n;A;B\n;Total yield;Total yield\n;Counter;Counter\ndd/MM/yyyy " +
				"HH:mm;kWh;kWh\n" +
				"13/06/2016 11:00;100;200\n13/06/2016 12:00;101;202\n",
			"energy", "2016-06-13T10:30:00Z  3",
		},
		"solaredge": {
			"Time,Consumption Meter E (Wh),Inv1 Eac (Wh),Inv2 Eac (Wh)\n06/13/2023 11:00,9,400,100\n06/13/2023 " +
				"12:00,9,500,100\n",
			"energy", "2023-06-13T11:30:00Z 0.5 0.6",
		},
		"enphase": {
			"Date/Time,Energy Produced (Wh)\n06/13/2023 11:00,500\n06/13/2023 12:00,600\n", "energy",
			"2023-06-13T11:30:00Z 0.5 0.6",
		},
		"fronius": {
			"Datum und Uhrzeit,Energie | Symo\n[dd.MM.yyyy HH:mm],[Wh]\n01.06.2023 11:00,500\n01.06.2023 11:05,600\n",
			"energy", "2023-06-01T11:00:00Z 0.5 0.6",
		},
	} {
		t.Run(name, func(t *testing.T) {
			if got := startAndCells(t, "a.csv", c.column, files{"a.csv": c.text}); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

// startAndCells returns a dataset's first time, and then the cells of a column.
func startAndCells(t *testing.T, options, column string, content files) string {
	t.Helper()
	read := mustRead(t, mustOpen(t, options, content), column)
	if read.Column("time") == nil || read.Column(column) == nil {
		t.Fatalf("the columns are %v", read.Names())
	}
	cells := []string{read.Column("time").Text(0)}
	for row := range read.Len() {
		cells = append(cells, read.Column(column).Text(row))
	}
	return strings.Join(cells, " ")
}

func TestTheRecipeGoesBeforeALayout(t *testing.T) {
	content := files{"a.csv": "Date/Time,Energy Produced (Wh)\n06/13/2023 11:00,500\n06/13/2023 12:00,600\n"}
	for options, want := range map[string]string{
		"{path: a.csv, stamp: end}":                       "2023-06-13T10:30:00Z 500 600",
		"{path: a.csv, time: Date/Time}":                  "2023-06-13T11:00:00Z 500 600",
		"{path: a.csv, time: Date/Time, layout: enphase}": "2023-06-13T11:30:00Z 500 600",
	} {
		if got := startAndCells(t, options, "Energy Produced (Wh)", content); got != want {
			t.Errorf("%s: got %q, want %q", options, got, want)
		}
	}
	for options, want := range map[string]string{
		"{path: a.csv, layout: tmy3}": "a.csv does not have this layout", "{path: a.csv, layout: tmy4}": `"tmy3"`,
	} {
		if got := outcome(t, options, content); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", options, got, want)
		}
	}
}

func TestTheManualsOwnLayout(t *testing.T) {
	page, err := os.ReadFile(studytest.Root("docs/layouts.md"))
	studytest.Must(t, err)
	_, own, _ := strings.Cut(string(page), "```yaml\nmy-logger:")
	own, _, _ = strings.Cut(own, "```")
	content := files{"own.yaml": "my-logger:" + own,
		"a.csv": "RoofLog v2\nPosition;48,1;11,6;UTC+1\nZeit;Sensor A;Meter 1;Meter 2\n" +
			"13.06.2023 11:00;0,5;1000;2000\n13.06.2023 12:00;-888;1500;2250\n"}
	const options = "{path: a.csv, layout: own.yaml}"
	if got := startAndCells(t, options, "energy", content); got != "2023-06-13T10:30:00+01:00  0.75" {
		t.Errorf("got %q", got)
	}
	if site := mustOpen(t, options, content).Site(t.Context()); site.Position() == nil || *site.Longitude != 11.6 {
		t.Errorf("the site is %+v", site)
	}
}

func TestIrradianceFromTotals(t *testing.T) {
	for rows, want := range map[string]string{
		"2023-06-01 11:00,1.8\n2023-06-01 12:00,3.6\n": "2023-06-01T11:00:00Z 500 1000",
		"2023-06-01,21.6\n2023-06-02,8.64\n":           "2023-06-01 250 100",
		"2023-01-01,267.84\n2023-02-01,241.92\n":       "2023-01-01 100 100",
	} {
		const options = "{path: a.csv, columns: {ghi: {from: h, unit: MJ/m2}}}"
		read := mustRead(t, mustOpen(t, options, files{"a.csv": "time,h\n" + rows}), "ghi")
		ghi := read.Column("ghi").Numbers
		if got := fmt.Sprintf("%s %.6g %.6g", read.Column("time").Text(0), ghi[0], ghi[1]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
