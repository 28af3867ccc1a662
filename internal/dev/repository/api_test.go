package repository

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func TestTheExportedAPIIsAsPromised(t *testing.T) {
	args := []string{"list", "-export", "-deps", "-f", "{{.ImportPath}}={{.Export}}"}
	for folder := range mayImport {
		if folder != "cmd" {
			args = append(args, "./"+folder+"/...")
		}
	}
	exports := map[string]string{}
	for line := range strings.Lines(goTool(t, corpus.Root(), args...)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), "=")
		exports[path] = file
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var lines []string
	for path := range exports {
		if topFolder(path) == "" || strings.Contains(path, "/internal") {
			continue
		}
		pkg, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range describe(pkg) {
			if strings.Contains(line, "internal/") {
				t.Errorf("%s shows an internal type: %s", path, line)
			}
			lines = append(lines, strings.TrimPrefix(path, module+"/")+": "+line)
		}
	}
	corpus.KeepPromise(t, "library.txt", lines)
}

// describe returns a line for each exported name, field and method of pkg.
func describe(pkg *types.Package) (lines []string) {
	qualify := func(other *types.Package) string {
		if other == pkg {
			return ""
		}
		return strings.TrimPrefix(other.Path(), module+"/")
	}
	for _, name := range pkg.Scope().Names() {
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.TypeName:
			if object.Exported() {
				lines = append(lines, describeType(object, qualify)...)
			}
		case *types.Const:
			if object.Exported() {
				lines = append(lines, fmt.Sprint(types.ObjectString(object, qualify), " = ", object.Val()))
			}
		default:
			if object.Exported() {
				lines = append(lines, types.ObjectString(object, qualify))
			}
		}
	}
	return lines
}

func describeType(object *types.TypeName, qualify types.Qualifier) []string {
	lines := []string{"type " + object.Name() + " " + types.TypeString(object.Type().Underlying(), qualify)}
	if record, isStruct := object.Type().Underlying().(*types.Struct); isStruct {
		lines[0] = "type " + object.Name() + " struct"
		for field := range record.Fields() {
			if field.Exported() {
				lines = append(lines, "field "+object.Name()+"."+field.Name()+" "+types.TypeString(field.Type(), qualify))
			}
		}
	}
	for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, types.ObjectString(method.Obj(), qualify))
		}
	}
	return lines
}
