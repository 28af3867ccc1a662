// Package buildinfo names the release that a program was built from.
package buildinfo

import "runtime/debug"

// Version returns the version that the linker stamped, or else the module's.
func Version(stamped string) string {
	if stamped != "" {
		return stamped
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}
