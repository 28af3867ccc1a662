// Command release builds an archive for each platform into dist/, without cgo:
//
//	go run ./internal/dev/release VERSION [OS/ARCH...]
//
// An archive holds both programs, the manual, man pages and shell completions.
package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

func main() {
	if err := release(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(args []string) error {
	if len(args) == 0 {
		return errors.New("usage: go run ./internal/dev/release VERSION [OS/ARCH...]")
	}
	version, wanted := args[0], args[1:]
	if len(wanted) == 0 {
		wanted = platforms
	}
	if err := os.Chdir(corpus.Root()); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "rxalg-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	common, stamp := filepath.Join(scratch, "common"), "-ldflags=-s -w -X main.version="+version
	if err := errors.Join(gatherCommon(common, stamp), os.MkdirAll("dist", 0o755)); err != nil {
		return err
	}
	for _, platform := range wanted {
		system, processor, _ := strings.Cut(platform, "/")
		name := fmt.Sprintf("rxalg-%s-%s-%s", version, system, processor)
		// The archive holds one folder, so that unpacking it litters nothing.
		stage := filepath.Join(scratch, "stage", name)
		if err := os.CopyFS(filepath.Join(stage, name), os.DirFS(common)); err != nil {
			return err
		}
		environment := []string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}
		if _, err := goTool(environment, "build", "-trimpath", stamp, "-o", filepath.Join(stage, name), "./cmd/..."); err != nil {
			return err
		}
		path, err := pack(filepath.Join("dist", name), stage, system == "windows")
		if err != nil {
			return err
		}
		fmt.Println(path)
	}
	return nil
}

// gatherCommon fills dir with what every archive has.
func gatherCommon(dir, stamp string) error {
	if err := os.CopyFS(filepath.Join(dir, "docs"), os.DirFS("docs")); err != nil {
		return err
	}
	if _, err := goTool(nil, "run", "-tags", "manpages", stamp, "./cmd/rxalg", "man", filepath.Join(dir, "man", "man1")); err != nil {
		return err
	}
	err := os.Mkdir(filepath.Join(dir, "completions"), 0o755)
	for _, name := range []string{"README.md", "LICENSE"} {
		content, readErr := os.ReadFile(name)
		err = errors.Join(err, readErr, os.WriteFile(filepath.Join(dir, name), content, 0o644))
	}
	for shell, name := range map[string]string{"bash": "rxalg.bash", "zsh": "_rxalg", "fish": "rxalg.fish", "powershell": "rxalg.ps1"} {
		script, runErr := goTool(nil, "run", "./cmd/rxalg", "completion", shell)
		err = errors.Join(err, runErr, os.WriteFile(filepath.Join(dir, "completions", name), script, 0o644))
	}
	return err
}

func goTool(environment []string, args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), environment...), os.Stderr
	return cmd.Output()
}

// pack writes what dir holds to an archive named base and its extension.
func pack(base, dir string, asZip bool) (path string, err error) {
	path = base + ".tar.gz"
	if asZip {
		path = base + ".zip"
	}
	file, err := os.Create(path)
	if err != nil {
		return "", err
	}
	if asZip {
		archive := zip.NewWriter(file)
		return path, errors.Join(archive.AddFS(os.DirFS(dir)), archive.Close(), file.Close())
	}
	compressed := gzip.NewWriter(file)
	archive := tar.NewWriter(compressed)
	return path, errors.Join(archive.AddFS(os.DirFS(dir)), archive.Close(), compressed.Close(), file.Close())
}
