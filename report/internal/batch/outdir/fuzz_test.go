package outdir

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"
)

// FuzzManifest holds that whatever a manifest says, the folder opens, a file that somebody else wrote is kept,
// and a file that is written is known to the next run.
func FuzzManifest(f *testing.F) {
	for _, name := range []string{"a.pdf", "MINE.pdf", "../mine.pdf", "..", ".", "/", manifestName} {
		f.Add(fmt.Appendf(nil, "%s{\"name\":%q,\"sha256\":\"%x\",\"source\":\"s\",\"home\":%[2]q}\n{\"na", manifestHeader, name, sha256.Sum256(nil)))
	}
	f.Fuzz(func(t *testing.T, manifest []byte) {
		const mine = "my own work"
		folder := t.TempDir()
		for name, data := range map[string][]byte{manifestName: manifest, "mine.pdf": []byte(mine)} {
			if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
				t.Fatal(err)
			}
		}
		for _, text := range []string{"first", "second"} {
			d, err := Open(folder, Options{})
			if err != nil {
				t.Fatal(err)
			}
			fill := func(w io.Writer) error {
				_, err := io.WriteString(w, text)
				return err
			}
			if err := d.Write("a.pdf", Label{}, fill); err != nil {
				t.Errorf("the %s run: %v", text, err)
			}
			if d.Write("mine.pdf", Label{}, fill) == nil {
				t.Errorf("the %s run wrote over another's file", text)
			}
			for _, name := range d.MadeFrom([]string{"s"}) {
				_, _ = d.MarkOutdated(name, "new") // only what it leaves matters
				d.Remove(name)
			}
			d.Close()
		}
		if data, _ := os.ReadFile(filepath.Join(folder, "mine.pdf")); string(data) != mine {
			t.Errorf("another's file now holds %q", data)
		}
	})
}
