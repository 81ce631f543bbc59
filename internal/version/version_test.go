package version

import (
	"runtime/debug"
	"testing"
)

func TestABuildNamesItsCommitOnce(t *testing.T) {
	settings := []debug.BuildSetting{{Key: "vcs", Value: "git"}, {Key: "vcs.revision", Value: "0123456789abcdef"}}
	for recorded, want := range map[string]string{
		"(devel)": "devel+0123456789ab",
		"v1.2.0":  "v1.2.0+0123456789ab",
		"v0.0.0-20260101000000-0123456789ab+dirty": "v0.0.0-20260101000000-0123456789ab+dirty",
	} {
		if got := describe(&debug.BuildInfo{Main: debug.Module{Version: recorded}, Settings: settings}); got != want {
			t.Errorf("%s: got %s, want %s", recorded, got, want)
		}
	}
}
