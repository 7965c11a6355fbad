// Dist builds the release archives into the folder dist. Run it from the top of
// the repository, with platforms such as linux/amd64, or with none for all.
package main

import (
	"archive/tar"
	"archive/zip"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/schedbench/schedbench/internal/base/version"
)

func main() {
	platforms := os.Args[1:]
	if len(platforms) == 0 {
		platforms = []string{
			"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64",
		}
	}
	for _, platform := range platforms {
		system, architecture, ok := strings.Cut(platform, "/")
		if !ok {
			log.Fatalf("%q is no platform; write it as linux/amd64", platform)
		}
		if err := release(system, architecture); err != nil {
			log.Fatalf("%s: %v", platform, err)
		}
	}
	if err := writeChecksums("dist"); err != nil {
		log.Fatal(err)
	}
}

// writeChecksums lists every archive in the folder, as sha256sum -c reads them.
func writeChecksums(folder string) error {
	archives, err := filepath.Glob(filepath.Join(folder, "schedbench-*"))
	var sums []byte
	for _, path := range archives {
		contents, readErr := os.ReadFile(path)
		err = errors.Join(err, readErr)
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(contents), filepath.Base(path))
	}
	return errors.Join(err, os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums, 0o666))
}

func release(system, architecture string) error {
	number, _ := version.Schedbench()
	name := fmt.Sprintf("schedbench-%s-%s-%s", number, system, architecture)
	stage, err := os.MkdirTemp("", name)
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)

	// Gather the manual, the program and its notices.
	folder := filepath.Join(stage, name)
	readme, err := os.ReadFile("README.md")
	err = errors.Join(err,
		os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")),
		os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("examples")),
		os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o666),
		os.MkdirAll("dist", 0o777))
	if err != nil {
		return err
	}
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=auto", "-ldflags=-s -w",
		"-o", folder, "./cmd/schedbench")
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture)
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		return err
	}
	text, err := notices(build.Env)
	if err := cmp.Or(err, os.WriteFile(filepath.Join(folder, "THIRD-PARTY-NOTICES.txt"), text, 0o666)); err != nil {
		return err
	}

	// Pack them as the system's users expect.
	path := filepath.Join("dist", name+".tar.gz")
	pack := packTar
	if system == "windows" {
		path = filepath.Join("dist", name+".zip")
		pack = packZip
	}
	archive, err := os.Create(path)
	if err != nil {
		return err
	}
	fmt.Println(path)
	return errors.Join(pack(archive, os.DirFS(stage)), archive.Close())
}

func packTar(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}

func packZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}
