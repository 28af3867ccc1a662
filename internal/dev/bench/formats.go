package main

import "path/filepath"

func init() { benchmarks["formats"] = formats }

// formats times a million states on their way to a file and back.
func formats(b *bench) error {
	const runs = 3
	header("A million states", "Minimise and write", "Read")
	counted, err := median(runs, nil, b.rxalg, "minimize", "--json", blowupPattern)
	if err != nil {
		return err
	}
	row("Not written", seconds(counted.wall), "")
	for _, format := range []string{"table", "json", "att"} {
		path := filepath.Join(b.dir, "million."+format)
		written, err := median(runs, nil, b.rxalg, "minimize", "--format", format, "-o", path, blowupPattern)
		if err != nil {
			return err
		}
		read, err := median(runs, nil, b.rxalg, "todfa", "--json", "-f", path)
		if err != nil {
			return err
		}
		row(format, seconds(written.wall), seconds(read.wall))
	}
	return nil
}
