// Dist builds the release archives into the folder dist. Run it from the top of the repository.
package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/schedbench/schedbench/internal/base/version"
)

func main() {
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, architecture := range []string{"amd64", "arm64"} {
			if err := release(system, architecture); err != nil {
				log.Fatal(err)
			}
		}
	}
}

func release(system, architecture string) error {
	number, _ := version.Schedbench()
	name := fmt.Sprintf("schedbench-%s-%s-%s", number, system, architecture)
	stage, err := os.MkdirTemp("", name)
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)
	folder := filepath.Join(stage, name)
	readme, err := os.ReadFile("README.md")
	err = errors.Join(err, os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")), os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("examples")),
		os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o666), os.MkdirAll("dist", 0o777))
	if err != nil {
		return err
	}
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=auto", "-ldflags=-s -w", "-o", folder, "./cmd/schedbench")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture), os.Stderr
	if err := build.Run(); err != nil {
		return err
	}
	path, pack := filepath.Join("dist", name+".tar.gz"), packTar
	if system == "windows" {
		path, pack = filepath.Join("dist", name+".zip"), packZip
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
