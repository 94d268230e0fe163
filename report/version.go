package report

import (
	"regexp"
	"runtime/debug"
	"strings"
	"sync"
)

// version is set in a release, with -ldflags "-X sunsheet/report.version=1.2.3".
var version string

// Version is the release, such as "1.2.3", or else "dev" with the commit that was built.
func Version() string { return builtVersion() }

var builtVersion = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return shortVersion(info.Main.Version)
	}
	return shortVersion(version)
})

// pseudoVersion is what Go makes up for a commit without a tag. It is too long for a page's footer.
var pseudoVersion = regexp.MustCompile(`^v.*[-.]\d{14}-([0-9a-f]{7})[0-9a-f]{5}`)

func shortVersion(v string) string {
	if v == "" || v == "(devel)" {
		return "dev"
	}
	return strings.TrimPrefix(pseudoVersion.ReplaceAllString(v, "dev-$1"), "v")
}
