// Command dist builds the release archives. Run it with `make dist`.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

func main() {
	r := release{root: "."}
	flag.StringVar(&r.version, "version", "dev", "the release's version")
	flag.StringVar(&r.out, "o", "dist", "the folder for the archives")
	flag.Parse()
	var targets []target
	for _, system := range []string{"windows", "darwin", "linux"} {
		targets = append(targets, target{system, "amd64"}, target{system, "arm64"})
	}
	if err := r.build(targets); err != nil {
		log.Fatal(err)
	}
}

// release is one version of the checkout in root.
type release struct{ root, out, version string }

type target struct{ os, arch string }

// file is a member of an archive.
type file struct {
	name string
	data []byte
	mode fs.FileMode
}

// build writes an archive for each target, and the checksums of them all.
func (r release) build(targets []target) error {
	if err := os.MkdirAll(r.out, 0o755); err != nil {
		return err
	}
	common, err := r.documents()
	if err != nil {
		return err
	}
	var sums []byte
	for _, t := range targets {
		name, data, err := r.archive(t, common)
		if err == nil {
			err = os.WriteFile(filepath.Join(r.out, name), data, 0o644)
		}
		if err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(r.out, name))
	}
	return os.WriteFile(filepath.Join(r.out, "SHA256SUMS"), sums, 0o644)
}

func (r release) archive(t target, common []file) (name string, data []byte, err error) {
	program, err := r.compile(t)
	if err != nil {
		return "", nil, err
	}
	notices, err := r.notices(t)
	if err != nil {
		return "", nil, err
	}
	files := append([]file{program, notices}, common...)
	folder := fmt.Sprintf("sunsheet-%s-%s-%s", r.version, strings.Replace(t.os, "darwin", "macos", 1), t.arch)
	if t.os == "windows" {
		data, err = zipArchive(folder, files)
		return folder + ".zip", data, err
	}
	data, err = tarArchive(folder, append(files, launcher(t)))
	return folder + ".tar.gz", data, err
}

// goTool runs the go command for a target, without cgo so that the program is static.
func (r release) goTool(t target, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Dir, command.Stderr = r.root, os.Stderr
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.os, "GOARCH="+t.arch)
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", command, err)
	}
	return string(output), nil
}

func (r release) compile(t target) (file, error) {
	program := file{name: "sunsheet", mode: 0o755}
	if t.os == "windows" {
		program.name += ".exe"
	}
	dir, err := os.MkdirTemp("", "sunsheet-dist-")
	if err != nil {
		return program, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	built := filepath.Join(dir, program.name)
	ldflags := "-s -w -X sunsheet/report.version=" + r.version
	if _, err := r.goTool(t, "build", "-trimpath", "-buildvcs=false", "-ldflags", ldflags, "-o", built, "./cmd/sunsheet"); err != nil {
		return program, err
	}
	program.data, err = os.ReadFile(built)
	return program, err
}

// documents are the manual and the samples.
func (r release) documents() ([]file, error) {
	var files []file
	checkout := os.DirFS(r.root)
	for _, pattern := range []string{"README.md", "docs/*.*", "samples/*.*", "samples/forms/*.*"} {
		names, err := fs.Glob(checkout, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if base := path.Base(name); base[0] == '.' || base[0] == '~' || path.Ext(base) == ".go" { // a lock file, or source
				continue
			}
			data, err := fs.ReadFile(checkout, name)
			if err != nil {
				return nil, err
			}
			files = append(files, file{name, data, 0o644})
		}
	}
	return files, nil
}
