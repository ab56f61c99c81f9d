# Turns canonical N-Triples into CSV for giso. A triple is an arc with the attribute "predicate". A vertex has
# the attribute "term", which is its own text for an IRI or a literal, and the same for all blank nodes.

function quoted(text) {
	gsub(/"/, "\"\"", text)
	return "\"" text "\""
}

function declare(term) {
	if (!declared[term]++)
		print quoted(term) ",,," (term ~ /^_:/ ? "blank" : quoted(term)) ","
}

BEGIN { print "source,target,predicate,term,type" }

/^(#|$)/ { next }

!/^(<[^ ]*>|_:[^ ]+) <[^ ]*> (<[^ ]*>|_:[^ ]+|"([^"\\]|\\.)*"(@[^ ]+|\^\^<[^ ]*>)?) \.$/ {
	print FILENAME ": line " FNR ": not a triple in canonical N-Triples" > "/dev/stderr"
	exit 2
}

{
	start = length($1 " " $2 " ") + 1
	object = substr($0, start, length($0) - length(" .") - start + 1)
	declare($1)
	declare(object)
	print quoted($1) "," quoted(object) "," quoted($2) ",,Directed"
}
