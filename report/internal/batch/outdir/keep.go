package outdir

import (
	"io"
	"path/filepath"
)

// WriteSynced is Write for a file that cannot be made again. It is on the disk before it takes its name, so a power cut leaves it whole.
func (d *Dir) WriteSynced(name string, label Label, fill func(io.Writer) error) error {
	err := d.write(name, label, true, fill)
	if folder, failed := d.root.Open("."); failed == nil {
		_ = folder.Sync() // not every system can sync a folder
		_ = folder.Close()
	}
	return err
}

// Adopt takes a file as it stands for one that sunsheet wrote, so that it may be replaced. The caller has kept what it holds.
func (d *Dir) Adopt(name string, label Label) {
	if sum := checksum(d.root, name); sum != "" {
		d.manifest.commit(entry{Name: filepath.Base(name), Sum: sum, Label: label})
	}
}
