package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// helpWidth is the column at which the descriptions of flags wrap.
const helpWidth = 100

// headingKey is the annotation of a flag that holds its heading in the help.
const headingKey = "heading"

// Section calls declare, and puts the flags that it declares under a heading of their own in the help.
// The section that is declared first is shown last.
func (f *Flags) Section(heading string, declare func(*Flags)) {
	section := NewFlags(f.Name())
	section.SortFlags = false
	declare(section)
	f.headings = append(f.headings, heading)
	section.VisitAll(func(flag *pflag.Flag) {
		section.SetAnnotation(flag.Name, headingKey, []string{heading})
		f.AddFlag(flag)
	})
}

// Help returns the help of a command that takes these flags.
func (cmd Command) Help(flags *Flags) string {
	text := cmd.Summary + "\n\nUsage: " + cmd.usage() + "\n"
	text += "\nExamples:\n"
	for example := range strings.SplitSeq(strings.TrimSpace(cmd.Examples), "\n") {
		text += "  " + strings.TrimSpace(example) + "\n"
	}
	if cmd.MakeDetails != nil {
		cmd.Details = cmd.MakeDetails()
	}
	if cmd.Details != "" {
		text += "\n" + strings.TrimSpace(cmd.Details) + "\n"
	}
	sections := map[string][]*pflag.Flag{}
	flags.VisitAll(func(flag *pflag.Flag) {
		heading := strings.Join(flag.Annotations[headingKey], "")
		sections[heading] = append(sections[heading], flag)
	})
	text += describe("Flags", sections[""])
	for _, heading := range slices.Backward(flags.headings) {
		text += describe(heading, sections[heading])
	}
	return text
}

// describe lists flags in two columns under a heading, if there are any.
func describe(heading string, flags []*pflag.Flag) string {
	if len(flags) == 0 {
		return ""
	}
	indent := ""
	if slices.ContainsFunc(flags, func(flag *pflag.Flag) bool { return flag.Shorthand != "" }) {
		indent = "    " // as wide as "-q, "
	}
	var heads, usages []string
	width := 0
	for _, flag := range flags {
		value, usage := pflag.UnquoteUsage(flag)
		head := strings.TrimSpace("--" + flag.Name + " " + value)
		if flag.Shorthand != "" {
			head = "-" + flag.Shorthand + ", " + head
		} else {
			head = indent + head
		}
		if !slices.Contains([]string{"", "0", "false", "[]"}, flag.DefValue) {
			usage += " (default " + flag.DefValue + ")"
		}
		heads, usages, width = append(heads, head), append(usages, usage), max(width, len(head))
	}
	var b strings.Builder
	b.WriteString("\n" + heading + ":\n")
	for i, head := range heads {
		line := fmt.Sprintf("  %-*s ", width, head)
		for word := range strings.FieldsSeq(usages[i]) {
			if len(line)+1+len(word) > helpWidth {
				b.WriteString(line + "\n")
				line = strings.Repeat(" ", width+3)
			}
			line += " " + word
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}
