package recalc

import (
	"context"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"sunsheet/report/internal/testkit/testenv"
)

// Office runs LibreOffice with some arguments.
func Office(tb testing.TB, args ...string) {
	tb.Helper()
	office(tb, "", args...)
}

// office gives LibreOffice a profile of its own, with a Basic module. A profile that says it is complete spares a second start.
func office(tb testing.TB, macro string, args ...string) {
	tb.Helper()
	soffice, dir := testenv.Program(tb, "soffice"), tb.TempDir()
	const library = `xmlns:library="http://openoffice.org/2000/library"`
	for name, text := range map[string]string{
		"registrymodifications.xcu": `<oor:items xmlns:oor="http://openoffice.org/2001/registry">` +
			`<item oor:path="/org.openoffice.Setup/Office"><prop oor:name="ooSetupInstCompleted"><value>true</value></prop></item></oor:items>`,
		"basic/script.xlc": `<library:libraries ` + library + `><library:library library:name="Standard" library:link="false"/></library:libraries>`,
		"basic/Standard/script.xlb": `<library:library ` + library + ` library:name="Standard">` +
			`<library:element library:name="Module1"/></library:library>`,
		"basic/Standard/Module1.xba": `<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1"` +
			` script:language="StarBasic">` + html.EscapeString(macro) + `</script:module>`,
	} {
		path := filepath.Join(dir, "user", name)
		must(tb, os.MkdirAll(filepath.Dir(path), 0o700))
		must(tb, os.WriteFile(path, []byte(text), 0o600))
	}
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/")}
	ctx, cancel := context.WithTimeout(tb.Context(), 10*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, soffice, append([]string{"-env:UserInstallation=" + profile.String(), "--headless"}, args...)...)
	command.WaitDelay, command.Env = time.Second, append(os.Environ(), "LC_ALL=C.UTF-8")
	if said, err := command.CombinedOutput(); err != nil {
		tb.Fatalf("soffice: %v\n%s", err, said)
	}
}
