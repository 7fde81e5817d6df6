// Package version names this release.
package version

// Number enters every report and manifest, so it holds nothing of the machine or moment of a build.
const Number = "0.3.0"
