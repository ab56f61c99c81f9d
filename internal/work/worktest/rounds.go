package worktest

import (
	"fmt"
	"os"
	"strconv"
)

// roundsVariable names the environment variable that turns the quick seeded tests into long ones.
const roundsVariable = "GISO_ROUNDS"

// Rounds returns how many seeded cases a test should try: the usual number, times GISO_ROUNDS if that is set.
// It panics on any value but a positive integer, so that a mistyped long run does not pass as a short one.
func Rounds(usual int) int {
	text := os.Getenv(roundsVariable)
	if text == "" {
		return usual
	}
	factor, err := strconv.Atoi(text)
	if err != nil || factor < 1 {
		panic(fmt.Sprintf("%s is %q, not a positive integer", roundsVariable, text))
	}
	return usual * factor
}
