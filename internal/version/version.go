// Package version says which build of kclub this is.
package version

import (
	"cmp"
	"runtime/debug"
	"strings"
)

// release is set by the linker in release archives.
var release string

// String returns the release, or else what Go recorded of the source: its version
// and commit. A build with -buildvcs=false has no record, and is just "devel".
func String() string {
	info, _ := debug.ReadBuildInfo()
	return cmp.Or(release, describe(cmp.Or(info, &debug.BuildInfo{})))
}

func describe(info *debug.BuildInfo) string {
	version := strings.Trim(cmp.Or(info.Main.Version, "devel"), "()")
	for _, setting := range info.Settings {
		// Only a pseudo-version has the commit in it.
		if commit := setting.Value[:min(len(setting.Value), 12)]; setting.Key == "vcs.revision" && !strings.Contains(version, commit) {
			version += "+" + commit
		}
	}
	return version
}
