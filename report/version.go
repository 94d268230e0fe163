package report

import (
	"cmp"
	"regexp"
	"runtime/debug"
	"strings"
	"sync"
)

// version is set in a release, with -ldflags "-X sunsheet/report.version=1.2.3". The Makefile
// sets commit in the same way, since Go leaves it out of some builds, such as one with -buildvcs=false.
var version, commit string

// Version is the release, such as "1.2.3", or else "dev" with the commit that was built.
func Version() string { return builtVersion() }

var builtVersion = sync.OnceValue(func() string {
	info, _ := debug.ReadBuildInfo()
	return versionOf(version, commit, cmp.Or(info, &debug.BuildInfo{}))
})

// pseudoVersion is what Go makes up for a commit without a tag. It is too long for a page's footer.
var pseudoVersion = regexp.MustCompile(`^v.*[-.]\d{14}-([0-9a-f]{7})[0-9a-f]{5}`)

func versionOf(release, commit string, info *debug.BuildInfo) string {
	if v := cmp.Or(release, info.Main.Version); v != "" && v != "(devel)" && v != "dev" {
		return strings.TrimPrefix(pseudoVersion.ReplaceAllString(v, "dev-$1"), "v")
	}
	var revision, dirty string
	for _, s := range info.Settings {
		if s.Key == "vcs.revision" {
			revision = s.Value[:min(len(s.Value), 7)]
		} else if s.Key == "vcs.modified" && s.Value == "true" {
			dirty = "+dirty"
		}
	}
	return strings.TrimSuffix("dev-"+cmp.Or(commit, revision+dirty), "-")
}
