# SPDX-License-Identifier: GPL-2.0-only
# awk -f includes.awk TABLE FILE...: prints each #include "..." that the table does not allow, and
# fails if there is one. layers.txt describes the table.

function layer_of(path,    name, longest) {
	for (name in allowed)
		if (index(path, name) == 1 && length(name) > length(longest))
			longest = name
	return longest
}

# The path of a header from the top of the tree, with each "folder/../" removed.
function resolve(file, header,    path) {
	path = "/" file
	sub(/[^\/]*$/, "", path)
	path = path header
	while (sub(/\/[^\/.][^\/]*\/\.\.\//, "/", path))
		continue
	return substr(path, 2)
}

function may_include(layer, path,    names, i, name, other) {
	other = layer_of(path)
	split(layer " " allowed[layer], names)
	for (i in names) {
		name = names[i]
		if (name == other || name == path)
			return 1
		if (sub(/\*$/, "", name) && substr(other, 1, length(name)) == name)
			return 1
	}
	return 0
}

function complain(text) {
	print FILENAME ":" FNR ": " text
	failed = 1
}

FILENAME == ARGV[1] {
	if (NF && $1 !~ /^#/)
		allowed[$1] = substr($0, length($1) + 1)
	next
}

FNR == 1 {
	layer = layer_of(FILENAME)
	if (layer == "")
		complain("this file's folder has no row in " ARGV[1])
}

layer != "" && /^[ \t]*#[ \t]*include[ \t]*"/ {
	split($0, parts, "\"")
	path = resolve(FILENAME, parts[2])
	# A header in another folder that only -I finds would escape the table.
	if (parts[2] ~ /\// && (getline line < path) < 0)
		complain("include " parts[2] " by its path from this file")
	else if (!may_include(layer, path))
		complain(layer " may not include " path ": see " ARGV[1])
	close(path)
}

END {
	exit failed
}
