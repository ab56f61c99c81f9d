package main

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
)

func helpCommand() command {
	return command{
		Command: cli.Command{
			Name: "help", Operands: "[COMMAND]", MaxOperands: 1,
			Summary:  "Show the commands, or one command's flags and examples",
			Examples: "giso help check",
			Words:    commandNames,
		},
		Traits: call.Traits{NoJSON: true, NoQuiet: true},
		define: func(*cli.Flags) action { return help },
	}
}

func help(c *call.Call, operands []string) error {
	if len(operands) == 0 {
		c.Out.Text(overview())
		return nil
	}
	cmd, err := lookup(operands[0])
	if err == nil {
		c.Out.Text(cmd.help())
	}
	return err
}

func overview() string {
	var b strings.Builder
	b.WriteString(`giso compares graphs and finds patterns in them. Its answers are exact.

Usage: giso COMMAND [flags] [files]

Examples:
  giso check a.g6 b.g6
  giso sub --count triangle.csv network.graphml
  giso uniq < many.g6
`)
	for _, t := range topics() {
		fmt.Fprintf(&b, "\n%s:\n", t.heading)
		for _, cmd := range t.commands {
			fmt.Fprintf(&b, "  %-11s %s\n", cmd.Name, cmd.Summary)
		}
	}
	b.WriteString(`
Formats are detected, files may be compressed, and - is standard input.
Exit status: 0 yes or done, 1 no, 2 bad call or bad input, 3 unknown.
'giso help COMMAND' shows a command's flags; 'giso --version' the version.
`)
	return b.String()
}

func (cmd command) help() string {
	flags, _ := cmd.flags(new(call.Flags))
	return cmd.Help(flags)
}

// release is the version that scripts/release links in.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
