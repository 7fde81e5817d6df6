package assets

// pin is one file of an npm package, held to its content.
type pin struct {
	name    string // in a runtime folder
	library library
	path    string // within the package
	sha256  string
}

// library is an npm package at an exact version. package.json names the same ones, for their types.
type library struct{ title, name, version string }

func (l library) spec() string    { return l.name + "@" + l.version }
func (l library) tarball() string { return l.name + "-" + l.version + ".tgz" }

var (
	echarts = library{"Apache ECharts", "echarts", "5.6.0"}
	katex   = library{"KaTeX", "katex", "0.19.1"}
)

const (
	echartsScript = "echarts.min.js"
	katexScript   = "katex.min.js"
)

// pins lists the runtime, each script before its licence texts.
var pins = []pin{
	{echartsScript, echarts, "dist/echarts.min.js", "bf4a223524e40b77c304bec67e1222cf551f14880cf42c69dc046558e11c07b1"},
	{"echarts.LICENSE.txt", echarts, "LICENSE", "634293835b43a6dd2094fa39182a3d9a6b9ca43b7fdb9ac354e8037af2a3093a"},
	{"echarts.NOTICE.txt", echarts, "NOTICE", "fa99ac3af859d0e13166906dc53a73ad34a08898da7e8ae83407275496e9e30c"},
	{
		"echarts.LICENSE-d3.txt", echarts, "licenses/LICENSE-d3",
		"e1211892da0b0e0585b7aebe8f98c1274fba15bafe47fa1f4ee8a7a502c06304",
	},
	{katexScript, katex, "dist/katex.min.js", "fa140498b8cfc8302cbe5e7cb1bdbc1f952bc38b3fa258ede09e73edbf9a74bc"},
	{"katex.LICENSE.txt", katex, "LICENSE", "766ccc1f306c885aa45542a9846bbd0a505b27a0374f146778171c2254ce18e3"},
}
