package report

import (
	"runtime/debug"
	"testing"
)

func TestVersionNamesTheReleaseOrTheCommit(t *testing.T) {
	stamped := []debug.BuildSetting{{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.modified", Value: "true"}}
	for _, c := range []struct {
		release, commit, module string
		settings                []debug.BuildSetting
		want                    string
	}{
		{"1.2.3", "abcdef0", "(devel)", stamped, "1.2.3"},
		{"", "", "v1.2.3", stamped, "1.2.3"},
		{"", "", "v0.0.0-20260102030405-0123456789ab+dirty", stamped, "dev-0123456+dirty"},
		{"", "", "(devel)", stamped, "dev-0123456+dirty"},
		{"", "abcdef0", "(devel)", nil, "dev-abcdef0"},
		{"dev", "abcdef0", "", nil, "dev-abcdef0"},
		{"", "", "(devel)", nil, "dev"},
	} {
		info := &debug.BuildInfo{Main: debug.Module{Version: c.module}, Settings: c.settings}
		if got := versionOf(c.release, c.commit, info); got != c.want {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}
