// Package formats reads and writes graph files.
//
// [ReadFile] and [Read] return the one graph of a file, and a [Reader] goes through a file of many.
// The format is told from the content, with the file's extension as a hint. Gzip, byte-order marks,
// UTF-16 and all kinds of line end are understood everywhere. What is malformed, ambiguous or past
// the [Limits] gives an [*Error] with the place and the cause. What was assumed or left out is told
// to the function given to [OnNote].
//
// [WriteFile], [Write] and a [Writer] refuse a format that cannot hold the graph's structure, unless
// given [AllowLoss].
//
// Messages name an option by the flag of the giso command that stands for it; each option's
// description gives that flag. The rules are in docs/reading.md and docs/formats.md.
package formats
