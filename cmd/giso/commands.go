package main

import "github.com/giso-dev/giso/cmd/internal/cli"

// topic is a group of commands, under one heading in the help text.
type topic struct {
	heading  string
	commands []command
}

func topics() []topic {
	return []topic{
		{"Compare graphs", []command{checkCommand(), batchCommand(), commonCommand(), uniqCommand(), canonCommand()}},
		{"Find and count patterns", []command{subCommand(), censusCommand(), cliqueCommand()}},
		{"Study one graph", []command{autCommand(), labelCommand(), homCommand(), acyclicCommand()}},
		{"Read and make files", []command{infoCommand(), convertCommand(), genCommand()}},
		{"Work with giso", []command{serveCommand(), completionCommand(), helpCommand()}},
	}
}

// commands lists every command, in the order of the help text.
func commands() (all []command) {
	for _, t := range topics() {
		all = append(all, t.commands...)
	}
	return all
}

func commandNames() (names []string) {
	for _, cmd := range commands() {
		names = append(names, cmd.Name)
	}
	return names
}

func lookup(name string) (command, error) {
	for _, cmd := range commands() {
		if cmd.Name == name {
			return cmd, nil
		}
	}
	return command{}, cli.UnknownCommand(name, commandNames())
}
