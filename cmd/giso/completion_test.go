package main

import (
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/cmd/internal/call"
)

// hasShell is false on Windows, whose bash may be only a launcher for a Linux that is not installed.
func hasShell(name string) bool {
	_, err := exec.LookPath(name)
	return err == nil && runtime.GOOS != "windows"
}

func TestCompletionScriptsNameEveryFlagAndParse(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "fish"} {
		script := giso(t, "completion", shell).exits(t, exitYes).stdout
		for _, cmd := range commands() {
			flags, _ := cmd.flags(new(call.Flags))
			for _, o := range flags.Offers() {
				assert.Contains(t, script, o.Name)
			}
		}
		if hasShell(shell) {
			parse := exec.Command(shell, "-n")
			parse.Stdin = strings.NewReader(script)
			message, err := parse.CombinedOutput()
			require.NoError(t, err, "%s: %s", shell, message)
		}
	}
}

func TestBashCompletes(t *testing.T) {
	if !hasShell("bash") {
		t.Skip("no bash here")
	}
	// The words are split as bash splits them, and | is the cursor. No offer leaves it to file names.
	cases := [][2]string{
		{"c|", "check common canon census clique convert completion"},
		{"--v|", "--version"},
		{"help u|", "uniq"},
		{"check a --cou|", "--count"},
		{"check --filter d|", "degree distance"},
		{"check --filter = i|", "ill"},
		{"batch --question =|", "auto check sub induced common"},
		{"check --json |", ""},
		{"gen pet|", "petersen"},
		{"gen petersen -o p|", ""},
	}
	script, want := giso(t, "completion", "bash").stdout, ""
	for _, c := range cases {
		words := "'" + strings.ReplaceAll(strings.TrimSuffix(c[0], "|"), " ", "' '") + "'"
		script += "COMP_WORDS=(giso " + words + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _giso; echo \"${COMPREPLY[*]}\"\n"
		want += c[1] + "\n"
	}
	bash := exec.Command("bash")
	bash.Stdin = strings.NewReader(script)
	got, err := bash.CombinedOutput()
	require.NoError(t, err)
	assert.Equal(t, want, string(got))
}
