package cli

import (
	"fmt"
	"strings"
)

// Command describes a command to the user. Help, completion and the errors about a bad call are all
// derived from it.
type Command struct {
	Name     string
	Operands string // as the usage line shows them: "A B", "[FILE...]"
	Summary  string // one line, for the list of commands
	Details  string // paragraphs for the command's own help
	Examples string // one call a line

	MinOperands, MaxOperands int

	// MakeDetails stands for Details that take work to put together, which only the help should pay for.
	MakeDetails func() string

	// Words returns what completion offers as operands. If it is nil, completion offers files.
	Words func() []string
}

// Unlimited is the value of [Command.MaxOperands] for any number of operands.
const Unlimited = -1

func (cmd Command) usage() string {
	return strings.TrimSpace("giso " + cmd.Name + " [flags] " + cmd.Operands)
}

// CheckOperands refuses too few or too many operands.
func (cmd Command) CheckOperands(operands []string) error {
	switch {
	case len(operands) < cmd.MinOperands:
		return fmt.Errorf("too few arguments; usage: %s", cmd.usage())
	case cmd.MaxOperands != Unlimited && len(operands) > cmd.MaxOperands:
		return fmt.Errorf("too many arguments; usage: %s", cmd.usage())
	}
	return nil
}

// UnknownCommand returns the error for a first word that is none of the known commands.
func UnknownCommand(word string, known []string) error {
	if strings.HasPrefix(word, "-") {
		return fmt.Errorf("the command comes first, and %s after it; see 'giso help'", word)
	}
	if guess := Closest(word, known); guess != "" {
		return fmt.Errorf("unknown command %q; did you mean %q?", word, guess)
	}
	return fmt.Errorf("unknown command %q; see 'giso help'", word)
}
